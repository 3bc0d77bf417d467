using Gleaner.Phylogeny;

namespace Gleaner.Across;

/// <summary>
/// An unrooted binary tree as the sides of its branches. A side is all that lies beyond one end of a branch: a single
/// row, or two smaller sides. The sides below <see cref="RowCount"/> are the rows.
/// </summary>
internal sealed class BranchSides
{
    /// <summary>Cuts a tree to three or more of its leaves, which become the rows in the given order.</summary>
    public BranchSides(NeighbourJoining tree, int[] leaves)
    {
        RowCount = leaves.Length;
        int count = (4 * RowCount) - 6;
        (Parts, Opposite, Lengths) = (new (int, int)[count], new int[count], new float[count]);
        var sideOf = new int[tree.Children.Length];
        Array.Fill(sideOf, -1);
        foreach ((int row, int leaf) in leaves.Index())
        {
            (sideOf[leaf], Lengths[row]) = (row, tree.Lengths[leaf]);
        }

        // First the sides that point away from the tree's root, up to the two that meet there.
        int next = RowCount;
        for (int node = (sideOf.Length + 1) / 2; ; node++)
        {
            (int left, int right) = (sideOf[tree.Children[node].Left], sideOf[tree.Children[node].Right]);
            sideOf[node] = Math.Max(left, right);
            if (left >= 0 && right >= 0 && next == (2 * RowCount) - 2)
            {
                Join(left, right, Lengths[left] + Lengths[right]);
                break;
            }

            if (left >= 0 && right >= 0)
            {
                (Parts[next], sideOf[node]) = ((left, right), next);
                next++;
            }

            if (sideOf[node] >= 0)
            {
                Lengths[sideOf[node]] += tree.Lengths[node];
            }
        }

        // Then their opposites, from the root outwards, so that here too a side comes after its parts.
        for (int side = next - 1; side >= RowCount; side--, next += 2)
        {
            (int left, int right) = Parts[side];
            (Parts[next], Parts[next + 1]) = ((Opposite[side], right), (Opposite[side], left));
            Join(left, next, Lengths[left]);
            Join(right, next + 1, Lengths[right]);
        }
    }

    public int RowCount { get; }

    public int Count => Parts.Length;

    /// <summary>The two sides that make up each side that is no row. Both have lower numbers than it.</summary>
    public (int Left, int Right)[] Parts { get; }

    /// <summary>The side at the other end of each side's branch.</summary>
    public int[] Opposite { get; }

    /// <summary>The length of each side's branch.</summary>
    public float[] Lengths { get; }

    /// <summary>One side of each branch that has several rows at both ends.</summary>
    public IEnumerable<int> InnerBranches =>
        Enumerable.Range(RowCount, Count - RowCount).Where(side => Opposite[side] > side);

    public List<int> Rows(int side)
    {
        List<int> rows = [];
        var open = new Stack<int>([side]);
        while (open.TryPop(out int part))
        {
            if (part < RowCount)
            {
                rows.Add(part);
                continue;
            }

            open.Push(Parts[part].Left);
            open.Push(Parts[part].Right);
        }

        return rows;
    }

    /// <summary>
    /// The longest branch that cannot be in one tree with a clade of the given rows; NaN if there is none.
    /// </summary>
    /// <param name="clade">The rows.</param>
    /// <param name="counts">Whether a row may bear witness; by default all may.</param>
    public float LongestAgainst(HashSet<int> clade, bool[]? counts = null)
    {
        var held = new (bool Inside, bool Outside)[Count];
        for (int side = 0; side < Count; side++)
        {
            (int left, int right) = Parts[side];
            held[side] = side < RowCount
                ? counts?[side] == false ? default : (clade.Contains(side), !clade.Contains(side))
                : (held[left].Inside || held[right].Inside, held[left].Outside || held[right].Outside);
        }

        return InnerBranches.Where(side => held[side] == (true, true) && held[Opposite[side]] == (true, true))
            .Select(side => Lengths[side]).DefaultIfEmpty(float.NaN).Max();
    }

    /// <summary>A fingerprint of each side's rows, which is the same in every tree of those rows.</summary>
    public ulong[] Fingerprints()
    {
        var prints = new ulong[Count];
        for (int side = 0; side < Count; side++)
        {
            prints[side] = side < RowCount ? Scrambled(side) : prints[Parts[side].Left] + prints[Parts[side].Right];
        }

        return prints;
    }

    // SplitMix64 (Steele et al. 2014), so that different sets of rows have different sums.
    private static ulong Scrambled(int row)
    {
        ulong bits = (ulong)(row + 1) * 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    private void Join(int side, int opposite, float length)
    {
        (Opposite[side], Opposite[opposite]) = (opposite, side);
        (Lengths[side], Lengths[opposite]) = (length, length);
    }
}
