using Gleaner.Across;
using Gleaner.Analysis;

namespace Gleaner.Reporting;

/// <summary>What the other loci contradict, with the evidence, as the page lists it.</summary>
internal static class SuspectData
{
    private const int LociOfSample = 5;

    /// <summary>At most so many: the samples, the masked rows and the kept ones, each by falling score.</summary>
    public static PageSuspect[] Of(GleaningResult result, int most)
    {
        if (result.Across is not { } across)
        {
            return [];
        }

        Dictionary<string, int> places =
            result.Loci.Index().ToDictionary(locus => locus.Item.Name, locus => locus.Index);
        PagePlace Place(Verdict row) =>
            new(row.Locus, places.TryGetValue(AcrossResult.LocusOf(row.Locus), out int place) ? place : null);
        PageSuspect Describe(Verdict row) => new(
            row.Taxon,
            row.Reason.Word(),
            row.Partner,
            Math.Round(row.Score, 1),
            row.IsMasked,
            [Place(row)],
            [.. row.NearestHere.Select(Rounded)],
            [.. row.NearestElsewhere.Select(Rounded)]);

        // A sample shows the evidence of its strongest locus.
        IEnumerable<PageSuspect> samples = across.Samples.OrderByDescending(sample => sample.Score).Select(sample =>
            Describe(sample.Rows[0] with { Reason = Doubt.Sample, Partner = sample.Partner, Score = sample.Score }) with
            {
                Loci = [.. sample.Rows.Take(LociOfSample).Select(Place)],
                LocusCount = sample.Rows.Count,
            });
        return [.. samples.Concat(across.Rows.OrderByDescending(row => (row.IsMasked, row.Score)).Select(Describe))
            .Take(most)];
    }

    private static Neighbour Rounded(Neighbour neighbour) =>
        neighbour with { Here = MathF.Round(neighbour.Here, 3), Usual = MathF.Round(neighbour.Usual, 3) };
}
