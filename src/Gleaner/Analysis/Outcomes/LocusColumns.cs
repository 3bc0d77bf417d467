using Gleaner.Alignments;
using Gleaner.Masking;
using Gleaner.Regions;

namespace Gleaner.Analysis;

/// <summary>Makes the column map of a locus from all that was decided about it.</summary>
internal static class LocusColumns
{
    /// <summary>
    /// The locus with its kept columns split, by its regions and by the stretches that are set apart.
    /// </summary>
    public static LocusResult Showing(this LocusResult locus, ColumnMask kept, IEnumerable<RowStretch> hidden)
    {
        ColumnSplit[] ofRegions = [.. locus.Regions.Select(region => region.Split).OfType<ColumnSplit>()];
        ColumnMap columns = ColumnMap.Of(kept)
            .Hiding(hidden)
            .Splitting(locus.Apart.Count == 0 ? ofRegions : WithApart(locus, ofRegions));
        return locus with { Kept = columns.Kept, Columns = columns };
    }

    private static List<ColumnSplit> WithApart(LocusResult locus, ColumnSplit[] ofRegions)
    {
        int length = locus.Alignment.ColumnCount;
        ColumnMask unsplit = ColumnMask.FromRanges(length, locus.Apart.Select(stretch => stretch.Columns))
            .And(ColumnMask.FromRanges(length, ofRegions.Select(split => split.Columns)).Invert());
        ushort[] together = [.. Enumerable.Repeat((ushort)1, locus.Alignment.RowCount)];
        IEnumerable<ColumnSplit> others = unsplit.KeptRanges()
            .SelectMany(range => BySiteWidth(range, locus))
            .Select(part => new ColumnSplit(
                part.Columns, part.Width, [.. Enumerable.Repeat(together, part.Columns.Length / part.Width)]));
        return [.. ofRegions.Concat(others).Select(split => SetApart(split, locus))];
    }

    /// <summary>Cuts columns into runs of whole codons, which must stay together, and runs of single columns.</summary>
    private static IEnumerable<(ColumnRange Columns, int Width)> BySiteWidth(ColumnRange range, LocusResult locus)
    {
        int next = range.Start;
        foreach (ColumnRange codons in locus.Frames.Select(frame => frame.WholeCodonsIn(range))
            .Where(codons => codons.Length > 0))
        {
            if (next < codons.Start)
            {
                yield return (new ColumnRange(next, codons.Start), 1);
            }

            yield return (codons, 3);
            next = codons.End;
        }

        if (next < range.End)
        {
            yield return (new ColumnRange(next, range.End), 1);
        }
    }

    private static ColumnSplit SetApart(ColumnSplit split, LocusResult locus)
    {
        // Their columns follow the others' in the order of their names, so the order of the rows changes nothing.
        MaskedStretch[] stretches = [.. locus.Apart
            .Where(stretch => stretch.Columns.Start < split.Columns.End && split.Columns.Start < stretch.Columns.End)
            .OrderBy(stretch => locus.Alignment.Names[stretch.Row], StringComparer.Ordinal)];
        if (stretches.Length == 0)
        {
            return split;
        }

        // Where one stretch of a row lies within another, the inner one comes last and wins.
        List<int> order = [.. stretches.Select(stretch => stretch.Group).Distinct()];
        (MaskedStretch Stretch, int Rank)[] ranked = [.. stretches.OrderByDescending(stretch => stretch.Columns.Length)
            .Select(stretch => (stretch, order.IndexOf(stretch.Group)))];
        ushort[][] sites = [.. split.Groups];
        var moved = new ushort[locus.Alignment.RowCount];
        for (int site = 0; site < sites.Length; site++)
        {
            int start = split.Columns.Start + (site * split.SiteWidth), taken = -1;
            foreach ((MaskedStretch stretch, int rank) in ranked)
            {
                if (!stretch.Columns.Contains(start))
                {
                    continue;
                }

                if (taken < 0)
                {
                    taken = SplitLayout.GroupCount(sites[site]);
                    sites[site].CopyTo(moved, 0);
                }

                moved[stretch.Row] = (ushort)(taken + 1 + rank);
            }

            // Along a stretch most sites fall into the same groups, and then share one array.
            if (taken >= 0 && Renumber(moved, locus.Alignment, new(start, start + split.SiteWidth)))
            {
                sites[site] = site > 0 && moved.SequenceEqual(sites[site - 1]) ? sites[site - 1] : [.. moved];
            }
        }

        return split with { Groups = sites };
    }

    /// <summary>Takes out the groups that hold no residue, and tells whether any is left.</summary>
    private static bool Renumber(ushort[] groups, Alignment alignment, ColumnRange site)
    {
        int highest = SplitLayout.GroupCount(groups);
        Span<ushort> numbers = highest < 256 ? stackalloc ushort[highest + 1] : new ushort[highest + 1];
        for (int row = 0; row < groups.Length; row++)
        {
            if (groups[row] > 0 && numbers[groups[row]] == 0
                && alignment.Row(row)[site.Start..site.End].ContainsAnyExcept("-.~?"u8))
            {
                numbers[groups[row]] = 1;
            }
        }

        ushort count = 0;
        foreach (ref ushort number in numbers)
        {
            count += number;
            number *= count;
        }

        foreach (ref ushort group in count == highest ? [] : groups.AsSpan())
        {
            group = numbers[group];
        }

        return count > 0;
    }
}
