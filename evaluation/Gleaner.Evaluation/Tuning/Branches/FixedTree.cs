using Gleaner.Evaluation.Simulation;

namespace Gleaner.Evaluation.Tuning.Branches;

/// <summary>A true tree with lengths to be fitted. Node 0 is the root, which has three children.</summary>
internal sealed class FixedTree
{
    public FixedTree(Tree tree)
    {
        List<Tree> nodes = [tree];
        List<int> parents = [-1];
        for (int node = 0; node < nodes.Count; node++)
        {
            nodes.AddRange(nodes[node].Children);
            parents.AddRange(nodes[node].Children.Select(_ => node));
        }

        (Nodes, Parents, Lengths) = ([.. nodes], [.. parents], [.. nodes.Select(node => node.Length)]);
        ILookup<int, int> children = Enumerable.Range(0, nodes.Count).ToLookup(node => parents[node]);
        Children = [.. Enumerable.Range(0, nodes.Count).Select(node => children[node].ToArray())];
        Inner = [.. Enumerable.Range(1, nodes.Count - 1).Where(node => Children[node].Length > 0)];
    }

    public Tree[] Nodes { get; }

    public int[] Parents { get; }

    public int[][] Children { get; }

    /// <summary>The nodes that have an inner branch above them.</summary>
    public int[] Inner { get; }

    /// <summary>The length of the branch above each node.</summary>
    public double[] Lengths { get; }
}
