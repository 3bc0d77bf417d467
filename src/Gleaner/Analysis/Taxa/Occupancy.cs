using Gleaner.Alignments;

namespace Gleaner.Analysis;

/// <summary>Leaves out named rows and copies, loci without data, and the loci and taxa short of a quorum.</summary>
internal static class Occupancy
{
    /// <summary>The loci that stay. Those that go are added to <paramref name="skipped"/>.</summary>
    public static List<LocusResult> Choose(
        IReadOnlyList<LocusResult> all, TaxonOptions options, List<SkippedLocus> skipped, WorkContext work)
    {
        List<LocusResult> loci = [.. Copies.Settle(NamedRows.Drop(all, options, skipped, work), options.Copies, work)];
        bool isOnlyLocus = loci.Count + skipped.Count == 1;
        LeaveOut(
            locus => locus.Alignment.RowCount == 0 || !(isOnlyLocus || TaxaWithData(locus).Any()),
            locus => new(Place(locus), locus.Alignment.RowCount == 0 ? "no sequence is left" : "it holds no residue"));
        if (options is { MinTaxa: null, MinLoci: null })
        {
            return loci;
        }

        int leastTaxa = options.MinTaxa?.Of(loci.SelectMany(TaxaWithData).Distinct().Count()) ?? 1;
        int leastLoci = options.MinLoci?.Of(loci.Count) ?? 0;

        // Each limit may push others under the other, so both are applied until both hold.
        while (true)
        {
            LeaveOut(
                locus => TaxaWithData(locus).Count() < leastTaxa,
                locus => new(Place(locus), $"it has data for fewer than {Prose.Count(leastTaxa, "taxon", "taxa")}")
                {
                    IsOnRequest = true,
                });
            Dictionary<string, int> lociOf = loci.SelectMany(TaxaWithData).CountBy(taxon => taxon).ToDictionary();
            bool IsRare(string name) => lociOf.GetValueOrDefault(CopyMarks.TaxonOf(name)) < leastLoci;
            if (!loci.Any(locus => locus.Alignment.Names.Any(IsRare)))
            {
                return loci;
            }

            string reason = $"it has data in fewer than {Prose.Count(leastLoci, "locus", "loci")}";
            loci = loci.ConvertAll(locus => locus.WithoutRows(row => IsRare(locus.Alignment.Names[row]), reason));
        }

        void LeaveOut(Func<LocusResult, bool> fails, Func<LocusResult, SkippedLocus> note)
        {
            ILookup<bool, LocusResult> byFailing = loci.ToLookup(fails);
            skipped.AddRange(byFailing[true].Select(note));
            loci = [.. byFailing[false]];
        }
    }

    private static string Place(LocusResult locus) => locus.Alignment.Source ?? locus.Name;

    private static IEnumerable<string> TaxaWithData(LocusResult locus) =>
        Enumerable.Range(0, locus.Alignment.RowCount).Where(locus.Alignment.HasData)
            .Select(row => CopyMarks.TaxonOf(locus.Alignment.Names[row])).Distinct();
}
