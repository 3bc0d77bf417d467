using Gleaner.Alignments;
using Gleaner.Analysis;

namespace Gleaner.Reporting;

/// <summary>
/// Gathers the data of a run's page. It chooses from the summaries which loci get their cells shown, and then visits
/// each locus once, a few at a time and in order.
/// </summary>
internal sealed class ReportData(GleaningResult result, PageBudget budget, WorkContext work)
{
    private const int MostWarningsOfLocus = 5;
    private const int LociOfFirstScreen = 10;
    private const int LociOfThread = 16;

    private readonly Dictionary<string, int> _placeOfTaxon =
        result.Matrix.Taxa.Index().ToDictionary(taxon => taxon.Item, taxon => taxon.Index);

    /// <param name="add">Takes each locus's detail as soon as it is made.</param>
    public PageData Gather(Action<int, PageDetail> add)
    {
        var left = new RowsLeft(result, _placeOfTaxon);
        var attention = new Attention(result, left);
        PageSuspect[] suspects = SuspectData.Rows(result, _placeOfTaxon, budget.ListedSuspects);
        ViewerPlan plan = Plan(attention, suspects);

        var far = new FarTaxa();
        var loci = new PageLocus[result.Loci.Count];
        int regionsLeft = budget.ListedRegions;

        // The work was warned of when it was done in earnest; doing some again for show must stay silent.
        WorkContext silent = work with { OnWarning = null, OnNote = null, Progress = null };
        foreach (int[] chunk in Enumerable.Range(0, loci.Length).Chunk(LociOfThread * work.Threads))
        {
            // What the loci share is handed out in their order, so that the threads change nothing.
            var visits = new Visit[chunk.Length];
            foreach ((int place, int index) in chunk.Index())
            {
                bool isShown = plan.RowsOf(index) > 0;
                int regions = isShown && !plan.IsExcerpt(index) ? result.Loci[index].Regions.Count : 0;
                bool isMeasured = isShown && attention.MayBeOutgroup && far.Admit(result.Loci[index]);
                visits[place] = new Visit(index, Math.Min(regions, regionsLeft), isMeasured);
                regionsLeft -= visits[place].Regions;
            }

            silent.Batch("Drawing the report", chunk.Length, (place, inner) =>
            {
                loci[chunk[place]] = Outline(chunk[place], plan, left);
                Make(visits[place], plan, inner);
            });
            foreach (Visit visit in visits.Where(visit => visit.Detail is not null))
            {
                add(visit.Locus, visit.Detail!);
                far.Add(result.Loci[visit.Locus].Alignment.Names, visit.Remoteness);
            }
        }

        PageLeftOut[] leftOut = TaxonData.LeftOut(result, left, work);
        return new PageData(loci)
        {
            Omission = Omission(loci),
            Attention = attention.Sparing(far.Found()),
            Taxa = TaxonData.Taxa(result, left),
            Reasons = StretchData.Reasons,
            OtherMaskLines = [.. result.Skipped.SelectMany(locus => locus.MaskLines ?? [])],
            Occupancy = loci.Length > 1 ? TaxonData.Occupancy(result, left, budget.Tiles) : null,
            LeftOut = [.. leftOut.Take(budget.ListedLeftOut)],
            LeftOutCount = leftOut.Length,
            Samples = SuspectData.Samples(result),
            Suspects = suspects,
            SuspectCount = result.Across?.AllRows.Count() ?? 0,
        };
    }

    private static string? Omission(PageLocus[] loci) =>
        loci.Count(locus => locus.Share == PageShare.Whole) is var whole && whole < loci.Length
            ? $"To keep this page small, it shows {Prose.Number(whole)} of the {Prose.Number(loci.Length)} loci in "
                + "full; the last column says which. To see more of another, run Gleaner on its file alone."
            : null;

