using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Gleaner.Alignments;

/// <summary>Replaces each byte by its entry in a table, sixteen at a time.</summary>
internal sealed class ByteMap
{
    private const int Lanes = 16;

    private readonly byte[] _table;

    // The slices of the table that are not all zero, each with its first index in every lane.
    private readonly (Vector128<byte> First, Vector128<byte> Entries)[] _slices;

    public ByteMap(Func<byte, byte> entry)
    {
        _table = new byte[256];
        for (int symbol = 0; symbol < _table.Length; symbol++)
        {
            _table[symbol] = entry((byte)symbol);
        }

        var slices = new List<(Vector128<byte>, Vector128<byte>)>();
        for (int first = 0; first < _table.Length; first += Lanes)
        {
            if (_table.AsSpan(first, Lanes).ContainsAnyExcept((byte)0))
            {
                slices.Add((Vector128.Create((byte)first), Vector128.Create(_table, first)));
            }
        }

        _slices = [.. slices];
    }

    /// <summary>Writes the entries of some bytes. The two spans may be the same.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(ReadOnlySpan<byte> source, Span<byte> target)
    {
        int done = 0;
        for (; done + Lanes <= source.Length; done += Lanes)
        {
            Vector128<byte> symbols = Vector128.Create(source.Slice(done, Lanes)), entries = default;
            foreach ((Vector128<byte> first, Vector128<byte> slice) in _slices)
            {
                // An index outside the slice gives zero.
                entries |= Vector128.Shuffle(slice, symbols - first);
            }

            entries.CopyTo(target.Slice(done, Lanes));
        }

        for (; done < source.Length; done++)
        {
            target[done] = _table[source[done]];
        }
    }
}
