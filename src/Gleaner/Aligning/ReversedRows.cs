using Gleaner.Alignments;
using Gleaner.Regions;

namespace Gleaner.Aligning;

/// <summary>Turns the reversed rows of a locus that is aligned already.</summary>
internal static class ReversedRows
{
    // Bases that are out of register agree a quarter of the time.
    private const int Window = 40;
    private const double LeastAgreement = 0.55;

    /// <summary>
    /// A row that was reversed with its gaps fits again once it is turned. Any other has to be aligned anew, and gets
    /// a warning where that cannot be done.
    /// </summary>
    public static (Alignment Alignment, AligningRecord? Record) Turn(
        Alignment alignment, RowTurning turning, Mafft mafft, WorkContext work)
    {
        if (turning == RowTurning.Never || alignment.Type != SequenceType.Dna || GeneBounds.Of(alignment).Count != 1
            || Strands.Reversed(alignment.Rows, work) is not [_, ..] reversed)
        {
            return (alignment, null);
        }

        int[] others = [.. Enumerable.Range(0, alignment.RowCount).Except(reversed)];
        bool keepsColumns = turning == RowTurning.InPlace || alignment.Sets.Count > 0 || alignment.Structure is not null
            || alignment.MultistateCells.Count > 0 || alignment.Assumptions != Assumptions.None;
        bool mayRealign = !keepsColumns && mafft.IsInstalled;
        ReadOnlyMemory<byte>[] rows = [.. alignment.Rows];
        var loose = new List<int>();
        foreach (int row in reversed)
        {
            byte[][] ways = [Strands.Turn(alignment.Row(row)), TurnWithinEnds(alignment.Row(row))];
            byte[]? fitting = Array.Find(ways, way => others.Any(other => Fits(way, alignment.Row(other))));
            rows[row] = fitting ?? (mayRealign ? ways[0] : rows[row]);
            if (fitting is null)
            {
                loose.Add(row);
            }
        }

        string source = alignment.Source ?? "the alignment";
        if (loose.Count > 0 && !mayRealign)
        {
            string names = Prose.Few(loose.Select(row => $"'{alignment.Names[row]}'"));
            work.Warn($"{LocusMessage.Opening(source)}some sequences are on the other strand ({names}), and "
                + "reverse-complementing them " + (keepsColumns ? "would move numbered columns" : "needs MAFFT")
                + "; run gleaner align on the file first");
        }

        RowEdit[] edits =
            [.. reversed.Except(mayRealign ? [] : loose).Select(row => new RowEdit(alignment.Names[row]))];
        Alignment turned = alignment.WithRows(alignment.Names, rows);
        return edits.Length == 0 ? (alignment, null)
            : loose.Count > 0 && mayRealign ? AlignPlan.ForSome(turned, loose, edits).Run(mafft, source, work)
            : (turned, new AligningRecord("", WasAligned: true, edits));
    }

    private static byte[] TurnWithinEnds(ReadOnlySpan<byte> row)
    {
        byte[] cells = row.ToArray();
        Strands.Turn(row.Trim("-.~?"u8)).CopyTo(cells, row.IndexOfAnyExcept("-.~?"u8));
        return cells;
    }

    /// <summary>Whether most of a row's bases face those of another, and agree with them all along.</summary>
    private static bool Fits(ReadOnlySpan<byte> row, ReadOnlySpan<byte> other)
    {
        int bases = 0, compared = 0, agreeing = 0;
        for (int column = 0; column < row.Length; column++)
        {
            (int own, int facing) = (Alphabet.Dna.IndexOf(row[column]), Alphabet.Dna.IndexOf(other[column]));
            bases += own >= 0 ? 1 : 0;
            if (own < 0 || facing < 0)
            {
                continue;
            }

            compared++;
            agreeing += own == facing ? 1 : 0;
            if (compared % Window == 0)
            {
                if (agreeing < LeastAgreement * Window)
                {
                    return false;
                }

                agreeing = 0;
            }
        }

        return compared >= Window && 4 * compared >= 3 * bases;
    }
}
