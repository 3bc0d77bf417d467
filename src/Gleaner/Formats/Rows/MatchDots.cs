using Gleaner.Alignments;

namespace Gleaner.Formats;

/// <summary>
/// Tells whether undeclared dots repeat the first row, as editors export them, or are gaps. A row that repeats the
/// first spells only what differs from it.
/// </summary>
internal static class MatchDots
{
    private const int SampledRows = 16;
    private const int SampledColumns = 1 << 16;

    // Fewer residues than this could all differ by chance.
    private const int LeastEvidence = 10;

    /// <summary>Gives dots the first row's symbols where they mean that. The rows must be equally long.</summary>
    public static bool ResolveIfMeant(RowCollector rows, LineReader lines)
    {
        if (!SampleHasDots(rows) || rows.Cells[0].Span.Contains((byte)'.'))
        {
            return false;
        }

        (long dots, long agreeing, long differing) = Count(rows);
        bool areMost = 2 * dots > (rows.Count - 1L) * rows.Cells.Length(0);
        if (areMost ? agreeing <= differing : agreeing == 0 && Math.Min(dots, differing) >= LeastEvidence)
        {
            rows.ResolveMatches();
            lines.Note($"'.' is read as the symbol of the first sequence, {InputText.Show(rows.Names[0])}");
            return true;
        }

        if (areMost)
        {
            lines.Note("'.' is read as a gap, since the sequences with dots also spell out residues of the first");
        }

        return false;
    }

    private static bool SampleHasDots(RowCollector rows)
    {
        for (int row = rows.Count - 1; row > 0; row -= 1 + (rows.Count / SampledRows))
        {
            if (rows.Cells[row].Span[..Math.Min(SampledColumns, rows.Cells.Length(row))].Contains((byte)'.'))
            {
                return true;
            }
        }

        return false;
    }

    private static (long Dots, long Agreeing, long Differing) Count(RowCollector rows)
    {
        (long dots, long agreeing, long differing) = (0, 0, 0);
        ReadOnlySpan<byte> first = rows.Cells[0].Span;
        for (int row = 1; row < rows.Count; row++)
        {
            ReadOnlySpan<byte> cells = rows.Cells[row].Span;
            int ownDots = cells.Count((byte)'.');
            dots += ownDots;
            for (int column = 0; ownDots > 0 && column < cells.Length; column++)
            {
                if (IsSpelled(cells[column]) && IsSpelled(first[column]))
                {
                    bool agrees =
                        char.ToUpperInvariant((char)cells[column]) == char.ToUpperInvariant((char)first[column]);
                    agreeing += agrees ? 1 : 0;
                    differing += agrees ? 0 : 1;
                }
            }
        }

        return (dots, agreeing, differing);
    }

    private static bool IsSpelled(byte symbol) =>
        char.IsAsciiLetterOrDigit((char)symbol) && !Alphabet.Dna.IsUnknown(symbol);
}