    private void Make(Visit visit, ViewerPlan plan, WorkContext inner)
    {
        (LocusResult locus, int rows) = (result.Loci[visit.Locus], plan.RowsOf(visit.Locus));
        if (rows == 0)
        {
            return;
        }

        IEnumerable<RowStretch> wanted = plan.WantedIn(visit.Locus).Select(finding => new RowStretch(
            result.Matrix.RowOf(visit.Locus, finding.Taxon), new ColumnRange(finding.Start, finding.End)));
        PageDetail detail = plan.IsExcerpt(visit.Locus)
            ? DetailData.Excerpt(locus, wanted, rows)
            : DetailData.Of(locus, wanted, rows, visit.Regions, budget.PlotWork / result.Loci.Count, inner);
        visit.Detail = PageFile.Packed(detail);
        visit.Remoteness = visit.IsMeasured ? new RowDistances(locus).Remoteness() : [];
    }

    private PageLocus Outline(int index, ViewerPlan plan, RowsLeft left)
    {
        LocusResult locus = result.Loci[index];
        IReadOnlyList<string> names = locus.Alignment.Names;
        bool hasCopies = Enumerable.Range(0, names.Count).Any(locus.IsFurtherCopy);
        PageLocus outline =
            ViewerData.Outline(locus.Name, locus.Alignment, locus.Columns.Kept.KeptCount, plan.RowsOf(index));
        return outline with
        {
            Share = plan.IsExcerpt(index) ? PageShare.Excerpt : outline.Share,
            Written = locus.Columns.Count,
            Tally = TaxonData.Tally(left.OfLocus[index], Ledger.Of(result).Loci[index].Fates, locus.Masked.Count),
            RegionCount = locus.Regions.Count,
            Characters = locus.CharacterCount,
            Warnings = result.Loci.Count > 1 && locus.Warnings.Count > 0
                ? [.. locus.Warnings.Take(MostWarningsOfLocus).Select(work.Word)]
                : null,
            Stretches = StretchData.Of(locus, _placeOfTaxon),
            MaskStep = locus.IsDnaOfProtein ? 3 : null,
            Headers = hasCopies ? names.Zip(locus.Headers).ToDictionary() : null,
        };
    }

    private ViewerPlan Plan(Attention attention, PageSuspect[] suspects)
    {
        HashSet<string> standingOut = [.. attention.Loci.Take(LociOfFirstScreen).Select(concern => concern.Name)];
        IEnumerable<Finding> suspected =
            from row in suspects
            where row.Locus is not null
            select new Finding(
                row.Locus!.Value, _placeOfTaxon[row.Taxon], row.Start, row.End, row.Size, (float)row.Score);
        return new ViewerPlan(
            [.. result.Loci.Select(locus => (locus.Alignment.RowCount, locus.Alignment.ColumnCount))],
            Enumerable.Range(0, result.Loci.Count).Where(index => standingOut.Contains(result.Loci[index].Name)),
            [[.. Enumerable.Range(0, result.Loci.Count).SelectMany(MasksOf)], [.. suspected]],
            budget);
    }

    /// <summary>To know their sizes without the cells, a row's masks share its masked residues by width.</summary>
    private IEnumerable<Finding> MasksOf(int index)
    {
        (LocusResult locus, Census census) = (result.Loci[index], Census.Of(result));
        return from stretch in locus.Masked
               group stretch by _placeOfTaxon[locus.Alignment.Names[stretch.Row]] into ofTaxon
               let width = ofTaxon.Sum(stretch => (long)stretch.Columns.Length)
               from stretch in ofTaxon
               select new Finding(
                   index,
                   ofTaxon.Key,
                   stretch.Columns.Start,
                   stretch.Columns.End,
                   census[index, ofTaxon.Key].Masked * stretch.Columns.Length / width,
                   (float)stretch.Score);
    }

    /// <summary>A locus, how many of its regions are listed, whether it is measured, and what came of it.</summary>
    private sealed record Visit(int Locus, int Regions, bool IsMeasured)
    {
        public PageDetail? Detail { get; set; }

        public double[] Remoteness { get; set; } = [];
    }
}
