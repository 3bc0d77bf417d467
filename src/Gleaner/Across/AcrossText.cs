namespace Gleaner.Across;

/// <summary>The comparison of loci in words.</summary>
internal static class AcrossText
{
    /// <summary>What <c>methods.txt</c> says of a comparison that took place.</summary>
    public static string Method(AcrossResult across, References references)
    {
        int masked = across.Rows.Count(row => row.IsMasked);
        var placement = new Citation(
            "Desper and Gascuel 2002",
            "Desper R, Gascuel O (2002) Fast and accurate phylogeny reconstruction algorithms based on the "
                + "minimum-evolution principle. Journal of Computational Biology 9:687-705.");
        return "To find paralogues, contaminants and swapped samples, each sequence was placed by balanced minimum "
            + $"evolution ({references.Cite(placement)}) on a tree of the average distances over all loci. "
            + $"In all, {Prose.Count(across.AllRows.Count(), "sequence")} conflicted with the other loci, of which "
            + $"{(masked == 0 ? "none was" : Prose.Were(masked))} masked whole.";
    }

    /// <summary>The reason as <c>suspects.tsv</c> and the report give it.</summary>
    public static string Word(this Doubt reason) => reason switch
    {
        Doubt.Far => "far",
        Doubt.Copy => "copy",
        Doubt.Swap => "swap",
        Doubt.Misplaced => "misplaced",
        Doubt.Clade => "clade",
        _ => "sample",
    };

    /// <summary>What the user should look at, a line each.</summary>
    public static IEnumerable<string> Warnings(AcrossResult? across)
    {
        if (across is null)
        {
            yield break;
        }

        Verdict[] masked = [.. across.Rows.Where(row => row.IsMasked)];
        if (masked.Length > 0)
        {
            yield return $"{Prose.Count(masked.Length, "sequence was", "sequences were")} masked whole for "
                + $"conflicting with the other loci: {Worst(masked)}; check `suspects.tsv`, and keep a correct "
                + "sequence with `Protect` or `MaskTable`";
        }

        if (across.Samples.Count > 0)
        {
            IEnumerable<string> samples = across.Samples.OrderByDescending(sample => sample.Rows.Count).Select(sample =>
                $"'{sample.Taxon}' ({Prose.Number(sample.Rows.Count)} of "
                + Prose.Count(across.JudgedLoci[sample.Taxon], "locus", "loci")
                + (sample.Partner is null ? ")" : $", near '{sample.Partner}')"));
            yield return $"{Prose.Count(across.Samples.Count, "taxon is", "taxa are")} out of place in many loci: "
                + $"{Prose.Few(samples)}; such a sample may be mixed or a hybrid, and was kept; "
                + "`DropRows` leaves it out";
        }
    }

    /// <summary>What was found and left as it is, or why nothing was sought.</summary>
    public static IEnumerable<string> Notes(AcrossResult? across)
    {
        if (across?.WhyNot is { } reason)
        {
            yield return reason;
        }

        Verdict[] kept = [.. across?.Rows.Where(row => !row.IsMasked) ?? []];
        if (kept.Length > 0)
        {
            yield return $"{Prose.Count(kept.Length, "sequence conflicts", "sequences conflict")} with the other "
                + $"loci, but not clearly enough to be masked: {Worst(kept)}; see `suspects.tsv`";
        }
    }

    private static string Meaning(Doubt reason) => reason switch
    {
        Doubt.Far => "on a long branch",
        Doubt.Copy => "nearly identical to a distant taxon",
        Doubt.Swap => "swapped with another taxon",
        Doubt.Clade => "on an unusual shared branch",
        _ => "misplaced",
    };

    // The rows of a clade are one finding.
    private static string Worst(IEnumerable<Verdict> rows) => Prose.Few(
        from row in rows
        orderby row.Score descending
        group row by (row.Locus, Taxon: row.Reason == Doubt.Clade ? null : row.Taxon) into finding
        let first = finding.First()
        select finding.Count() > 1
            ? $"{Prose.Count(finding.Count(), "sequence")} in {first.Locus} ({Meaning(first.Reason)})"
            : $"'{first.Taxon}' in {first.Locus} ({Meaning(first.Reason)})",
        most: 3);
}
