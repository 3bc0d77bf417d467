using System.Globalization;
using Gleaner.Across;
using Gleaner.Analysis;

namespace Gleaner.Reporting;

/// <summary>What the other loci contradict, with the evidence, as the page lists it.</summary>
internal static class SuspectData
{
    public static PageSample[] Samples(GleaningResult result) =>
    [
        .. from sample in result.Across?.Samples ?? []
           orderby sample.Score descending
           select new PageSample(sample.Taxon, sample.Partner, Rounded(sample.Score), sample.Rows.Count),
    ];

    /// <summary>At most so many rows: the masked ones and then the kept ones, each by falling score.</summary>
    public static PageSuspect[] Rows(GleaningResult result, Dictionary<string, int> placeOfTaxon, int most)
    {
        if (result.Across is not { } across)
        {
            return [];
        }

        Dictionary<string, int> placeOfLocus =
            result.Loci.Index().ToDictionary(locus => locus.Item.Name, locus => locus.Index);
        HashSet<Verdict> ofSamples = [.. across.Samples.SelectMany(sample => sample.Rows)];
        PageSuspect Describe(Verdict row)
        {
            var suspect = new PageSuspect(
                row.Taxon, row.Locus, row.Reason.Word(), row.Partner, Rounded(row.Score), row.IsMasked)
            {
                IsOfSample = ofSamples.Contains(row),
                Here = [.. row.NearestHere.Select(Rounded)],
                Elsewhere = [.. row.NearestElsewhere.Select(Rounded)],
            };
            return placeOfLocus.TryGetValue(AcrossResult.LocusOf(row.Locus), out int locus)
                && placeOfTaxon.TryGetValue(row.Taxon, out int taxon)
                && result.Matrix.RowOf(locus, taxon) >= 0
                ? Located(suspect with { Locus = locus }, result.Loci[locus], Census.Of(result)[locus, taxon].Residues)
                : suspect;
        }

        return [.. across.AllRows.OrderByDescending(row => (row.IsMasked, row.Score)).Take(most).Select(Describe)];
    }

    /// <summary>A gene of a supermatrix has its columns in its name, counted as the locus was when compared.</summary>
    private static PageSuspect Located(PageSuspect suspect, LocusResult locus, long residues)
    {
        int columns = locus.Alignment.ColumnCount;
        (int start, int end) = (0, columns);
        if (suspect.Place.Split(':', '-') is [_, var first, var last])
        {
            start = int.Parse(first, CultureInfo.InvariantCulture) - 1;
            end = int.Parse(last, CultureInfo.InvariantCulture);
            (start, end) = locus.IsDnaOfProtein && 3 * end <= columns ? (3 * start, 3 * end) : (start, end);
        }

        return suspect with { Start = start, End = end, Size = residues * (end - start) / columns };
    }

    private static double Rounded(double score) => Math.Round(score, 1, MidpointRounding.AwayFromZero);

    private static Neighbour Rounded(Neighbour neighbour) =>
        neighbour with { Here = MathF.Round(neighbour.Here, 3), Usual = MathF.Round(neighbour.Usual, 3) };
}
