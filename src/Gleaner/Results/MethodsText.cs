using System.Globalization;
using Gleaner.Across;
using Gleaner.Analysis;
using Gleaner.Export;
using Gleaner.Masking;
using static Gleaner.Prose;

namespace Gleaner.Results;

/// <summary>
/// <c>methods.txt</c>: a paragraph for the user's paper that says what this run did, its settings and its references.
/// </summary>
internal sealed class MethodsText
{
    private readonly References _references = new();

    public static void Write(GleaningResult result, ExportOptions export, TextWriter text)
    {
        var methods = new MethodsText();
        text.WriteLine(string.Join(' ', methods.Sentences(result)));
        if (SettingsText.Lines(result, export).ToArray() is [_, ..] settings)
        {
            text.WriteLine("\nSettings other than the defaults\n");
            text.WriteLine(string.Join('\n', settings));
        }

        if (methods._references.Cited.Count > 0)
        {
            text.WriteLine("\nReferences\n");
            text.WriteLine(string.Join('\n', methods._references.Cited));
        }
    }

    private IEnumerable<string> Sentences(GleaningResult result)
    {
        IReadOnlyList<LocusResult> loci = result.Loci;
        long columns = loci.Sum(locus => (long)locus.Alignment.ColumnCount);
        string size = $"{Count(result.TaxonCount, "taxon", "taxa")}, {Count(columns, "column")}";
        yield return loci.Count == 1
            ? $"The alignment ({size}) was prepared for phylogenetic analysis with Gleaner {GleanerVersion.Current}."
            : $"The alignments of {Count(loci.Count, "locus", "loci")} ({size}) were prepared for phylogenetic "
                + $"analysis and concatenated with Gleaner {GleanerVersion.Current}; "
                + "taxa absent from a locus were scored as missing data.";

        foreach (string sentence in AligningFiles.Sentences(loci, _references)
            .Concat(Choosing(result))
            .Concat(Masking(loci)))
        {
            yield return sentence;
        }

        if (result.Across is { WhyNot: null } across)
        {
            yield return AcrossText.Method(across, _references);
        }

        (LocusResult Locus, RegionResult Region)[] regions =
            [.. loci.SelectMany(locus => locus.Regions, (locus, region) => (locus, region))];
        if (loci.Any(locus => locus.Options.Regions != RegionSelection.None))
        {
            yield return Delimiting(regions);
        }

        // Results of format 1 were decided by another rule, on other evidence.
        if (regions.Any(entry => entry.Region.Evidence.ContainsKey("distinctGaps")))
        {
            yield return Describe(AutoRule.Default);
        }

        var byTreatment = regions
            .OrderBy(entry => entry.Region.Treatment)
            .GroupBy(entry => entry.Region.Treatment.Row().Phrase(entry.Locus.Options, entry.Region, _references));
        string[] clauses = [.. byTreatment.Select(alike =>
        {
            long characters = alike.Sum(entry => (long)entry.Region.CharacterCount);
            string outcome = characters == 0
                ? ""
                : $", which gave {Count(characters, "character")}";
            return $"{(regions.Length == 1 ? "was" : Were(alike.Count()))} {alike.Key}{outcome}";
        })];
        if (clauses.Length > 0)
        {
            yield return $"{(regions.Length == 1 ? "The region" : "Of the regions,")} {string.Join("; ", clauses)}.";
        }

        foreach (string sentence in TrimmingText.Sentences(loci, _references))
        {
            yield return sentence;
        }

        long coded = loci.Sum(locus => (long)locus.CharacterCount);
        yield return $"The final matrix held {Count(loci.Sum(locus => (long)locus.Columns.Count), "alignment column")}"
            + (coded > 0 ? $" and {Count(coded, "coded character")}." : ".");
        yield return Ledger.Of(result).Sentence();
    }

