using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Gleaner.Alignments;

namespace Gleaner.Phylogeny;

/// <summary>
/// Rows as masking reads them: a byte for each cell, 0 where it is no plain residue and else 1 more than the residue's
/// index, padded with zeros to whole vectors of the widest kind.
/// </summary>
internal static class EncodedRows
{
    private const int Padding = 64;

    private static readonly ByteMap DnaCodes = CodesOf(Alphabet.Dna);
    private static readonly ByteMap ProteinCodes = CodesOf(Alphabet.Protein);

    /// <summary>The columns that are worked on: whole vectors of floats, of the widest kind.</summary>
    public static int Width(int columns) => (columns + 15) / 16 * 16;

    public static byte[] Encode(ReadOnlySpan<byte> symbols, SequenceType type)
    {
        byte[] cells = Empty(symbols.Length);
        Encode(symbols, type, cells);
        return cells;
    }

    public static void Encode(ReadOnlySpan<byte> symbols, SequenceType type, Span<byte> cells) =>
        (type == SequenceType.Dna ? DnaCodes : ProteinCodes).Apply(symbols, cells);

    /// <summary>A row without residues.</summary>
    public static byte[] Empty(int columns) => new byte[Padded(columns)];

    /// <summary>The encoded rows of the <see cref="MainType"/>.</summary>
    public static (byte[][] Rows, SequenceType Type) OfMainType(Alignment alignment)
    {
        (Alignment typed, SequenceType type) = MainType(alignment);
        return ([.. typed.Rows.Select(row => Encode(row.Span, type))], type);
    }

    /// <summary>The DNA columns of an alignment, or its protein columns where those are more.</summary>
    public static (Alignment Columns, SequenceType Type) MainType(Alignment alignment)
    {
        int ColumnsOf(SequenceType type) =>
            alignment.Segments.Sum(segment => segment.Type == type ? segment.Columns.Length : 0);
        SequenceType type =
            ColumnsOf(SequenceType.Protein) > ColumnsOf(SequenceType.Dna) ? SequenceType.Protein : SequenceType.Dna;
        Alignment typed = alignment.Type == type ? alignment : alignment.Keep(ColumnMask.FromRanges(
            alignment.ColumnCount,
            from segment in alignment.Segments where segment.Type == type select segment.Columns));
        return (typed, type);
    }

    /// <summary>The cells from a column on, one to each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Codes(byte[] row, int column) => Vector.ConvertToSingle(Widened(row, column));

    /// <summary>The number of residues in each column of up to 255 rows.</summary>
    public static byte[] Residues(byte[][] rows)
    {
        var counts = new byte[rows[0].Length];
        Span<Vector<byte>> sums = MemoryMarshal.Cast<byte, Vector<byte>>(counts.AsSpan());
        foreach (byte[] row in rows)
        {
            ReadOnlySpan<Vector<byte>> cells = MemoryMarshal.Cast<byte, Vector<byte>>(row);
            for (int i = 0; i < sums.Length; i++)
            {
                sums[i] += Vector.Min(cells[i], Vector<byte>.One);
            }
        }

        return counts;
    }

    /// <summary>The residues that each column holds, as a set of bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static uint[] ResidueSets(byte[][] rows)
    {
        // A float with a code for its exponent is two to that power.
        var sets = new uint[rows[0].Length];
        for (int column = 0; column + Vector<byte>.Count <= sets.Length; column += Vector<uint>.Count)
        {
            Vector<int> set = default;
            foreach (byte[] row in rows)
            {
                Vector<int> power = (Widened(row, column) + new Vector<int>(127)) << 23;
                set |= Vector.ConvertToInt32Native(power.As<int, float>());
            }

            (set.As<int, uint>() >> 1).CopyTo(sets, column);
        }

        return sets;
    }

    /// <summary>The number of rows with each residue in each column, at <c>column * states + residue</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] CountStates(byte[][] rows, int states)
    {
        int width = rows.Length == 0 ? 0 : rows[0].Length;
        var counts = new int[width * states];
        Span<byte> lanes = stackalloc byte[Vector<byte>.Count];
        for (int column = 0; column < width; column += Vector<byte>.Count)
        {
            // A lane counts to 255.
            for (int first = 0; first < rows.Length; first += 255)
            {
                ReadOnlySpan<byte[]> band = rows.AsSpan(first, Math.Min(255, rows.Length - first));
                for (int state = 0; state < states; state++)
                {
                    Vector<byte> code = new((byte)(state + 1)), equal = default;
                    foreach (byte[] row in band)
                    {
                        equal -= Vector.Equals(new Vector<byte>(row, column), code);
                    }

                    equal.CopyTo(lanes);
                    for (int lane = 0; lane < lanes.Length && equal != default; lane++)
                    {
                        counts[((column + lane) * states) + state] += lanes[lane];
                    }
                }
            }
        }

        return counts;
    }

