namespace Gleaner.Analysis;

/// <summary>Notices loci that do not join, which nearly always means that one taxon has several names.</summary>
internal static class TaxonSharing
{
    /// <summary>
    /// Whether the loci share next to no taxa: beside the largest locus, which may well have many taxa of its own, at
    /// most a fifth of the rows have a taxon that another locus has too. A tree of such a matrix means nothing.
    /// </summary>
    public static bool IsScant(GleaningResult result)
    {
        Dictionary<string, int> lociOf = LociOfTaxa(result);
        string[] rows = [.. result.Loci.OrderByDescending(locus => locus.Alignment.RowCount).Skip(1).SelectMany(Taxa)];
        return rows.Length > 0 && 5L * rows.Count(taxon => lociOf[taxon] > 1) <= rows.Length;
    }

    /// <summary>What is amiss and its likely cause, or null.</summary>
    public static string? Warning(GleaningResult result)
    {
        if (result.Loci.Count < 2)
        {
            return null;
        }

        Dictionary<string, int> lociOf = LociOfTaxa(result);
        string[] alone = [.. lociOf.Where(taxon => taxon.Value == 1).Select(taxon => taxon.Key)];
        string found = alone.Length == lociOf.Count
            ? "no two loci share a taxon"
            : $"{Prose.Number(alone.Length)} of the {Prose.Number(lociOf.Count)} taxa occur in one locus only";
        if (IsScant(result))
        {
            return $"THE LOCI DO NOT JOIN: {found}, so a tree of this matrix would mean nothing; {Advice(alone)}";
        }

        if (2 * alone.Length > lociOf.Count && alone.Length >= 4)
        {
            return $"{found}; {Advice(alone)}";
        }

        LocusResult[] apart =
            [.. result.Loci.Where(locus => Taxa(locus).Any() && Taxa(locus).All(taxon => lociOf[taxon] == 1))];
        return apart.Length == 0
            ? null
            : $"no other locus has any taxon of {Prose.Few(apart.Select(locus => locus.Name))}; "
                + Advice([.. apart.SelectMany(Taxa)]);
    }

    private static IEnumerable<string> Taxa(LocusResult locus) =>
        locus.Alignment.Names.Where((_, row) => !locus.IsFurtherCopy(row));

    private static Dictionary<string, int> LociOfTaxa(GleaningResult result) =>
        result.Loci.SelectMany(Taxa).CountBy(taxon => taxon).ToDictionary();

    private static string Advice(string[] names)
    {
        const string Table = "correct the taxa in `taxa.tsv` and give that file to `TaxonTable`";
        bool Most(Func<string, bool> holds) => 2 * names.Count(holds) > names.Length;
        string Species(string name) => string.Join(' ', Specimen.WordsOf(name).Take(2));
        HashSet<string> respelt = HeaderStyles.Repeated([.. names.Select(Spellings.Bare)]);
        HashSet<string> species = HeaderStyles.Repeated([.. names.Select(Species)]);
        return Most(name => Specimen.AccessionOf(name) is not null && Specimen.WordsOf(name).Length < 2)
                ? $"headers such as '{names[0]}' are accessions, which name no specimen: {Table}"
            : Most(name => respelt.Contains(Spellings.Bare(name)))
                ? $"the names differ from locus to locus in case or punctuation: {Table}"
            : Most(name => species.Contains(Species(name)) && Specimen.Parse(name, _ => false) is not null)
                ? "the loci have the same species under different vouchers or numbers, which are never joined "
                    + $"unasked: {Table}, or say with `Taxon` which part of a header is the species"
            : $"if headers such as '{names[0]}' hold more than the taxon, say which part it is with `Taxon`, "
                + $"or {Table}";
    }
}