    private static string Describe(AutoRule rule) => string.Create(
        CultureInfo.InvariantCulture,
        $"That rule realigns each region with {rule.ManyGaps} or more distinct gaps, and splits its columns if "
            + $"{100 * rule.Doubtful}% or more of its aligned residue pairs are estimated to be wrong. The columns of "
            + $"other regions are kept. Gaps are coded as indel characters, except at the ends of a locus "
            + $"and in genes with fewer than {100 * rule.FewestIndels} informative indels per 100 informative sites.");

    private static IEnumerable<string> Choosing(GleaningResult result)
    {
        foreach (var alike in result.Skipped.Where(locus => locus.IsOnRequest).CountBy(locus => locus.Reason))
        {
            yield return $"A locus was left out where {alike.Key} ({Count(alike.Value, "locus", "loci")}).";
        }

        foreach (var alike in result.Loci.SelectMany(locus => locus.LeftOut).Distinct().CountBy(row => row.Reason))
        {
            yield return $"A sequence was left out where {alike.Key} ({Count(alike.Value, "taxon", "taxa")}).";
        }

        long excluded = result.Loci.Sum(locus => (long)locus.Excluded.KeptCount);
        if (excluded > 0)
        {
            yield return $"Of the columns that the input marked as excluded, {Were(excluded)} left out.";
        }

        if (result.Loci.Count(locus => locus.Frames.Count > 0 && Changes(locus)) is > 0 and int coding)
        {
            string where = result.Loci.Count > 1 ? $" ({Count(coding, "locus", "loci")})" : "";
            yield return $"Protein-coding DNA{where} was masked and treated in whole codons.";
        }
    }

    private static IEnumerable<string> Masking(IReadOnlyList<LocusResult> loci)
    {
        foreach (var alike in loci.Where(locus => locus.Masked.Count > 0).GroupBy(locus => HowMasked(locus.Options)))
        {
            long residues = alike.Sum(locus => locus.Masked.Sum(locus.ResiduesIn));
            long stretches = alike.Sum(locus => (long)locus.Masked.Count);
            yield return $"{alike.Key} This masked "
                + $"{Count(residues, "residue")} in {Count(stretches, "stretch", "stretches")}.";
        }

        if (loci.Sum(locus => locus.ApartCount) is > 0 and int apart)
        {
            yield return "A stretch that did not match the other sequences, but was shared by a few relatives or had "
                + "been misaligned, was moved to columns of its own "
                + $"({Count(apart, "stretch", "stretches")}).";
        }

        if (loci.SelectMany(locus => locus.Options.Protect).Distinct().ToArray() is [_, ..] protect)
        {
            yield return $"Nothing was masked in {List(protect)}.";
        }
    }

    private static string HowMasked(GleaningOptions options) => options.MaskTable is null
        ? MaskingText.Describe(options.Masking ?? new MaskOptions())
        : "The stretches of single sequences that a table listed were masked as missing data.";

    private static bool Changes(LocusResult locus) => locus.Masked.Count > 0 || locus.Regions.Any(Changes);

    private static bool Changes(RegionResult region) =>
        region.Treatment.Row().Columns != ColumnFate.Stay || region.CharacterCount > 0;

    private string Delimiting((LocusResult Locus, RegionResult Region)[] regions)
    {
        if (regions.Length == 0)
        {
            return "No region was ambiguously aligned.";
        }

        string how = "delimited beforehand";
        if (regions.All(entry => entry.Locus.Options.Regions == RegionSelection.Auto))
        {
            how = $"delimited automatically by {(regions.Length == 1 ? "its" : "their")} conserved flanks";
            how += regions.Any(entry => Changes(entry.Region))
                ? $", following {_references.Authors(Citation.Inaase)} and {_references.Authors(Citation.PicsOrd)}"
                : "";
        }

        string choice = regions.Any(entry => entry.Region.Evidence.Count > 0)
            ? ", and Gleaner's automatic rule chose the treatment"
            : "";
        string columns = Count(regions.Sum(entry => (long)entry.Region.Columns.Length), "column");
        return regions.Length == 1
            ? $"One ambiguously aligned region ({columns}) was {how}{choice}."
            : $"In all, {Number(regions.Length)} ambiguously aligned regions ({columns}) were {how}{choice}.";
    }
}
