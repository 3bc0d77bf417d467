using Gleaner.Alignments;

namespace Gleaner.Splitting;

/// <summary>
/// Bounds what splitting takes from one row. The second alignment pairs little of a row that has no near relative,
/// and that is no sign of a fault, so such a row gets the input's pairings back.
/// </summary>
internal static class SplitBound
{
    /// <summary>Changes the groups in place.</summary>
    /// <param name="splits">The split regions of one gene.</param>
    /// <param name="alignment">The gene, with <c>?</c> in every masked cell.</param>
    /// <param name="mostOf">The largest share of a row's residues that may stay without a column.</param>
    /// <param name="work">Threads and cancellation.</param>
    public static void Apply(ColumnSplit[] splits, Alignment alignment, Func<int, double> mostOf, WorkContext work)
    {
        if (splits.Length == 0)
        {
            return;
        }

        TypedSegment[] sequences = [.. alignment.Segments.Where(segment => segment.Type != SequenceType.Standard)];
        ushort[][] largest = Array.ConvertAll(splits, split => new ushort[split.Groups.Count]);
        ushort[][][] sites = Array.ConvertAll(splits, split => split.Groups.ToArray());
        var restored = new List<(ushort[] Groups, int Row, ushort Group)>();
        var lostOfRows = new List<int>[alignment.RowCount][];
        work.For(alignment.RowCount, row =>
            lostOfRows[row] = [.. splits.Select((split, i) => SitesLost(split, sites[i], alignment.Row(row), row))]);
        foreach ((int row, List<int>[] lost) in lostOfRows.Index().Where(row => row.Item.Any(some => some.Count > 0)))
        {
            int ResiduesLost(int split) => lost[split].Count * splits[split].SiteWidth;
            double excess = Enumerable.Range(0, splits.Length).Sum(ResiduesLost)
                - (mostOf(row) * sequences.Sum(segment => ResidueCount.Of(alignment, row, segment.Columns)));

            // Single lost residues are likeliest to be misplaced, so the regions that lose most come back first.
            foreach (int split in Enumerable.Range(0, splits.Length).OrderByDescending(ResiduesLost))
            {
                if (excess <= 0)
                {
                    break;
                }

                excess -= ResiduesLost(split);
                foreach (int site in lost[split])
                {
                    ushort[] groups = sites[split][site];
                    largest[split][site] = largest[split][site] > 0 ? largest[split][site] : Largest(groups);
                    restored.Add((groups, row, largest[split][site]));
                }
            }
        }

        restored.ForEach(cell => cell.Groups[cell.Row] = cell.Group);
    }

    private static List<int> SitesLost(ColumnSplit split, ushort[][] groups, ReadOnlySpan<byte> row, int index)
    {
        var sites = new List<int>();
        ReadOnlySpan<byte> cells = row[split.Columns.Start..split.Columns.End];
        for (int start = 0; cells[start..].IndexOfAnyExcept("-.~?"u8) is >= 0 and int skipped;)
        {
            start += skipped;
            int end = cells[start..].IndexOfAny("-.~?"u8) is >= 0 and int run ? start + run : cells.Length;
            for (int site = start / split.SiteWidth, last = (end - 1) / split.SiteWidth; site <= last; site++)
            {
                if (groups[site][index] == 0 && (sites.Count == 0 || sites[^1] != site))
                {
                    sites.Add(site);
                }
            }

            start = end;
        }

        return sites;
    }

    /// <summary>The group with most rows, or the first where there is none yet.</summary>
    private static ushort Largest(ushort[] groups)
    {
        (ushort largest, int most) = (1, 0);
        for (ushort group = (ushort)SplitLayout.GroupCount(groups); group > 0; group--)
        {
            int size = groups.AsSpan().Count(group);
            (largest, most) = size >= most ? (group, size) : (largest, most);
        }

        return largest;
    }
}
