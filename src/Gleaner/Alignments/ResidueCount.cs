using System.Numerics;
using System.Runtime.InteropServices;

namespace Gleaner.Alignments;

/// <summary>Counts residues: all cells but gaps, <c>?</c>, and N in DNA or X in protein.</summary>
internal static class ResidueCount
{
    public static bool IsResidue(byte symbol, SequenceType type) =>
        !Alphabet.IsGap(symbol) && symbol != '?' && (symbol | 0x20) != LowerUnknown(type);

    /// <summary>The residues that tree programs refuse, and that are therefore written as N or X.</summary>
    public static ReadOnlySpan<byte> Unwritable(SequenceType type) => type switch
    {
        SequenceType.Dna => "*!"u8,
        SequenceType.Protein => "!JUOjuo"u8,
        _ => [],
    };

    /// <summary>The residues of each row.</summary>
    public static long[] OfRows(Alignment alignment) =>
        [.. Enumerable.Range(0, alignment.RowCount).Select(row => Of(alignment, row))];

    public static long Of(Alignment alignment, int row) => Of(alignment, row, new(0, alignment.ColumnCount));

    public static long Of(Alignment alignment, int row, ColumnRange columns)
    {
        long count = 0;
        for (int i = 0; i < alignment.Segments.Count; i++)
        {
            (ColumnRange segment, SequenceType type) = alignment.Segments[i];
            (int start, int end) = (Math.Max(segment.Start, columns.Start), Math.Min(segment.End, columns.End));
            count += start < end ? Of(alignment.Row(row)[start..end], type) : 0;
        }

        return count;
    }

    public static int Of(ReadOnlySpan<byte> symbols, SequenceType type)
    {
        Vector<byte> unknown = new(LowerUnknown(type)), lowerCase = new(0x20);
        int count = 0;
        foreach (Vector<byte> cells in MemoryMarshal.Cast<byte, Vector<byte>>(symbols))
        {
            count += Vector.CountWhereAllBitsSet(~(
                Vector.Equals(cells, new Vector<byte>((byte)'-')) | Vector.Equals(cells, new Vector<byte>((byte)'.'))
                | Vector.Equals(cells, new Vector<byte>((byte)'~')) | Vector.Equals(cells, new Vector<byte>((byte)'?'))
                | Vector.Equals(cells | lowerCase, unknown)));
        }

        foreach (byte symbol in symbols[^(symbols.Length % Vector<byte>.Count)..])
        {
            count += IsResidue(symbol, type) ? 1 : 0;
        }

        return count;
    }

    // Discrete characters have no letter for the unknown.
    private static byte LowerUnknown(SequenceType type) => type switch
    {
        SequenceType.Dna => (byte)'n',
        SequenceType.Protein => (byte)'x',
        _ => (byte)'?',
    };
}
