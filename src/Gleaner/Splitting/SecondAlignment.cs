using Gleaner.Alignments;
using Gleaner.Coding;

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
    private readonly AncestorAligner _aligner;
    private readonly ResidueGroups _groups;
    private readonly RowTree _tree;
    private readonly SplitSettings _settings;

    public SecondAlignment(RegionSites sites, RowTree tree, SplitSettings settings, CancellationToken cancellation)
    {
        (_sites, _model, _groups) = (sites, SiteModel.Of(sites.Alphabet), new ResidueGroups(sites, tree));
        (_aligner, _tree, _settings) = (new AncestorAligner(_model, settings), tree, settings);
        double rate = sites.Rate(tree);
        var ancestors = new Ancestor?[tree.Children.Length];
        Ancestor? Take(int node)
        {
            Ancestor? ancestor = node < tree.LeafCount ? Leaf(node) : ancestors[node];
            ancestors[node] = null;
            ancestor?.Branch += (rate * tree.Lengths[node]) + ShortestBranch;
            return ancestor;
        }

        for (int node = tree.LeafCount; node < ancestors.Length; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            (Ancestor? one, Ancestor? other) = (Take(tree.Children[node].Left), Take(tree.Children[node].Right));
            ancestors[node] = one is null || other is null ? one ?? other : Join(one, other);
        }
    }

    /// <summary>
    /// Of the pairings that the input makes between the two sides of each join, near or far, the share expected to be
    /// wrong. Joins with no gap and no poor stretch do not count, or near copies of the rows would water it down.
    /// </summary>
    public double Doubt =>
        _aligner.InputPairings == 0 ? 0 : Math.Max(0, 1 - (_aligner.InputSupport / _aligner.InputPairings));

    /// <summary>The input's sites, each split into the groups of residues that this alignment pairs too.</summary>
    public ColumnSplit Split() => _groups.Split();

    /// <summary>Its <see cref="ClearGaps"/>.</summary>
    public CodedRegion Gaps(int flank = ClearGaps.Flank) =>
        ClearGaps.Code(new SiteChains(_sites, _groups.Homologies(), _tree.LeafCount, flank), _tree);

    private Ancestor? Leaf(int leaf)
    {
        if (_sites.Spans[leaf].Length == 0)
        {
            return null;
        }

        (int first, int states) = (_sites.ResiduesOf(leaf).Start, _model.States);
        var sites = new AncestralSite[_sites.ResiduesOf(leaf).Length];
        var likelihoods = new float[sites.Length * states];
        for (int i = 0; i < sites.Length; i++)
        {
            sites[i] = new AncestralSite(_sites.SiteOf[first + i], first + i);
            _model.Observe(_sites.Residues[first + i], likelihoods.AsSpan(i * states, states));
        }

        return new Ancestor(sites, likelihoods, _sites.Spans[leaf]);
    }

    private Ancestor Join(Ancestor one, Ancestor other)
    {
        _model.Carry(one.Likelihoods, one.Branch);
        _model.Carry(other.Likelihoods, other.Branch);
        List<Pairing> path = _aligner.Align(one, other);
        RemoveInsertions(path, one, other);
        int states = _model.States;
        var sites = new AncestralSite[path.Count];
        var likelihoods = new float[sites.Length * states];
        for (int k = 0; k < sites.Length; k++)
        {
            (int i, int j) = path[k];
            Span<float> joined = likelihoods.AsSpan(k * states, states);
            if (i >= 0 && j >= 0)
            {
                sites[k] = _groups.Merge(one.Sites[i], other.Sites[j]);
                SiteModel.Join(one.Likelihoods.AsSpan(i * states), other.Likelihoods.AsSpan(j * states), joined);
                continue;
            }

            (Ancestor from, int index, Ancestor facing) = i >= 0 ? (one, i, other) : (other, j, one);
            AncestralSite site = from.Sites[index];
            sites[k] = site with { IsOptional = site.IsOptional || facing.Span.Contains(site.Site) };
            from.Likelihoods.AsSpan(index * states, states).CopyTo(joined);
        }

        var span = new ColumnRange(Math.Min(one.Span.Start, other.Span.Start), Math.Max(one.Span.End, other.Span.End));
        return new Ancestor(sites, likelihoods, span);
    }

    /// <summary>
    /// Takes out the sites that face a gap for the second time. A long run stays while the input has other rows to
    /// pair it with, since an exon that two relatives lack is no insertion, and cannot be paired by chance.
    /// </summary>
    private void RemoveInsertions(List<Pairing> path, Ancestor one, Ancestor other)
    {
        AncestralSite SiteOf(Pairing step) => step.One < 0 ? other.Sites[step.Other] : one.Sites[step.One];
        bool IsSkipped(Pairing step) => (step.One < 0 || step.Other < 0)
            && SiteOf(step).IsOptional
            && (step.One < 0 ? one : other).Span.Contains(SiteOf(step).Site);

        int kept = 0;
        for (int start = 0, end; start < path.Count; start = end)
        {
            bool isSkipped = IsSkipped(path[start]);
            end = start + 1;
            while (end < path.Count && IsSkipped(path[end]) == isSkipped)
            {
                end++;
            }

            for (int k = start; k < end; k++)
            {
                if (!isSkipped || (end - start >= _settings.LongRun && _groups.HasOthersIn(SiteOf(path[k]))))
                {
                    path[kept++] = path[k];
                }
            }
        }

        path.RemoveRange(kept, path.Count - kept);
    }
}
