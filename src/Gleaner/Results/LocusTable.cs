using Gleaner.Across;
using Gleaner.Analysis;

namespace Gleaner.Results;

/// <summary><c>loci.tsv</c>: a line of statistics for each locus, of what is left after cleaning.</summary>
internal static class LocusTable
{
    public static void Write(GleaningResult result, TextWriter table)
    {
        AcrossResult? across = result.Across;
        Dictionary<string, int> suspects =
            (across?.AllRows ?? []).CountBy(row => AcrossResult.LocusOf(row.Locus)).ToDictionary();
        ILookup<string, float> rates = (across?.Rates.AsEnumerable() ?? [])
            .ToLookup(gene => AcrossResult.LocusOf(gene.Key), gene => gene.Value);
        float median = rates.SelectMany(genes => genes).Order().ElementAtOrDefault((across?.Rates.Count ?? 0) / 2);
        int taxa = SampleTable.Taxa(result).Count;
        LocusStatistics Of(LocusResult locus) => LocusStatistics.Of(locus);
        bool IsJudged(LocusResult locus) => rates.Contains(locus.Name);

        // The ledger lists the loci of the matrix first.
        StatisticsTable.Write<LocusResult>(
            table,
            "locus",
            from line in Ledger.Of(result).Loci.Index()
            select (line.Item.Name, line.Item.Fates, result.Loci.ElementAtOrDefault(line.Index)),
            ("taxa", locus => Of(locus).Taxa),
            ("occupancy", locus => (double)Of(locus).Taxa / taxa),
            ("columns", locus => Of(locus).Columns),
            ("variable", locus => Of(locus).Variable),
            ("informative", locus => Of(locus).Informative),
            ("missing", locus => Of(locus).Missing),
            ("gc", locus => Of(locus).Gc),
            ("gc_deviation", locus => Of(locus).GcSpread),
            ("rate", locus => Of(locus).Shape.Rate),
            ("relative_rate", locus => IsJudged(locus) ? rates[locus.Name].Average() / median : null),
            ("saturation", locus => Of(locus).Shape.Saturation),
            ("clock_deviation", locus => Of(locus).Shape.ClockDeviation),
            ("suspects", locus => IsJudged(locus) ? suspects.GetValueOrDefault(locus.Name) : null));
    }
}
