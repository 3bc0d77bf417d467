using Gleaner.Phylogeny;

namespace Gleaner.Masking;

/// <summary>
/// Cuts many rows into groups of relatives, so that no step compares all pairs. Rows go to the nearest of a few
/// pivots, those of each pivot are sorted likewise, and the resulting order is cut up. Time is n log n.
/// </summary>
internal static class RowGroups
{
    private const int MostJudged = 128;
    private const int Context = 16;
    private const int Pivots = 16;

    /// <summary>
    /// The groups. Each has some rows beyond those that it judges, so that a cut leaves no row without its relatives.
    /// </summary>
    /// <param name="rows">The encoded rows.</param>
    /// <param name="order">The rows to group, in an order that does not depend on that of the input.</param>
    /// <param name="work">Threads and cancellation.</param>
    public static (int[] Rows, Range Judged)[] Of(byte[][] rows, int[] order, WorkContext work)
    {
        if (order.Length <= MostJudged + (2 * Context))
        {
            return [(order, ..)];
        }

        int[] sorted = BySimilarity(rows, order, work);
        int groups = (sorted.Length + MostJudged - 1) / MostJudged;
        return [.. Enumerable.Range(0, groups).Select(group =>
        {
            int start = (int)((long)sorted.Length * group / groups), end = (int)(sorted.Length * (group + 1L) / groups);
            int first = Math.Max(0, start - Context);
            return (sorted[first..Math.Min(sorted.Length, end + Context)], (start - first)..(end - first));
        })];
    }

    private static int[] BySimilarity(byte[][] rows, int[] members, WorkContext work)
    {
        if (members.Length <= Context)
        {
            return members;
        }

        byte[][] spread = [.. Enumerable.Range(0, Pivots)
            .Select(i => rows[members[((2 * i) + 1L) * members.Length / (2 * Pivots)]])];
        byte[][] pivots = [.. GuideTree.Of(spread).Leaves().Select(leaf => spread[leaf])];
        var nearest = new int[members.Length];
        work.For(members.Length, i =>
        {
            float least = float.MaxValue;
            for (int pivot = 0; pivot < Pivots; pivot++)
            {
                float difference = EncodedRows.Difference(rows[members[i]], pivots[pivot]);
                if (difference < least)
                {
                    (least, nearest[i]) = (difference, pivot);
                }
            }
        });

        // Rows that the pivots cannot tell apart are halved, which bounds the depth.
        int MostInPart(int count) => count > 0.9 * members.Length ? (count + 1) / 2 : count;
        int[][] parts = [.. members.Index().GroupBy(member => nearest[member.Index], member => member.Item)
            .OrderBy(part => part.Key)
            .SelectMany(part => part.Chunk(MostInPart(part.Count())))];
        WorkContext alone = work with { Threads = 1 };
        work.For(parts.Length, i => parts[i] = BySimilarity(rows, parts[i], alone));
        return [.. parts.SelectMany(part => part)];
    }
}
