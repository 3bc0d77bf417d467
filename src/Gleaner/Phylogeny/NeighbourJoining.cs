using System.Numerics;
using System.Runtime.CompilerServices;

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

    /// <summary>The first of the pairs with the least cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int, int) Closest(float[][] distances, float[] sums, int count)
    {
        (int closest, float least, float others, int lanes) = (1, float.MaxValue, count - 2, Vector<float>.Count);
        Span<float> costs = stackalloc float[Vector<float>.Count];
        for (int b = 1; b < count; b++)
        {
            (float[] row, float own) = (distances[b], sums[b]);
            float cheapest = least;
            if (row.Length < lanes)
            {
                for (int a = 0; a < b; a++)
                {
                    cheapest = float.MinNative(cheapest, (others * row[a]) - sums[a] - own);
                }
            }
            else
            {
                // The last vector overlaps that before it, or else has lanes from b on, which do not count.
                Vector<float> lowest = Vector.ConditionalSelect(
                    Vector.LessThan(Vector<int>.Indices, new Vector<int>(b)),
                    Costs(row, sums, others, Math.Max(0, b - lanes)),
                    new Vector<float>(float.MaxValue));
                for (int a = 0; a + lanes < b; a += lanes)
                {
                    lowest = Vector.MinNative(lowest, Costs(row, sums, others, a));
                }

                lowest -= new Vector<float>(own);
                if (Vector.LessThanAny(lowest, new Vector<float>(least)))
                {
                    lowest.CopyTo(costs);
                    foreach (float cost in costs)
                    {
                        cheapest = float.MinNative(cheapest, cost);
                    }
                }
            }

            (closest, least) = (cheapest < least ? b : closest, cheapest);
        }

        int partner = 0;
        while (partner < closest - 1 && (others * distances[closest][partner]) - sums[partner] - sums[closest] > least)
        {
            partner++;
        }

        return (partner, closest);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Costs(float[] row, float[] sums, float others, int first) =>
        (new Vector<float>(row, first) * others) - new Vector<float>(sums, first);
}
