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
            + $"evolution ({references.Cite(placement)}) on the tree of the taxa's usual distances over all loci. "
            + $"The other loci contradicted {Prose.Count(across.AllRows.Count(), "sequence")}, of which "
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
            yield return $"{Prose.Count(masked.Length, "row was", "rows were")} masked whole, because the other loci "
                + $"contradict {(masked.Length == 1 ? "it" : "them")}: {Worst(masked)}; suspects.tsv lists them, and "
                + "`Protect` or `MaskTable` overrules it";
        }

        if (across.Samples.Count > 0)
        {
            IEnumerable<string> samples = across.Samples.OrderByDescending(sample => sample.Rows.Count).Select(sample =>
                $"'{sample.Taxon}' ({Prose.Number(sample.Rows.Count)} of "
                + Prose.Count(across.JudgedLoci[sample.Taxon], "locus", "loci")
                + (sample.Partner is null ? ")" : $", near '{sample.Partner}')"));
            yield return $"{Prose.Count(across.Samples.Count, "taxon is", "taxa are")} out of place in many loci: "
                + $"{Prose.Few(samples)}; such a sample may be mixed or a hybrid, and its rows were kept";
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
            yield return $"{Prose.Count(kept.Length, "row disagrees", "rows disagree")} with the other loci, and "
                + $"{(kept.Length == 1 ? "was" : "were")} kept: {Worst(kept)}; see suspects.tsv";
        }
    }

    // The rows of a clade are one finding.
    private static string Worst(IEnumerable<Verdict> rows) => Prose.Few(
        from row in rows
        orderby row.Score descending
        group row by (row.Locus, Taxon: row.Reason == Doubt.Clade ? null : row.Taxon) into finding
        let first = finding.First()
        select finding.Count() > 1
            ? $"{Prose.Count(finding.Count(), "row")} in {first.Locus} ({first.Reason.Word()})"
            : $"'{first.Taxon}' in {first.Locus} ({first.Reason.Word()})",
        most: 3);
}
