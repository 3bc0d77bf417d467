using Gleaner.Alignments;
using Gleaner.Phylogeny;

namespace Gleaner.Splitting;

/// <summary>
/// The groups of residues that share a site in the input and a site in the second alignment. A group is named by one
/// of its residues, and the groups of one ancestral site form a list. Each residue starts as a list of its own.
/// </summary>
internal sealed class ResidueGroups
{
    // Among thousands of rows the many tiny groups would multiply the columns, for under 1% of the residues.
    private const int MostGroups = 400;

    private readonly RegionSites _sites;
    private readonly int[] _leafOfRow;
    private readonly int[] _parents;
    private readonly int[] _next;

    // The rows with a known residue in each group, and in each site of the input.
    private readonly int[] _sizes, _filled;

    public ResidueGroups(RegionSites sites, RowTree tree)
    {
        (_sites, _leafOfRow) = (sites, tree.LeafOfRow);
        _parents = [.. Enumerable.Range(0, sites.ResidueCount)];
        _next = new int[_parents.Length];
        Array.Fill(_next, -1);
        _sizes = new int[_parents.Length];
        _filled = new int[sites.Count];
        var rows = new int[tree.LeafCount];
        Array.ForEach(_leafOfRow, leaf => rows[leaf]++);
        for (int leaf = 0; leaf < rows.Length; leaf++)
        {
            (int start, int end) = sites.ResiduesOf(leaf);
            for (int residue = start; residue < end; residue++)
            {
                int known = _sizes[residue] = sites.IsKnown(residue) ? rows[leaf] : 0;
                _filled[sites.SiteOf[residue]] += known;
            }
        }
    }

    /// <summary>Whether the input has residues in an ancestor's site that do not descend from it.</summary>
    public bool HasOthersIn(AncestralSite site)
    {
        int group = site.Groups;
        while (_sites.SiteOf[group] != site.Site)
        {
            group = _next[group];
        }

        return _sizes[group] < _filled[site.Site];
    }

    /// <summary>Writes the sites that paired sites descend from.</summary>
    public void Merge(ReadOnlySpan<AncestralSite> one, ReadOnlySpan<AncestralSite> other, Span<AncestralSite> parent)
    {
        (int[] next, int[] parents, int[] sizes) = (_next, _parents, _sizes);
        for (int k = 0; k < parent.Length; k++)
        {
            (int site, int group, int joining) = (one[k].Site, one[k].Groups, other[k].Groups);

            // Mostly each has one group, and the input pairs them too.
            if (site == other[k].Site && (next[group] & next[joining]) < 0)
            {
                parents[joining] = group;
                sizes[group] += sizes[joining];
                parent[k] = new AncestralSite(site, group);
            }
            else
            {
                parent[k] = Merge(one[k], other[k]);
            }
        }
    }

    private AncestralSite Merge(AncestralSite one, AncestralSite other)
    {
        int[] siteOf = _sites.SiteOf;
        int first = one.Groups;
        for (int group = other.Groups; group >= 0;)
        {
            int following = _next[group], same = first;
            while (same >= 0 && siteOf[same] != siteOf[group])
            {
                same = _next[same];
            }

            if (same >= 0)
            {
                _parents[group] = same;
                _sizes[same] += _sizes[group];
            }
            else
            {
                _next[group] = first;
                first = group;
            }

            group = following;
        }

        int largest = first;
        for (int group = _next[first]; group >= 0; group = _next[group])
        {
            largest = _sizes[group] > _sizes[largest] ? group : largest;
        }

        return new AncestralSite(siteOf[largest], first);
    }

    /// <summary>
    /// Numbers the groups of each site as the leaves meet them. A group needs two rows with a known residue, and one
    /// more for each <see cref="MostGroups"/> rows.
    /// </summary>
    /// <param name="mostColumns">The most that a site may become. Its smallest groups then share the last.</param>
    public ColumnSplit Split(int mostColumns)
    {
        var numbers = new ushort[_parents.Length];
        int fewestRows = 2 + (_leafOfRow.Length / MostGroups);
        var counts = new ushort[_sites.Count];
        for (int residue = 0; residue < _parents.Length; residue++)
        {
            (int group, int site) = (GroupOf(residue), _sites.SiteOf[residue]);
            if (_sizes[group] >= fewestRows && numbers[group] == 0)
            {
                numbers[group] = ++counts[site];
            }

            numbers[residue] = numbers[group];
        }

        ushort[][] groups = Array.ConvertAll(counts, _ => new ushort[_leafOfRow.Length]);
        for (int row = 0; row < _leafOfRow.Length; row++)
        {
            (int start, int end) = _sites.ResiduesOf(_leafOfRow[row]);
            for (int residue = start; residue < end; residue++)
            {
                groups[_sites.SiteOf[residue]][row] = numbers[residue];
            }
        }

        for (int site = 0; site < groups.Length; site++)
        {
            if (counts[site] > mostColumns)
            {
                JoinSmallest(groups[site], counts[site], mostColumns);
            }
        }

        return new ColumnSplit(_sites.Columns, _sites.Width, groups);
    }

    /// <summary>For each residue, a number that it shares with those that the second alignment pairs it with.</summary>
    public int[] Homologies()
    {
        // The groups of a site form one list, whose last names them all.
        var lasts = new int[_parents.Length];
        Array.Fill(lasts, -1);
        for (int residue = 0; residue < lasts.Length; residue++)
        {
            int group = GroupOf(residue), later = group;
            while (lasts[later] < 0 && _next[later] >= 0)
            {
                later = _next[later];
            }

            lasts[residue] = lasts[group] = lasts[later] < 0 ? later : lasts[later];
        }

        return lasts;
    }

    /// <summary>The rows that come together again are paired as the input has them, so no residue is lost.</summary>
    private static void JoinSmallest(ushort[] groupOfRow, int groups, int mostColumns)
    {
        var sizes = new int[groups + 1];
        foreach (ushort group in groupOfRow)
        {
            sizes[group]++;
        }

        var numbers = new ushort[groups + 1];
        foreach ((int rank, int group) in Enumerable.Range(1, groups).OrderByDescending(group => sizes[group]).Index())
        {
            numbers[group] = (ushort)Math.Min(rank + 1, mostColumns);
        }

        foreach (ref ushort group in groupOfRow.AsSpan())
        {
            group = numbers[group];
        }
    }

    private int GroupOf(int residue)
    {
        while (_parents[residue] != residue)
        {
            _parents[residue] = _parents[_parents[residue]];
            residue = _parents[residue];
        }

        return residue;
    }
}
