using Gleaner.Alignments;
using Gleaner.Masking;
using Gleaner.Regions;

namespace Gleaner.Analysis;

/// <summary>Makes the column map of a locus from all that was decided about it.</summary>
internal static class LocusColumns
{
    /// <summary>The locus with its kept columns split, by its regions and by the stretches that are set apart.</summary>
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
        // Where one stretch of a row lies within another, the inner one comes last and wins.
        MaskedStretch[] stretches = [.. locus.Apart
            .Where(stretch => stretch.Columns.Start < split.Columns.End && split.Columns.Start < stretch.Columns.End)
            .OrderByDescending(stretch => stretch.Columns.Length)];
        return stretches.Length == 0 ? split : split with
        {
            Groups = [.. split.Groups.Select((groups, site) =>
            {
                int start = split.Columns.Start + (site * split.SiteWidth);
                MaskedStretch[] here = Array.FindAll(stretches, stretch => stretch.Columns.Contains(start));
                return here.Length == 0
                    ? groups
                    : Regroup(groups, here, locus.Alignment, new ColumnRange(start, start + split.SiteWidth));
            })],
        };
    }

    /// <summary>Moves the rows of the stretches to groups of their own. No group stays without a residue.</summary>
    private static ushort[] Regroup(ushort[] groups, MaskedStretch[] stretches, Alignment alignment, ColumnRange site)
    {
        int[] keys = Array.ConvertAll(groups, group => (int)group);

        // Their columns follow the others' in the order of their names, so the order of the rows changes nothing.
        List<int> order = [.. stretches.OrderBy(stretch => alignment.Names[stretch.Row], StringComparer.Ordinal)
            .Select(stretch => stretch.Group)];
        foreach (MaskedStretch stretch in stretches)
        {
            keys[stretch.Row] = ushort.MaxValue + 1 + order.IndexOf(stretch.Group);
        }

        var filled = new List<int>();
        for (int row = 0; row < keys.Length; row++)
        {
            if (keys[row] > 0 && !filled.Contains(keys[row])
                && alignment.Row(row)[site.Start..site.End].ContainsAnyExcept("-.~?"u8))
            {
                filled.Add(keys[row]);
            }
        }

        filled.Sort();
        return filled.Count == 0 ? groups : Array.ConvertAll(keys, key => (ushort)(filled.IndexOf(key) + 1));
    }
}
