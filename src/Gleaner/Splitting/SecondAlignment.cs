using System.Runtime.InteropServices;
using Gleaner.Alignments;
using Gleaner.Coding;
using Gleaner.Phylogeny;

namespace Gleaner.Splitting;

/// <summary>
/// Aligns a region anew, from the tips of a tree to its root. A site that faced a gap may be skipped cheaply at the
/// next join, and is then taken for an insertion, so that it is paid for once and not paired with its neighbours
/// (Löytynoja and Goldman 2005).
/// </summary>
internal sealed class SecondAlignment
{
    // The tree is rough, so none of its branches is taken to be without change.
    private const double ShortestBranch = 0.005;

    private readonly RegionSites _sites;
    private readonly SiteModel _model;
    private readonly ResidueGroups _groups;
    private readonly RowTree _tree;
    private readonly SplitSettings _settings;
    private readonly bool _isBounded;
    private readonly Stack<Ancestor> _spare = [];

    public SecondAlignment(
        RegionSites sites, RowTree tree, SplitSettings settings, bool isAutomatic, CancellationToken cancellation)
    {
        (_sites, _model, _groups) = (sites, SiteModel.Of(sites.Alphabet), new ResidueGroups(sites, tree));
        (_tree, _settings, _isBounded) = (tree, settings, isAutomatic && tree.LeafCount > settings.ManyRows);
        using var aligner = new AncestorAligner(_model, settings, isAutomatic);
        double rate = sites.Rate(tree);
        var ancestors = new Ancestor?[tree.Children.Length];
        Ancestor? Take(int node)
        {
            Ancestor? ancestor = node < tree.LeafCount ? Leaf(node) : ancestors[node];
            ancestor?.Branch += (rate * tree.Lengths[node]) + ShortestBranch;
            return ancestor;
        }

        foreach (int node in tree.InnerNodes)
        {
            cancellation.ThrowIfCancellationRequested();
            (Ancestor? one, Ancestor? other) = (Take(tree.Children[node].Left), Take(tree.Children[node].Right));
            ancestors[node] = one is null || other is null ? one ?? other : Join(one, other, aligner);
        }

        Doubt = aligner.InputPairings == 0 ? 0 : Math.Max(0, 1 - (aligner.InputSupport / aligner.InputPairings));
    }

    /// <summary>
    /// Of the pairings that the input makes between the two sides of each join, near or far, the share expected to be
    /// wrong. Joins with no gap and no poor stretch do not count, or near copies of the rows would water it down.
    /// </summary>
    public double Doubt { get; }

    /// <summary>The input's sites, each split into the groups of residues that this alignment pairs too.</summary>
    public ColumnSplit Split() => _groups.Split(_isBounded ? _settings.MostColumnsOfSite : int.MaxValue);

    /// <summary>Its <see cref="ClearGaps"/>.</summary>
    public CodedRegion Gaps(int flank = ClearGaps.Flank) => ClearGaps.Code(
        new SiteChains(_sites, _groups.Homologies(), _tree.LeafCount, flank),
        _tree,
        _isBounded ? _settings.MostGapsOfSite * _sites.Count : int.MaxValue);

    private Ancestor? Leaf(int leaf)
    {
        if (_sites.Spans[leaf].Length == 0)
        {
            return null;
        }

        (int first, int end) = _sites.ResiduesOf(leaf);
        Ancestor ancestor = NewAncestor(end - first, _sites.Spans[leaf]);
        Span<AncestralSite> sites = ancestor.Sites;
        ReadOnlySpan<int> siteOf = _sites.SiteOf.AsSpan(first, sites.Length);
        for (int i = 0; i < sites.Length; i++)
        {
            sites[i] = new AncestralSite(siteOf[i], first + i);
        }

        _model.Observe(_sites.Residues.AsSpan(first..end), ancestor);
        return ancestor;
    }

    private Ancestor NewAncestor(int sites, ColumnRange span)
    {
        Ancestor ancestor = _spare.TryPop(out Ancestor? spare) ? spare : new Ancestor(_model.States);
        ancestor.Reset(sites, span);
        return ancestor;
    }

    private Ancestor Join(Ancestor one, Ancestor other, AncestorAligner aligner)
    {
        _model.Carry(one);
        _model.Carry(other);
        Span<Pairing> path = WithoutInsertions(CollectionsMarshal.AsSpan(aligner.Align(one, other)), one, other);
        var span = new ColumnRange(Math.Min(one.Span.Start, other.Span.Start), Math.Max(one.Span.End, other.Span.End));
        Ancestor parent = NewAncestor(path.Length, span);
        for (int k = 0, count; k < path.Length; k += count)
        {
            (int i, int j) = path[k];
            count = RunLength(path[k..]);
            Span<AncestralSite> sites = parent.Sites.Slice(k, count);
            if (i >= 0 && j >= 0)
            {
                _groups.Merge(one.Sites.Slice(i, count), other.Sites.Slice(j, count), sites);
                _model.Join(one, i, other, j, parent, k, count);
                continue;
            }

            (Ancestor from, int first, Ancestor facing) = i >= 0 ? (one, i, other) : (other, j, one);
            from.Sites.Slice(first, count).CopyTo(sites);
            foreach (ref AncestralSite site in sites)
            {
                site = site with { IsOptional = site.IsOptional || facing.Span.Contains(site.Site) };
            }

            _model.Copy(from, first, parent, k, count);
        }

        _spare.Push(one);
        _spare.Push(other);
        return parent;
    }

    /// <summary>The steps from the first on that are of its kind, and leave out no site.</summary>
    private static int RunLength(ReadOnlySpan<Pairing> path)
    {
        (int i, int j) = path[0];
        (int down, int along, int count) = (i < 0 ? 0 : 1, j < 0 ? 0 : 1, 1);
        while (count < path.Length && path[count].One == i + (down * count) && path[count].Other == j + (along * count))
        {
            count++;
        }

        return count;
    }

    /// <summary>
    /// Takes out the sites that face a gap for the second time. A long run stays while the input has other rows to
    /// pair it with, since an exon that two relatives lack is no insertion, and cannot be paired by chance.
    /// </summary>
    private Span<Pairing> WithoutInsertions(Span<Pairing> path, Ancestor one, Ancestor other)
    {
        AncestralSite SiteOf(Pairing step) => step.One < 0 ? other.Sites[step.Other] : one.Sites[step.One];
        bool IsSkipped(Pairing step) =>
            SiteOf(step).IsOptional && (step.One < 0 ? one : other).Span.Contains(SiteOf(step).Site);

        int kept = 0;
        for (int start = 0; start < path.Length;)
        {
            int end = start;
            while (end < path.Length && (path[end].One < 0 || path[end].Other < 0) && IsSkipped(path[end]))
            {
                end++;
            }

            if (end == start)
            {
                path[kept++] = path[start++];
                continue;
            }

            for (int k = start; k < end && end - start >= _settings.LongRun; k++)
            {
                if (_groups.HasOthersIn(SiteOf(path[k])))
                {
                    path[kept++] = path[k];
                }
            }

            start = end;
        }

        return path[..kept];
    }
}
