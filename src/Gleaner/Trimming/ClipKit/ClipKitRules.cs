using System.Numerics;
using Gleaner.Alignments;

namespace Gleaner.Trimming;

/// <summary>
/// The rules of ClipKIT (Steenwyk et al. 2020), as version 2.12 answers. X, <c>?</c>, <c>*</c> and N in DNA count as
/// gaps, and any other symbol, such as R in DNA or U in protein, as a state of its own.
/// </summary>
internal static class ClipKitRules
{
    private const int TileWidth = SymbolCounter.TileWidth;

    /// <summary>The columns that all of ClipKIT's rules among the methods keep.</summary>
    public static ColumnMask Keep(Alignment cells, TrimMethods methods, WorkContext work)
    {
        var gaps = new int[cells.ColumnCount];
        var kept = new bool[cells.ColumnCount];
        bool keepsConstant = !methods.HasFlag(TrimMethods.Kpi);
        bool keepsAll = keepsConstant && !methods.HasFlag(TrimMethods.Kpic);
        SymbolCounter.ForEachTile(cells, work, (tile, counter) =>
        {
            Span<int> known = stackalloc int[TileWidth], states = stackalloc int[TileWidth];
            Span<int> repeated = stackalloc int[TileWidth];
            foreach (int place in counter.Places(IsState))
            {
                Tally(counter.CountsAt(place), known, states, repeated);
            }

            for (int i = 0; i < tile.Length; i++)
            {
                gaps[tile.Start + i] = cells.RowCount - known[i];
                bool isConstant = states[i] == 1 & repeated[i] == 1;
                kept[tile.Start + i] = keepsAll | repeated[i] >= 2 | (keepsConstant & isConstant);
            }
        });
        if (methods.HasFlag(TrimMethods.SmartGap))
        {
            // Together with kpi, and only then, ClipKIT keeps the columns that stand exactly at the limit.
            int limit = SmartGap.FewestRemoved(gaps, cells.RowCount) + (keepsConstant ? 0 : 1);
            for (int column = 0; column < kept.Length; column++)
            {
                kept[column] &= gaps[column] < limit;
            }
        }

        return ColumnMask.Adopt(kept);
    }

    // The counter spells in lower case, and in protein N is no ambiguity.
    private static bool IsState(byte symbol) => !"nx*"u8.Contains(symbol);

    private static void Tally(ReadOnlySpan<int> counts, Span<int> known, Span<int> states, Span<int> repeated)
    {
        for (int i = 0; i < TileWidth; i += Vector<int>.Count)
        {
            var count = new Vector<int>(counts[i..]);
            (new Vector<int>(known[i..]) + count).CopyTo(known[i..]);
            (new Vector<int>(states[i..]) - Vector.GreaterThan(count, Vector<int>.Zero)).CopyTo(states[i..]);
            (new Vector<int>(repeated[i..]) - Vector.GreaterThan(count, Vector<int>.One)).CopyTo(repeated[i..]);
        }
    }
}
