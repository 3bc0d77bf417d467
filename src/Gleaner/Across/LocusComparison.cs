namespace Gleaner.Across;

/// <summary>
/// Judges each locus by the others, from their surveys alone. docs/methods.md gives the method. Time is linear in the
/// loci, and beside the surveys it holds a square of the taxa and, for each thread, a few squares of a locus's rows.
/// </summary>
internal static class LocusComparison
{
    /// <summary>A taxon with fewer loci has no usual place.</summary>
    public const int FewestLoci = 5;

    // The usual tree takes cubic time.
    private const int MostTaxa = 5000;

    /// <summary>Compares loci, whose names differ.</summary>
    /// <param name="loci">Their surveys.</param>
    /// <param name="protect">Taxa that are never masked.</param>
    /// <param name="outgroup">Taxa that are never masked for being far, alone or in a clade.</param>
    /// <param name="work">Threads and cancellation.</param>
    public static AcrossResult Compare(
        IReadOnlyList<LocusSurvey> loci, IEnumerable<string> protect, IEnumerable<string> outgroup, WorkContext work)
    {
        string[] taxa = [.. loci.Where(locus => locus.Taxa.Length >= RowSearch.FewestRows)
            .SelectMany(locus => locus.Taxa).CountBy(taxon => taxon)
            .Where(taxon => taxon.Value >= FewestLoci).Select(taxon => taxon.Key).Order(StringComparer.Ordinal)];
        if (taxa.Length is < RowSearch.FewestRows or > MostTaxa)
        {
            string need = taxa.Length > MostTaxa
                ? $"that works for up to {Prose.Number(MostTaxa)} taxa"
                : $"that needs {RowSearch.FewestRows} taxa that each have data in {FewestLoci} variable loci of "
                    + $"{RowSearch.FewestRows} to {Prose.Number(LocusSurvey.MostRows)} sequences";
            return new AcrossResult([], []) { WhyNot = $"the loci were not compared with each other: {need}" };
        }

        var usual = new UsualDistances(loci, taxa, work);
        int[] judged = [.. Enumerable.Range(0, loci.Count).Where(locus =>
            usual.Rates[locus] > 0 && usual.TaxaOf(locus).Count(taxon => taxon >= 0) >= RowSearch.FewestRows)];
        (Discordance discordance, Placement[]?[] places) = Discordance.Measure(loci, judged, usual, work);
        var found = new LocusFindings[judged.Length];
        work.For(judged.Length, i =>
            found[i] = LocusFindings.Of(loci[judged[i]], judged[i], usual, discordance, places[judged[i]]));
        var lociOfTaxa = new int[taxa.Length];
        foreach (int taxon in judged.SelectMany(usual.TaxaOf).Where(taxon => taxon >= 0))
        {
            lociOfTaxa[taxon]++;
        }

        var judge = new Judge(found, usual, lociOfTaxa, discordance);
        return judge.Decide([.. protect], [.. outgroup]) with
        {
            Rates = judged.ToDictionary(locus => loci[locus].Name, locus => usual.Rates[locus]),
            JudgedLoci = taxa.Zip(lociOfTaxa).ToDictionary(),
        };
    }
}
