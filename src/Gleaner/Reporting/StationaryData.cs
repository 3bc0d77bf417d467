using System.Globalization;
using Gleaner.Alignments;
using Gleaner.Trimming;

namespace Gleaner.Reporting;

/// <summary>The pairwise tests as the page shows them: counted by p-value and, for few rows, one by one.</summary>
internal static class StationaryData
{
    private const int MostRowsInMatrix = 50;

    public static PageStationary Of(StationaryResult result, Alignment alignment)
    {
        double[] limits = [0.001, 0.01, 0.05, 0.1];
        bool listPairs = alignment.RowCount <= MostRowsInMatrix
            && result.Pairs.All(pair => pair.Segment == result.Pairs[0].Segment);
        return new PageStationary(
            Sentence([result]),
            limits,
            Count(result.Pairs.Select(pair => pair.Before), limits),
            Count(result.Pairs.Select(pair => pair.After), limits),
            listPairs ? result.Pairs : null);
    }

    /// <summary>How many pairs failed the test before and after.</summary>
    public static string Sentence(IReadOnlyList<StationaryResult> results)
    {
        long Failing(Func<PairTest, double> pValue) =>
            results.Sum(result => (long)result.Pairs.Count(pair => pValue(pair) <= result.MinPValue));

        long after = Failing(pair => pair.After);
        string level = Prose.List([.. results
            .Select(result => result.MinPValue).Distinct().Select(p => p.ToString(CultureInfo.InvariantCulture))]);
        return $"Of {Prose.Count(results.Sum(result => (long)result.Pairs.Count), "pair")} of sequences, "
            + $"{Prose.Number(Failing(pair => pair.Before))} differed in composition (p <= {level}) before stationary "
            + $"trimming, and {(after == 0 ? "none" : Prose.Number(after))} after.";
    }

    private static int[] Count(IEnumerable<double> pValues, double[] limits)
    {
        var counts = new int[limits.Length + 1];
        foreach (double p in pValues)
        {
            int place = Array.BinarySearch(limits, p);
            counts[place < 0 ? ~place : place]++;
        }

        return counts;
    }
}
