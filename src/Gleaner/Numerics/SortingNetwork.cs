using System.Numerics;
using System.Runtime.CompilerServices;

namespace Gleaner.Numerics;

/// <summary>
/// Batcher's merge exchange (Knuth 1998, algorithm 5.2.2 M). It compares the same places whatever the values, so each
/// lane of a vector can be sorted by itself. Time is n log² n.
/// </summary>
internal static class SortingNetwork
{
    /// <summary>Sorts each lane into rising order. No value may be NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Sort(Span<Vector<float>> values)
    {
        int top = (int)BitOperations.RoundUpToPowerOf2((uint)values.Length) / 2;
        for (int bit = top; bit > 0; bit /= 2)
        {
            Exchange(values, bit, wanted: 0, distance: bit);
            for (int span = top; span > bit; span /= 2)
            {
                Exchange(values, bit, wanted: bit, distance: span - bit);
            }
        }
    }

    /// <summary>Orders each place whose bit is as wanted with the one some distance after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Exchange(Span<Vector<float>> values, int bit, int wanted, int distance)
    {
        for (int i = wanted; i + distance < values.Length; i = (((i | bit) + 1) & ~bit) | wanted)
        {
            (Vector<float> low, Vector<float> high) = (values[i], values[i + distance]);
            (values[i], values[i + distance]) = (Vector.MinNative(low, high), Vector.MaxNative(low, high));
        }
    }
}
