using Gleaner.Masking;

namespace Gleaner.Analysis;

/// <summary>
/// Names the rows, loci and taxa that lose much, a line for each kind. All losses count, but nothing is said where the
/// user asked for every one of them.
/// </summary>
internal static class LossWarnings
{
    private const string Remedy =
        "check the masks in `report.html`, and undo a wrong one with `Protect` or `MaskTable`";

    public static IEnumerable<string> Of(GleaningResult result)
    {
        bool isOnlyLocus = result.Loci.Count == 1;
        var ledger = Ledger.Of(result);
        // The comparison of the loci has a warning of its own.
        HashSet<(string, string)> named =
            [.. result.Across?.Rows.Where(row => row.IsMasked).Select(row => (row.Locus, row.Taxon)) ?? []];
        string[] rows = Worst(
            from locus in result.Loci
            from row in locus.Alignment.Names.Zip(RowFates.Of(locus))
            where IsMuch(row.Second, MaskWarnings.MuchOfRow) && !named.Contains((locus.Name, row.First))
            select (isOnlyLocus ? $"'{row.First}'" : $"'{row.First}' in {locus.Name}", row.Second));
        if (rows.Length > 0)
        {
            yield return $"{Prose.Count(rows.Length, "sequence loses", "sequences lose")} a quarter or more of "
                + $"{(rows.Length == 1 ? "its" : "their")} residues: {Prose.Few(rows)}; {Remedy}";
        }

        string[] loci = Worst(ledger.Loci.Where(locus => IsMuch(locus.Fates, MaskWarnings.MuchOfAlignment)));
        if (loci.Length > 0)
        {
            yield return isOnlyLocus
                ? OfOnlyLocus(ledger.Total)
                : $"{Prose.Count(loci.Length, "locus loses", "loci lose")} {100 * MaskWarnings.MuchOfAlignment:0}% or "
                    + $"more of all residues: {Prose.Few(loci)}; {MaskWarnings.CheckLocus}";
        }

        string[] taxa = Worst(ledger.Taxa.Where(taxon => IsMuch(taxon.Fates, MaskWarnings.MuchOfAlignment))
            .Select(taxon => ($"'{taxon.Name}'", taxon.Fates)));
        if (taxa.Length > 0 && !isOnlyLocus)
        {
            yield return $"{Prose.Count(taxa.Length, "taxon loses", "taxa lose")} "
                + $"{100 * MaskWarnings.MuchOfAlignment:0}% or more over all loci: {Prose.Few(taxa)}; "
                + "such a sample may be poorly assembled, or too divergent to align: look at it in `report.html`, "
                + "and leave it out with `DropRows` if need be";
        }
    }

    // What the user asked for is no sign of a bad locus.
    private static string OfOnlyLocus(ResidueFates fates)
    {
        long unasked = fates.Masked + fates.Alone;
        string loss = $"{Ledger.Percent(fates.Lost, fates.Read)} of all residues are removed";
        return 2 * unasked > fates.Lost
            ? $"{loss}; {MaskWarnings.CheckLocus}"
            : $"{loss}, most of them as your options or your file ask; check that you want so much left out";
    }

    private static bool IsMuch(ResidueFates fates, double share) =>
        fates.Masked + fates.Alone > 0 && fates.LostShare >= share;

    private static string[] Worst(IEnumerable<(string Name, ResidueFates Fates)> losers) => [.. losers
        .OrderByDescending(loser => loser.Fates.LostShare)
        .Select(loser => $"{loser.Name} ({100 * loser.Fates.Lost / loser.Fates.Read}%)")];
}
