using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Trimming;

namespace Gleaner.Reporting;

/// <summary>What the page shows of a locus that is opened.</summary>
internal static class DetailData
{
    // Each row that needs relatives is compared with all others, so a large locus finds them for the first few only.
    private const double MostComparedCells = 2e9;

    /// <summary>Only the wanted rows and their nearest relatives.</summary>
    public static PageDetail Excerpt(LocusResult locus, IEnumerable<RowStretch> wanted, int rowCount)
    {
        int[] rows = [.. WithRelatives(locus, wanted).Take(rowCount).Order()];
        return new PageDetail(ViewerData.Of(locus, rows, scores: null) with
        {
            Names = Array.ConvertAll(rows, row => locus.Alignment.Names[row]),
            Rows = [.. Enumerable.Range(0, rows.Length)],
        });
    }

    /// <summary>Where not all rows fit, up to three quarters of those shown are wanted ones and relatives.</summary>
    public static PageDetail Of(
        LocusResult locus, IEnumerable<RowStretch> wanted, int rowCount, int listed, double plotWork, WorkContext work)
    {
        int[] rows = [.. Enumerable.Range(0, locus.Alignment.RowCount)];
        if (rowCount < rows.Length)
        {
            int[] first = [.. WithRelatives(locus, wanted).Take(3 * rowCount / 4)];
            rows = [.. first.Concat(EvenSample.Of([.. rows.Except(first)], rowCount - first.Length)).Order()];
        }

        PageRegion[] regions =
            [.. locus.Regions.Take(listed).Select(region => RegionData.Of(locus, region, rows, work))];
        var diagnostics = new LocusDiagnostics(locus);
        AddCongruence(locus, diagnostics, regions, plotWork, work);

        // Only where entropy decided the trimming must the curve be the very one that did.
        bool isScored = locus.Options.Trimming.Methods.HasFlag(TrimMethods.Entropy);
        return new PageDetail(ViewerData.Of(locus, rows, isScored ? diagnostics.Scores(work) : null))
        {
            Regions = regions,
            Stops = [.. StretchData.Stops(locus)
                .SelectMany(stop => (int[])[stop.Row, stop.Columns.Start, stop.Columns.End])],
            Stationary = locus.Stationary is { } tests ? StationaryData.Of(tests, locus.Alignment) : null,
        };
    }

    private static IEnumerable<int> WithRelatives(LocusResult locus, IEnumerable<RowStretch> wanted)
    {
        var distances = new Lazy<RowDistances>(() => new RowDistances(locus));
        double searches = MostComparedCells / locus.Alignment.RowCount / locus.Alignment.ColumnCount;
        return wanted.SelectMany((stretch, rank) => rank < searches
                ? distances.Value.Nearest(stretch.Row, stretch.Columns, ViewerPlan.Relatives).Prepend(stretch.Row)
                : [stretch.Row])
            .Distinct();
    }

    private static void AddCongruence(
        LocusResult locus, LocusDiagnostics diagnostics, PageRegion[] pages, double workLeft, WorkContext work)
    {
        var chosen = new List<int>();
        foreach (int place in Enumerable.Range(0, pages.Length).Where(place => pages[place].Ordination is not null))
        {
            double cost = diagnostics.WorkFor(locus.Regions[place]);
            if (cost <= workLeft)
            {
                workLeft -= cost;
                chosen.Add(place);
            }
        }

        work.Batch("Drawing the report", chosen.Count, chosen.Count > 1, (task, inner) =>
        {
            int place = chosen[task];
            pages[place] = pages[place].WithCongruence(diagnostics.Congruence(locus.Regions[place], inner));
        });
    }
}
