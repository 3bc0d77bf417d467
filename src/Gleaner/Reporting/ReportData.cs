using Gleaner.Alignments;
using Gleaner.Analysis;

namespace Gleaner.Reporting;

/// <summary>Spends a budget on the loci, then asks for just the diagnostics that the page will show.</summary>
internal sealed class ReportData(GleaningResult result, PageBudget budget, WorkContext work)
{
    private const string TooLarge = "To keep this page small and quick to make,";
    private const int MostWarningsOfLocus = 5;
    private const int RowsOfSplit = 24;

    // Fewer columns give a few distances only, and such regions are so many that they would use up the plots.
    private const int FewestPlottedColumns = 8;

    private readonly Census _census = Census.Of(result);
    private readonly Ledger _ledger = Ledger.Of(result);
    private readonly PageLocus[] _pages = new PageLocus[result.Loci.Count];
    private readonly List<Action<WorkContext>> _tasks = [];
    private int _regionsLeft = budget.ListedRegions;
    private int _stretchesLeft = budget.ListedStretches;
    private int _plotsLeft = budget.PlottedRegions;
    private double _plotWorkLeft = budget.PlotWork;
    private long _splitCellsLeft = budget.SplitCells;

    public PageData Gather()
    {
        // The page opens on the first locus. After it, those that lost most need a look.
        int[] order = [.. Enumerable.Range(0, _pages.Length)
            .OrderByDescending(index => index == 0 ? double.MaxValue : _ledger.Loci[index].Fates.LostShare)];
        int[] viewerRows = budget.ViewerRows([.. order.Select(index => result.Loci[index].Alignment)]);
        foreach ((int index, int rows) in order.Zip(viewerRows))
        {
            Plan(index, rows);
        }

        // The work was warned of when it was done in earnest; doing some again for show must stay silent.
        WorkContext silent = work with { OnWarning = null, OnNote = null };
        silent.Batch("Drawing the report", _tasks.Count, _tasks.Count > 1, (task, inner) => _tasks[task](inner));

        int inFull = _pages.Count(page => page.Omissions.Count == 0);
        string omission = $"{TooLarge} it shows {Prose.Number(inFull)} of the {Prose.Number(_pages.Length)} loci in "
            + "full; the last column says which. To see more of another, run Gleaner on its file alone.";
        PageLeftOut[] leftOut = TaxonData.LeftOut(result, work);
        return new PageData(_pages)
        {
            Omission = inFull < _pages.Length ? omission : null,
            Taxa = TaxonData.Taxa(result, _census),
            Occupancy = _pages.Length > 1 ? TaxonData.Occupancy(_census, budget.Tiles) : null,
            LeftOut = [.. leftOut.Take(budget.ListedLeftOut)],
            LeftOutCount = leftOut.Length,
            Suspects = SuspectData.Of(result, budget.ListedSuspects),
            SuspectCount = result.Across is { } across ? across.Samples.Count + across.Rows.Count : 0,
        };
    }

    private void Plan(int index, int viewerRows)
    {
        LocusResult locus = result.Loci[index];
        (Alignment alignment, ColumnMap columns) = (locus.Alignment, locus.Columns);
        PageRegion[] regions =
            [.. locus.Regions.Take(_regionsLeft).Select(region => RegionData.Of(locus, region, work))];
        PageStretch[] stretches = StretchData.Of(locus, _stretchesLeft);
        _regionsLeft -= regions.Length;
        _stretchesLeft -= stretches.Length;

        List<string> omissions = [.. ViewerData.Omissions(alignment, viewerRows, columns.Hidden.Count > 0)];
        if (regions.Length < locus.Regions.Count)
        {
            omissions.Add($"{TooLarge} it lists {Prose.Number(regions.Length)} of this locus's "
                + $"{Prose.Count(locus.Regions.Count, "region")}. All are in regions.tsv.");
        }

        if (_stretchesLeft == 0 && stretches.Length < columns.Hidden.Count + locus.Apart.Count)
        {
            omissions.Add($"{TooLarge} it lists and marks {Prose.Number(stretches.Length)} of this locus's "
                + $"{Prose.Count(columns.Hidden.Count + locus.Apart.Count, "stretch", "stretches")}. See masked.tsv.");
        }

        if (viewerRows > 0)
        {
            var diagnostics = new LocusDiagnostics(locus);
            _tasks.Add(inner => _pages[index] = _pages[index] with
            {
                View = ViewerData.Pack(locus, viewerRows, diagnostics.Scores(inner)),
            });
            int bare = Enumerable.Range(0, regions.Length).Count(place => !Plan(locus, diagnostics, regions, place));
            if (bare > 0)
            {
                omissions.Add($"{TooLarge} {Prose.Count(bare, "region here lacks", "regions here lack")} plots.");
            }
        }

        _pages[index] = new PageLocus(
            locus.Name, alignment.Type, alignment.RowCount, alignment.ColumnCount, columns.Kept.KeptCount)
        {
            Written = columns.Count,
            Tally = _census.Loci[index].ForPage(_ledger.Loci[index].Fates),
            RegionCount = locus.Regions.Count,
            Characters = locus.CharacterCount,
            Warnings = _pages.Length > 1 ? [.. locus.Warnings.Take(MostWarningsOfLocus).Select(work.Word)] : [],
            Omissions = omissions,
            Regions = regions,
            Stretches = stretches,
            Stationary = locus.Stationary is { } tests ? StationaryData.Of(tests, alignment, viewerRows > 0) : null,
        };
    }

    /// <summary>Queues those plots of a region that the budget allows, and tells whether that is all of them.</summary>
    private bool Plan(LocusResult locus, LocusDiagnostics diagnostics, PageRegion[] pages, int place)
    {
        RegionResult region = locus.Regions[place];
        long splitCells =
            (long)Math.Min(RowsOfSplit, locus.Alignment.RowCount) * (region.Columns.Length + pages[place].Written);
        ColumnSplit? split = splitCells <= _splitCellsLeft ? region.Split : null;
        _splitCellsLeft -= split is null ? 0 : splitCells;

        string? needless = WhyNeedless(region);
        double plotWork = needless is null && _plotsLeft > 0 ? diagnostics.WorkFor(region) : double.PositiveInfinity;
        bool isPlotted = plotWork <= _plotWorkLeft;
        if (isPlotted)
        {
            _plotWorkLeft -= plotWork;
            _plotsLeft--;
        }
        else
        {
            pages[place] = pages[place] with { NoPlot = needless ?? $"{TooLarge} this region is not ordinated." };
        }

        if (isPlotted || split is not null)
        {
            _tasks.Add(inner =>
            {
                PageRegion page = pages[place] with
                {
                    Split = split is null ? null : SplitSample.Of(locus, region.Columns, split, RowsOfSplit),
                };
                pages[place] = isPlotted ? page.WithPlots(diagnostics.Diagnose(region, inner)) : page;
            });
        }

        return (isPlotted || needless is not null) && (split is not null || region.Split is null);
    }

    private static string? WhyNeedless(RegionResult region) => region switch
    {
        { DistinctStrings: < 2 } => "No ordination: no two rows here differ.",
        { Columns.Length: < FewestPlottedColumns, Coding: null or { Ordination: null } } =>
            $"No ordination: the region has fewer than {FewestPlottedColumns} columns.",
        _ => null,
    };
}
