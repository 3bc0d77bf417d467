using Gleaner.Alignments;

namespace Gleaner.Phylogeny;

/// <summary>
/// A rough rooted tree of a gene's distinct rows, whatever their order. Nodes below <see cref="LeafCount"/> are the
/// leaves; every other node comes after its two children, and the last is the root.
/// </summary>
internal sealed class RowTree
{
    // Neighbour joining takes cubic time, so more rows than this are first shared among some seeds.
    private const int MostJoined = 600;
    private const int Seeds = 200;
    private const int MostColumns = 4096;

    private readonly byte[][] _rows;
    private readonly float _saturation;
    private readonly WorkContext _work;
    private int _nodes;

    public RowTree(Alignment alignment, TypedSegment gene, WorkContext work)
    {
        var alphabet = Alphabet.Of(gene.Type);
        ReadOnlyMemory<byte>[] rows = [.. alignment.Rows.Select(row => row[gene.Columns.Start..gene.Columns.End])];
        int[] order = [.. Enumerable.Range(0, rows.Length)];
        Array.Sort(order, (a, b) => Compare(rows[a].Span, rows[b].Span, alphabet));
        var rowOfLeaf = new List<int>();
        LeafOfRow = new int[rows.Length];
        foreach (int row in order)
        {
            if (rowOfLeaf.Count == 0 || Compare(rows[row].Span, rows[rowOfLeaf[^1]].Span, alphabet) != 0)
            {
                rowOfLeaf.Add(row);
            }

            LeafOfRow[row] = rowOfLeaf.Count - 1;
        }

        RowOfLeaf = [.. rowOfLeaf];
        _rows = Array.ConvertAll(RowOfLeaf, row => ForComparison(rows[row].Span, gene.Type));
        _saturation = 1 - (1f / alphabet.Size);
        _work = work;
        _nodes = LeafCount;
        Children = new (int, int)[(2 * LeafCount) - 1];
        Lengths = new float[Children.Length];
        Build([.. Enumerable.Range(0, LeafCount)]);
        InnerNodes = DepthFirst();
    }

    public int LeafCount => RowOfLeaf.Length;

    public int[] LeafOfRow { get; }

    /// <summary>One of the equal rows that each leaf stands for.</summary>
    public int[] RowOfLeaf { get; }

    public (int Left, int Right)[] Children { get; }

    /// <summary>The length of the branch above each node, in changes to a site.</summary>
    public float[] Lengths { get; }

    /// <summary>The nodes that are no leaves, each soon after its children, so that few are kept waiting.</summary>
    public int[] InnerNodes { get; }

    /// <summary>Orders rows by their first difference: plain residues, then gaps and the other symbols.</summary>
    private static int Compare(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second, Alphabet alphabet)
    {
        int Rank(byte symbol) => alphabet.IndexOf(symbol) is >= 0 and int index ? index + 1
            : symbol == '?' ? '?'
            : alphabet.Canonical[symbol];
        for (int at = 0; at < first.Length; at++)
        {
            at += first[at..].CommonPrefixLength(second[at..]);
            if (at < first.Length && Rank(first[at]) - Rank(second[at]) is not 0 and int difference)
            {
                return difference;
            }
        }

        return 0;
    }

    /// <summary>Evenly spaced columns, as <see cref="EncodedRows"/> has them.</summary>
    private static byte[] ForComparison(ReadOnlySpan<byte> row, SequenceType type)
    {
        if (row.Length <= MostColumns)
        {
            return EncodedRows.Encode(row, type);
        }

        Span<byte> sample = stackalloc byte[MostColumns];
        for (int i = 0; i < sample.Length; i++)
        {
            sample[i] = row[(int)((long)i * row.Length / MostColumns)];
        }

        return EncodedRows.Encode(sample, type);
    }

    private int[] DepthFirst()
    {
        var order = new int[LeafCount - 1];
        var waiting = new Stack<int>([Children.Length - 1]);
        for (int place = order.Length; waiting.TryPop(out int node);)
        {
            if (node >= LeafCount)
            {
                order[--place] = node;
                waiting.Push(Children[node].Left);
                waiting.Push(Children[node].Right);
            }
        }

        return order;
    }

    /// <summary>
    /// The share of differing residues, corrected as for gamma rates of shape 1. A pair that hardly overlaps is drawn
    /// towards a quarter of its residues differing.
    /// </summary>
    private float Distance(int first, int second)
    {
        (int shared, int differing) = EncodedRows.Compare(_rows[first], _rows[second]);
        float share = Math.Min((differing + 0.5f) / (shared + 2), 0.85f * _saturation);
        return share / (1 - (share / _saturation));
    }

    /// <summary>Gives the root of a tree of some leaves.</summary>
    private int Build(int[] leaves)
    {
        _work.Cancellation.ThrowIfCancellationRequested();
        if (leaves.Length <= MostJoined)
        {
            return Join(leaves, leaves);
        }

        // The leaves are sorted by their content, so evenly spaced ones are a fair sample.
        int[] seeds = [.. Enumerable.Range(0, Seeds).Select(seed => leaves[(int)((long)seed * leaves.Length / Seeds)])];
        var nearest = new int[leaves.Length];
        _work.For(leaves.Length, i => nearest[i] = NearestSeed(leaves[i], seeds, i * (long)Seeds / leaves.Length));
        ILookup<int, int> clusters = leaves.Index().ToLookup(leaf => nearest[leaf.Index], leaf => leaf.Item);
        return Join(seeds, [.. Enumerable.Range(0, Seeds).Select(seed => Build([.. clusters[seed]]))]);
    }

    // Ties go to the seed that is next in the order, so that rows which cannot be told apart are still shared out.
    private int NearestSeed(int leaf, int[] seeds, long next)
    {
        int nearest = Array.BinarySearch(seeds, leaf);
        if (nearest >= 0)
        {
            return nearest;
        }

        float least = float.MaxValue;
        for (int step = 0; step < seeds.Length; step++)
        {
            int seed = (int)((next + step) % seeds.Length);
            float distance = Distance(leaf, seeds[seed]);
            if (distance < least)
            {
                (least, nearest) = (distance, seed);
            }
        }

        return nearest;
    }

    /// <summary>Joins subtrees by the distances between the leaves that stand for them.</summary>
    private int Join(int[] leaves, int[] subtrees)
    {
        if (leaves.Length == 1)
        {
            return subtrees[0];
        }

        float[][] distances = Array.ConvertAll(leaves, _ => new float[leaves.Length]);
        (leaves.Length < Seeds ? _work with { Threads = 1 } : _work).For(leaves.Length, i =>
        {
            for (int j = 0; j < i; j++)
            {
                distances[i][j] = distances[j][i] = Distance(leaves[i], leaves[j]);
            }
        });

        var joined = new NeighbourJoining(distances);
        int first = _nodes - leaves.Length;
        int Node(int local) => local < leaves.Length ? subtrees[local] : first + local;
        for (int local = 0; local < joined.Lengths.Length; local++)
        {
            Lengths[Node(local)] = joined.Lengths[local];
            if (local >= leaves.Length)
            {
                Children[_nodes++] = (Node(joined.Children[local].Left), Node(joined.Children[local].Right));
            }
        }

        return _nodes - 1;
    }
}
