namespace Gleaner.Phylogeny;

/// <summary>
/// A rough tree of encoded rows, rooted so that no branch has more than half of them below it. Nodes are numbered as
/// in <see cref="NeighbourJoining"/>.
/// </summary>
internal sealed class GuideTree
{
    /// <summary>The least length of a branch, so that a few differences between twins prove no error.</summary>
    public const float ShortestBranch = 0.005f;

    private GuideTree(NeighbourJoining joined, int leaves)
    {
        LeafCount = leaves;
        Children = new (int, int)[joined.Children.Length];
        Lengths = new float[Children.Length];
        Parents = new int[Children.Length];
        Sizes = new int[Children.Length];

        // While one side of the root is too large, the root moves into it by a rotation.
        (int Left, int Right)[] children = joined.Children;
        float[] lengths = joined.Lengths;
        var sizes = new int[children.Length];
        for (int node = 0; node < sizes.Length; node++)
        {
            sizes[node] = node < leaves ? 1 : sizes[children[node].Left] + sizes[children[node].Right];
        }

        (int Small, int Large) Sides(int node) => sizes[children[node].Left] <= sizes[children[node].Right]
            ? children[node]
            : (children[node].Right, children[node].Left);

        (int small, int large) = Sides(Root);
        while (large >= leaves && 2 * sizes[Sides(large).Large] > leaves)
        {
            (int inner, int outer) = Sides(large);
            (children[large], sizes[large]) = ((small, inner), sizes[small] + sizes[inner]);
            (lengths[small], lengths[large]) = (lengths[small] + lengths[large], 0);
            (small, large) = (large, outer);
        }

        (lengths[small], lengths[large]) = (lengths[small] + lengths[large], 0);
        children[Root] = (small, large);
        int next = leaves;
        Renumber(Root);

        int Renumber(int old)
        {
            int node = old;
            Sizes[node] = old < leaves ? 1 : Sizes[node];
            if (old >= leaves)
            {
                (int left, int right) = (Renumber(children[old].Left), Renumber(children[old].Right));
                node = next++;
                (Children[node], Sizes[node]) = ((left, right), Sizes[left] + Sizes[right]);
                Parents[left] = Parents[right] = node;
            }

            Lengths[node] = lengths[old];
            return node;
        }

        Branches = [.. Enumerable.Range(0, Root).Where(node => node != Children[Root].Right)];
        Array.ForEach(Branches, node => Lengths[node] = Math.Max(Lengths[node], ShortestBranch));
    }

    public int LeafCount { get; }

    /// <summary>The root lies on the upper end of its left child's branch, so its right child has no branch.</summary>
    public int Root => Children.Length - 1;

    public (int Left, int Right)[] Children { get; }

    public int[] Parents { get; }

    /// <summary>The nodes that have a branch above them.</summary>
    public int[] Branches { get; }

    /// <summary>The number of leaves at or below each node.</summary>
    public int[] Sizes { get; }

    /// <summary>The length of the branch above each node, in changes to a site.</summary>
    public float[] Lengths { get; }

    /// <summary>The tree of two or more rows.</summary>
    public static GuideTree Of(byte[][] rows)
    {
        float[][] distances = Array.ConvertAll(rows, _ => new float[rows.Length]);
        var comparison = new RowComparison(rows);
        for (int i = 0; i < rows.Length; i++)
        {
            comparison.Choose(i);
            for (int j = 0; j < i; j++)
            {
                (int shared, int differing) = comparison.With(j);
                float share = (differing + 1f) / (shared + 5);
                distances[i][j] = distances[j][i] = share / (1 - (share * 0.75f));
            }
        }

        return new GuideTree(new NeighbourJoining(distances), rows.Length);
    }

    /// <summary>The median distance of the leaves from the root.</summary>
    public float Depth()
    {
        var depths = new float[Lengths.Length];
        for (int node = Root - 1; node >= 0; node--)
        {
            depths[node] = depths[Parents[node]] + Lengths[node];
        }

        depths.AsSpan(0, LeafCount).Sort();
        return depths[LeafCount / 2];
    }

    /// <summary>
    /// The nodes that are no leaves, each after its children. Neighbours in this order seldom depend on each other, so
    /// the processor can work on several at once.
    /// </summary>
    public int[] InnerNodesByHeight()
    {
        var heights = new int[Children.Length];
        for (int node = LeafCount; node <= Root; node++)
        {
            heights[node] = 1 + Math.Max(heights[Children[node].Left], heights[Children[node].Right]);
        }

        return [.. Enumerable.Range(LeafCount, LeafCount - 1).OrderBy(node => heights[node])];
    }

    public List<int> Leaves() => Leaves(Root);

    /// <summary>The leaves at or below a node, from left to right.</summary>
    public List<int> Leaves(int node) => AddLeaves(node, new List<int>(Sizes[node]));

    private List<int> AddLeaves(int node, List<int> leaves)
    {
        if (node >= LeafCount)
        {
            return AddLeaves(Children[node].Right, AddLeaves(Children[node].Left, leaves));
        }

        leaves.Add(node);
        return leaves;
    }
}
