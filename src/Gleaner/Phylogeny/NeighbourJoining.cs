using System.Numerics;

namespace Gleaner.Phylogeny;

/// <summary>
/// A binary tree by neighbour joining (Saitou and Nei 1987), in cubic time. Nodes below the number of leaves are the
/// leaves; every other node comes after its two children, and the last is the root.
/// </summary>
internal sealed class NeighbourJoining
{
    /// <summary>Joins two or more leaves, and overwrites the square of their distances.</summary>
    public NeighbourJoining(float[][] distances)
    {
        int leaves = distances.Length;
        Children = new (int, int)[(2 * leaves) - 1];
        Lengths = new float[Children.Length];
        int[] nodes = [.. Enumerable.Range(0, leaves)];
        float[] sums = Array.ConvertAll(distances, row => row.Sum());
        for (int count = leaves, next = leaves; count > 1; count--, next++)
        {
            (int a, int b) = Closest(distances, sums, count);
            float between = distances[a][b];
            float lean = count > 2 ? (sums[a] - sums[b]) / (count - 2) : 0;
            Lengths[nodes[a]] = Math.Clamp((between + lean) / 2, 0, Math.Max(between, 0));
            Lengths[nodes[b]] = Math.Max(between, 0) - Lengths[nodes[a]];
            Children[next] = (nodes[a], nodes[b]);

            // The new node takes the place of a, and the last one that of b.
            (nodes[a], sums[a]) = (next, 0);
            for (int k = 0; k < count; k++)
            {
                if (k != a && k != b)
                {
                    float joined = (distances[a][k] + distances[b][k] - between) / 2;
                    sums[k] += joined - distances[a][k] - distances[b][k];
                    sums[a] += joined;
                    distances[a][k] = distances[k][a] = joined;
                }
            }

            int last = count - 1;
            (nodes[b], sums[b], distances[b]) = (nodes[last], sums[last], distances[last]);
            for (int k = 0; k < last; k++)
            {
                distances[k][b] = distances[k][last];
            }
        }
    }

    /// <summary>The two children of each node that is no leaf.</summary>
    public (int Left, int Right)[] Children { get; }

    /// <summary>The length of the branch above each node.</summary>
    public float[] Lengths { get; }

    /// <summary>The length of the path between each two leaves.</summary>
    public float[][] PathLengths()
    {
        int leaves = (Children.Length + 1) / 2;
        float[][] paths = [.. Enumerable.Range(0, leaves).Select(_ => new float[leaves])];
        var depths = new float[leaves];
        var below = new int[Children.Length][];
        for (int node = 0; node < below.Length; node++)
        {
            int[] left = node < leaves ? [node] : below[Children[node].Left];
            int[] right = node < leaves ? [] : below[Children[node].Right];
            foreach (int a in left)
            {
                foreach (int b in right)
                {
                    paths[a][b] = depths[a] + depths[b];
                    paths[b][a] = paths[a][b];
                }
            }

            below[node] = [.. left, .. right];
            foreach (int leaf in below[node])
            {
                depths[leaf] += Lengths[node];
            }
        }

        return paths;
    }

    private static (int, int) Closest(float[][] distances, float[] sums, int count)
    {
        (int, int) closest = (0, 1);
        float least = float.MaxValue, others = count - 2;
        for (int b = 1; b < count; b++)
        {
            (float[] row, float own) = (distances[b], sums[b]);
            for (int first = 0; first < b; first += Vector<float>.Count)
            {
                // A vector without a closer pair is passed over. The last one overlaps that before it.
                int at = Math.Min(first, b - Vector<float>.Count);
                if (at >= 0 && !Vector.LessThanAny(
                    (new Vector<float>(row, at) * others) - new Vector<float>(sums, at) - new Vector<float>(own),
                    new Vector<float>(least)))
                {
                    continue;
                }

                for (int a = first; a < Math.Min(b, first + Vector<float>.Count); a++)
                {
                    float cost = (others * row[a]) - sums[a] - own;
                    if (cost < least)
                    {
                        (least, closest) = (cost, (a, b));
                    }
                }
            }
        }

        return closest;
    }
}