    /// <summary>For each of up to 255 rows, the number of its residues that are not alone in their column.</summary>
    public static int[] Compared(byte[][] rows)
    {
        byte[] isShared = Array.ConvertAll(Residues(rows), count => (byte)(count > 1 ? 1 : 0));
        return Array.ConvertAll(rows, row => Compare(row, isShared).Shared);
    }

    /// <summary>Copies of up to 255 rows with only the columns that hold a residue, and which those are.</summary>
    public static (byte[][] Rows, int[] Columns) WithoutEmptyColumns(byte[][] rows)
    {
        byte[] residues = Residues(rows);
        int[] columns = [.. Enumerable.Range(0, residues.Length).Where(column => residues[column] > 0)];
        byte[][] packed = Array.ConvertAll(rows, _ => Empty(columns.Length));
        for (int start = 0, end = 1; start < columns.Length; end++)
        {
            if (end == columns.Length || columns[end] != columns[end - 1] + 1)
            {
                for (int row = 0; row < rows.Length; row++)
                {
                    rows[row].AsSpan(columns[start], end - start).CopyTo(packed[row].AsSpan(start));
                }

                start = end;
            }
        }

        return (packed, columns);
    }

    /// <summary>The columns where both rows have a residue, and those of them where the two differ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (int Shared, int Differing) Compare(byte[] first, byte[] second)
    {
        ReadOnlySpan<Vector<byte>> left = MemoryMarshal.Cast<byte, Vector<byte>>(first);
        ReadOnlySpan<Vector<byte>> right = MemoryMarshal.Cast<byte, Vector<byte>>(second);
        int shared = 0, differing = 0;
        for (int i = 0; i < left.Length;)
        {
            // A lane counts to 255.
            Vector<byte> both = default, unequal = default;
            for (int end = Math.Min(left.Length, i + 255); i < end; i++)
            {
                Vector<byte> a = left[i], b = right[i];
                Vector<byte> present = ~Vector.Equals(Vector.Min(a, b), Vector<byte>.Zero);
                both -= present;
                unequal -= Vector.AndNot(present, Vector.Equals(a, b));
            }

            shared += Sum(both);
            differing += Sum(unequal);
        }

        return (shared, differing);
    }

    /// <summary>The columns of a range in which both rows have a residue, and those where these differ.</summary>
    public static (int Shared, int Differing) CompareIn(byte[] first, byte[] second, int start, int end)
    {
        int shared = 0, differing = 0;
        for (int column = start; column < end; column += Vector128<byte>.Count)
        {
            Vector128<byte> a = Vector128.Create(first, column), b = Vector128.Create(second, column);
            uint inRange = (1u << Math.Min(Vector128<byte>.Count, end - column)) - 1;
            uint present = inRange & ~Vector128.Equals(Vector128.Min(a, b), default).ExtractMostSignificantBits();
            shared += BitOperations.PopCount(present);
            differing += BitOperations.PopCount(present & ~Vector128.Equals(a, b).ExtractMostSignificantBits());
        }

        return (shared, differing);
    }

    /// <summary>The share of differing residues, drawn towards a half where two rows hardly overlap.</summary>
    public static float Difference(byte[] first, byte[] second)
    {
        (int shared, int differing) = Compare(first, second);
        return (differing + 1f) / (shared + 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Sum(Vector<byte> counts)
    {
        Vector.Widen(counts, out Vector<ushort> low, out Vector<ushort> high);
        return Vector.Sum(low + high);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Widened(byte[] row, int column) =>
        Vector.WidenLower(Vector.WidenLower(new Vector<byte>(row, column))).As<uint, int>();

    // A whole vector of bytes can be read from the last vector of floats on.
    private static int Padded(int columns) => (Width(columns) + 48 + Padding - 1) / Padding * Padding;

    private static ByteMap CodesOf(Alphabet alphabet) => new(symbol => (byte)(alphabet.IndexOf(symbol) + 1));
}
