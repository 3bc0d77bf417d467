using Gleaner.Alignments;
using Gleaner.Analysis;

namespace Gleaner.Reporting;

/// <summary>
/// Gathers the data of a run's page. It chooses from the summaries which loci get their cells shown, and then visits
/// each of those once, in order.
/// </summary>
internal sealed class ReportData(GleaningResult result, PageBudget budget, WorkContext work)
{
    private const int MostWarningsOfLocus = 5;
    private const int LociOfFirstScreen = 10;

    private readonly Dictionary<string, int> _placeOfTaxon =
        result.Matrix.Taxa.Index().ToDictionary(taxon => taxon.Item, taxon => taxon.Index);

    /// <param name="add">Takes each locus's detail as soon as it is made.</param>
    public PageData Gather(Action<int, PageDetail> add)
    {
        var left = new RowsLeft(result, _placeOfTaxon);
        var attention = new Attention(result, left);
        PageLocus[] loci = [.. result.Loci.Select((_, index) => Outline(index, left))];
        PageSuspect[] suspects = SuspectData.Rows(result, _placeOfTaxon, budget.ListedSuspects);
        IEnumerable<int> standingOut = attention.Loci.Take(LociOfFirstScreen)
            .Select(concern => Array.FindIndex(loci, locus => locus.Name == concern.Name));
        var plan = new ViewerPlan(loci, standingOut, Findings(loci, suspects), budget);

        var far = new FarTaxa();

        // The work was warned of when it was done in earnest; doing some again for show must stay silent.
        var details = new DetailData(budget, work with { OnWarning = null, OnNote = null, Progress = null });
        foreach (int index in Enumerable.Range(0, loci.Length).Where(index => plan.RowsOf(index) > 0))
        {
            work.Cancellation.ThrowIfCancellationRequested();
            LocusResult locus = result.Loci[index];
            IEnumerable<RowStretch> wanted = plan.WantedIn(index).Select(finding => new RowStretch(
                result.Matrix.RowOf(index, finding.Taxon), new ColumnRange(finding.Start, finding.End)));
            (int rows, bool isExcerpt) = (plan.RowsOf(index), plan.IsExcerpt(index));
            add(index, isExcerpt ? DetailData.Excerpt(locus, wanted, rows) : details.Of(locus, wanted, rows));
            loci[index] = loci[index] with
            {
                Share = isExcerpt ? PageShare.Excerpt : ViewerData.ShareOf(rows, loci[index].Rows),
            };
            if (attention.MayBeOutgroup)
            {
                far.Add(locus);
            }
        }

        PageLeftOut[] leftOut = TaxonData.LeftOut(result, left, work);
        return new PageData(loci)
        {
            Omission = Omission(loci),
            Attention = attention.Sparing(far.Found()),
            Taxa = TaxonData.Taxa(result, left),
            Reasons = StretchData.Reasons,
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

    private PageLocus Outline(int index, RowsLeft left)
    {
        LocusResult locus = result.Loci[index];
        IReadOnlyList<string> names = locus.Alignment.Names;
        bool hasCopies = Enumerable.Range(0, names.Count).Any(locus.IsFurtherCopy);
        return ViewerData.Outline(locus.Name, locus.Alignment, locus.Columns.Kept.KeptCount, rowCount: 0) with
        {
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

    /// <summary>The suspects and the masks, without the stretches that are set apart.</summary>
    private List<Finding> Findings(PageLocus[] loci, PageSuspect[] suspects)
    {
        List<Finding> findings =
        [
            .. from row in suspects
               where row.Locus is not null
               select new Finding(
                   row.Locus!.Value, _placeOfTaxon[row.Taxon], row.Start, row.End, row.Size, (float)row.Score)
               {
                   IsSuspect = true,
               },
        ];
        for (int locus = 0; locus < loci.Length; locus++)
        {
            foreach ((int taxon, int start, int end, int size, int tenths, int reason) in StretchData.In(loci[locus]))
            {
                if (reason >= 0)
                {
                    findings.Add(new Finding(locus, taxon, start, end, size, tenths / 10f));
                }
            }
        }

        return findings;
    }
}
