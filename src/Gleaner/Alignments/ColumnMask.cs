using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Gleaner.Alignments;

/// <summary>
/// An immutable choice of columns. Choosing is apart from removing: see <see cref="Alignment.Keep"/>.
/// </summary>
public sealed class ColumnMask
{
    internal const int BitsAtOnce = 16;

    private readonly bool[] _kept;

    /// <summary>Keeps the columns whose flag is set.</summary>
    public ColumnMask(ReadOnlySpan<bool> kept)
        : this(kept.ToArray(), kept.Count(true))
    {
    }

    private ColumnMask(bool[] kept, int keptCount) => (_kept, KeptCount) = (kept, keptCount);

    /// <summary>The number of columns, kept or not.</summary>
    public int Length => _kept.Length;

    /// <summary>The number of kept columns.</summary>
    public int KeptCount { get; }

    /// <summary>Whether a column, counted from 0, is kept.</summary>
    public bool this[int column] => _kept[column];

    /// <summary>Keeps every column.</summary>
    public static ColumnMask All(int length) => FromRanges(length, [new ColumnRange(0, length)]);

    /// <summary>Keeps the columns of the ranges, which may overlap.</summary>
    public static ColumnMask FromRanges(int length, IEnumerable<ColumnRange> ranges)
    {
        ArgumentNullException.ThrowIfNull(ranges);
        var kept = new bool[length];
        foreach (ColumnRange range in ranges)
        {
            kept.AsSpan(range.Start, range.Length).Fill(true);
        }

        return Adopt(kept);
    }

    /// <summary>One flag for each column.</summary>
    public ReadOnlySpan<bool> AsSpan() => _kept;

    /// <summary>Keeps exactly the columns that this mask removes.</summary>
    public ColumnMask Invert()
    {
        var kept = new bool[Length];
        for (int column = 0; column < kept.Length; column++)
        {
            kept[column] = !_kept[column];
        }

        return Adopt(kept);
    }

    /// <summary>Keeps the columns that both masks keep.</summary>
    public ColumnMask And(ColumnMask other)
    {
        ArgumentNullException.ThrowIfNull(other);
        ArgumentOutOfRangeException.ThrowIfNotEqual(other.Length, Length);
        if (KeptCount == Length || other.KeptCount == Length)
        {
            return KeptCount == Length ? other : this;
        }

        var kept = new bool[Length];
        for (int column = 0; column < kept.Length; column++)
        {
            kept[column] = _kept[column] & other._kept[column];
        }

        return Adopt(kept);
    }

    /// <summary>The kept columns in rising order: the map from new columns to old.</summary>
    public int[] KeptColumns()
    {
        var columns = new int[KeptCount];
        for (int column = 0, next = 0; next < columns.Length; column++)
        {
            columns[next] = column;
            next += _kept[column] ? 1 : 0;
        }

        return columns;
    }

    /// <summary>The longest runs of kept columns, in rising order.</summary>
    public IReadOnlyList<ColumnRange> KeptRanges()
    {
        var ranges = new ColumnRange[CountRuns()];
        Span<int> edges = MemoryMarshal.Cast<ColumnRange, int>(ranges.AsSpan());
        for (int start = 0, next = 0; next < edges.Length; start += BitsAtOnce)
        {
            for (uint changes = Changes(start); changes != 0; changes &= changes - 1)
            {
                edges[next++] = start + BitOperations.TrailingZeroCount(changes);
            }
        }

        return ranges;
    }

    /// <summary>A mask that takes the array as its own, so nothing may change it afterwards.</summary>
    internal static ColumnMask Adopt(bool[] kept) => new(kept, kept.AsSpan().Count(true));

    /// <summary>The number of <see cref="KeptRanges"/>.</summary>
    internal int CountRuns()
    {
        int edges = 0;
        for (long start = 0; start <= Length; start += BitsAtOnce)
        {
            edges += BitOperations.PopCount(Changes((int)start));
        }

        return edges / 2;
    }

    /// <summary>The flags of sixteen columns, the first in the lowest bit. Those beyond the end are 0.</summary>
    internal uint Bits(int start)
    {
        ReadOnlySpan<byte> flags = MemoryMarshal.AsBytes(_kept.AsSpan(start));
        if (flags.Length >= BitsAtOnce)
        {
            return Vector128.GreaterThan(Vector128.Create(flags), Vector128<byte>.Zero).ExtractMostSignificantBits();
        }

        uint bits = 0;
        for (int i = 0; i < flags.Length; i++)
        {
            bits |= (uint)flags[i] << i;
        }

        return bits;
    }

    /// <summary>A bit for each of sixteen columns whose flag is not that of the column before.</summary>
    private uint Changes(int start)
    {
        uint bits = Bits(start), before = start > 0 && _kept[start - 1] ? 1u : 0;
        return (ushort)(bits ^ ((bits << 1) | before));
    }
}
