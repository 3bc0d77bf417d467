using System.Buffers;

namespace Gleaner.Alignments.Recoding;

/// <summary>
/// Finds the columns that take a gene out of its frame: bases that a few rows have inserted, and that are no whole
/// codons. Each run of columns that at most half of the rows fill is crossed by every row, from its base before to its
/// base after. Where half of them take one or two steps fewer than the columns do, modulo 3, the run's emptiest one or
/// two columns are insertions. No row walks a column twice, so time is linear.
/// </summary>
internal static class InsertedColumns
{
    // Gappy rows change between bases and gaps so often that a look at each cell is quicker than a search.
    private static readonly byte[] OneIfGap = OneIf(CodonCells.Gaps);
    private static readonly byte[] OneIfNoBase = OneIf(CodonCells.NoBases);

    /// <summary>The gene's other columns, in rising order; null where none is an insertion.</summary>
    public static int[]? Without(Alignment alignment, ColumnRange gene)
    {
        (int[] gaps, int[] spanning) = CountGaps(alignment, gene);
        bool[] isSparse = [.. gaps.Zip(spanning, (gapped, rows) => gapped > 0 && 2 * gapped >= rows)];
        var isInserted = new bool[gene.Length];
        for (int start = 0, end = 1; end < gene.Length; end++)
        {
            start = isSparse[end - 1] ? start : end;
            if (start == end || isSparse[end])
            {
                continue;
            }

            var rowsByLag = new int[3];
            for (int row = 0; row < alignment.RowCount; row++)
            {
                if (Lag(alignment.Row(row).Slice(gene.Start, end + 1), isSparse, isInserted) is { } lagging
                    && 2 * ++rowsByLag[lagging] > alignment.RowCount)
                {
                    break;
                }
            }

            int lag = rowsByLag[1] >= rowsByLag[2] ? 1 : 2;
            if (rowsByLag[lag] > 0 && 2 * rowsByLag[lag] >= rowsByLag.Sum() && lag <= end - start)
            {
                foreach (int column in Enumerable.Range(start, end - start)
                    .OrderBy(column => (spanning[column] - gaps[column], -column))
                    .Take(lag))
                {
                    isInserted[column] = true;
                }
            }
        }

        return isInserted.Contains(true)
            ? [.. Enumerable.Range(gene.Start, gene.Length).Where(column => !isInserted[column - gene.Start])]
            : null;
    }

    /// <summary>
    /// The columns less the bases, modulo 3, between a row's last cell and its last base in a well-filled column
    /// before that. Null where the row lacks either base.
    /// </summary>
    private static int? Lag(ReadOnlySpan<byte> cells, bool[] isSparse, bool[] isInserted)
    {
        (byte[] oneIfGap, byte[] oneIfNoBase) = (OneIfGap, OneIfNoBase);
        if (oneIfNoBase[cells[^1]] == 1)
        {
            return null;
        }

        int lag = 0;
        for (int column = cells.Length - 2; column >= 0; column--)
        {
            if (!isSparse[column] && oneIfNoBase[cells[column]] == 0)
            {
                return ((lag % 3) + 3) % 3;
            }

            lag += oneIfGap[cells[column]] - (isInserted[column] ? 1 : 0);
        }

        return null;
    }

    /// <summary>For each column, the rows that have an inner gap there, and all the rows that reach over it.</summary>
    private static (int[] Gaps, int[] Spanning) CountGaps(Alignment alignment, ColumnRange gene)
    {
        int[] gaps = new int[gene.Length + 1], spanning = new int[gene.Length + 1];
        byte[] oneIfGap = OneIfGap;
        for (int row = 0; row < alignment.RowCount; row++)
        {
            ReadOnlySpan<byte> cells = alignment.Row(row)[gene.Start..gene.End];
            cells = cells[..(cells.LastIndexOfAnyExcept(CodonCells.NoBases) + 1)];
            int next = cells.IndexOfAnyExcept(CodonCells.NoBases);
            if (next < 0)
            {
                continue;
            }

            spanning[next]++;
            spanning[cells.Length]--;
            for (int column = cells.LastIndexOfAny(CodonCells.Gaps); column > next; column--)
            {
                gaps[column] += oneIfGap[cells[column]];
            }
        }

        for (int column = 1; column <= gene.Length; column++)
        {
            spanning[column] += spanning[column - 1];
        }

        return (gaps, spanning);
    }

    private static byte[] OneIf(SearchValues<byte> symbols) =>
        [.. Enumerable.Range(0, 256).Select(symbol => (byte)(symbols.Contains((byte)symbol) ? 1 : 0))];
}
