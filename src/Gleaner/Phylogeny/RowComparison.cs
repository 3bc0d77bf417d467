using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Gleaner.Phylogeny;

/// <summary>
/// Compares one encoded row with many, as <see cref="EncodedRows.Compare"/> would, but faster. The shared
/// columns are counted on bits, and a copy of the one row has a code for its empty cells that equals nothing.
/// </summary>
internal sealed class RowComparison
{
    private readonly byte[][] _rows;
    private readonly byte[] _chosen;
    private readonly ulong[] _presence;
    private readonly int _words;
    private int _chosenRow;

    public RowComparison(byte[][] rows)
    {
        (_rows, _chosen, _words) = (rows, new byte[rows[0].Length], rows[0].Length / 64);
        _presence = new ulong[rows.Length * _words];
        Span<ushort> bits = MemoryMarshal.Cast<ulong, ushort>(_presence.AsSpan());
        int next = 0;
        foreach (byte[] row in rows)
        {
            foreach (Vector128<byte> cells in MemoryMarshal.Cast<byte, Vector128<byte>>(row))
            {
                bits[next++] = (ushort)~Vector128.Equals(cells, default).ExtractMostSignificantBits();
            }
        }
    }

    public void Choose(int row)
    {
        _chosenRow = row;
        _rows[row].AsSpan().Replace(_chosen, (byte)0, byte.MaxValue);
    }

    /// <summary>The columns where a row and the chosen one have a residue, and those where these differ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Shared, int Differing) With(int row)
    {
        ReadOnlySpan<ulong> own = _presence.AsSpan(_chosenRow * _words, _words);
        ReadOnlySpan<ulong> other = _presence.AsSpan(row * _words, own.Length);
        int shared = 0, equal = 0;
        for (int i = 0; i < own.Length; i++)
        {
            shared += BitOperations.PopCount(own[i] & other[i]);
        }

        ReadOnlySpan<Vector<byte>> left = MemoryMarshal.Cast<byte, Vector<byte>>(_chosen);
        ReadOnlySpan<Vector<byte>> right = MemoryMarshal.Cast<byte, Vector<byte>>(_rows[row]);
        for (int i = 0; i < left.Length;)
        {
            // A lane counts to 255.
            Vector<byte> counts = default;
            for (int end = Math.Min(left.Length, i + 255); i < end; i++)
            {
                counts -= Vector.Equals(left[i], right[i]);
            }

            equal += EncodedRows.Sum(counts);
        }

        return (shared, shared - equal);
    }
}
