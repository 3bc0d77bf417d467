using System.Buffers;
using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Files;
using Gleaner.Formats;
using Gleaner.Trimming;

namespace Gleaner.Results;

/// <summary>
/// A locus's treated columns as any tree program takes them: the files of <c>alignments/</c>, and of <c>clean</c>.
/// </summary>
internal static class TreatedFasta
{
    private static readonly SearchValues<byte> RefusedInDna = RefusedIn(SequenceType.Dna);
    private static readonly SearchValues<byte> RefusedInProtein = RefusedIn(SequenceType.Protein);
    private static readonly SearchValues<byte> RefusedInCharacters = RefusedIn(SequenceType.Standard);

    /// <summary>The treated locus, less the rows with no residue left, which most programs refuse.</summary>
    /// <param name="locus">The locus.</param>
    /// <param name="names">A name for each of its rows; by default, their taxa.</param>
    public static Alignment Of(LocusResult locus, IReadOnlyList<string>? names = null)
    {
        Alignment input = names is null ? locus.Alignment : locus.Alignment.WithRows(names, locus.Alignment.Rows);
        return Of(locus, input, locus.Columns.Apply(input));
    }

    /// <summary>Writes a locus into a folder, given its output columns, unless nothing is left of it.</summary>
    public static void Write(LocusResult locus, Alignment outputs, string folder)
    {
        if (Of(locus, locus.Alignment, outputs) is { RowCount: > 0 } treated)
        {
            using FileStream file = NewFile.Create(Path.Combine(folder, locus.Name + ".fasta"));
            Write(treated, file);
        }
    }

    public static void Write(Alignment treated, Stream stream)
    {
        using var output = new OutputBuffer(stream, CancellationToken.None);
        for (int row = 0; row < treated.RowCount; row++)
        {
            output.WriteLine($">{treated.Names[row].ReplaceLineEndings(" ")}");
            output.WriteLine(treated.Row(row));
        }

        output.Flush();
    }

    private static Alignment Of(LocusResult locus, Alignment input, Alignment outputs)
    {
        Alignment treated = outputs.WithRows(
            locus.Options.Trimming.UpdateCoordinates ? RowCoordinates.Follow(input, locus.Kept) : outputs.Names,
            [.. outputs.Rows.Select(row => Respell(row, outputs.Segments))]);
        int[] rows = [.. Enumerable.Range(0, treated.RowCount).Where(treated.HasData)];
        return rows.Length == treated.RowCount ? treated : treated.KeepRows(rows);
    }

    // RAxML knows no gap but the hyphen.
    private static SearchValues<byte> RefusedIn(SequenceType type) =>
        SearchValues.Create([.. ".~"u8, .. ResidueCount.Unwritable(type)]);

    /// <summary>A refused gap becomes <c>-</c>, and any other refused symbol N or X.</summary>
    private static ReadOnlyMemory<byte> Respell(ReadOnlyMemory<byte> row, IReadOnlyList<TypedSegment> segments)
    {
        byte[]? copy = null;
        foreach ((ColumnRange columns, SequenceType type) in segments)
        {
            SearchValues<byte> refused = type switch
            {
                SequenceType.Dna => RefusedInDna,
                SequenceType.Protein => RefusedInProtein,
                _ => RefusedInCharacters,
            };
            if (!row.Span[columns.Start..columns.End].ContainsAny(refused))
            {
                continue;
            }

            copy ??= row.ToArray();
            foreach (ref byte cell in copy.AsSpan(columns.Start, columns.Length))
            {
                if (refused.Contains(cell))
                {
                    cell = Alphabet.IsGap(cell) ? (byte)'-' : Alphabet.Of(type).Unknown;
                }
            }
        }

        return copy ?? row;
    }
}
