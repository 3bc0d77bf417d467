using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;
using Gleaner.Analysis;
using Gleaner.Trimming;
using static Gleaner.Trimming.TrimPhrases;

namespace Gleaner.Results;

/// <summary>The sentences of <c>methods.txt</c> on trimming, with each setting that changes the result.</summary>
internal sealed class TrimmingText(Alignment alignment, TrimOptions options, References references)
{
    /// <summary>Whole sentences; loci that were trimmed alike share theirs. None where nothing was asked for.</summary>
    public static IEnumerable<string> Sentences(IReadOnlyList<LocusResult> loci, References references) => loci
        .SelectMany(locus => new TrimmingText(locus.Alignment, locus.Options.Trimming, references).Statements())
        .GroupBy(statement => statement)
        .Select(alike => alike.Count() == loci.Count
            ? $"{char.ToUpperInvariant(alike.Key[0])}{alike.Key[1..]}."
            : $"In {Prose.Count(alike.Count(), "locus", "loci")}, {alike.Key}.");

    private static string Named(GeneticCode code) => $"genetic code {code.Id}";

    private IEnumerable<string> Statements()
    {
        string steps = string.Join(", then ", ColumnSteps().OfType<string>());
        string?[] statements =
        [
            options.MaskStops is { } stops ? $"stop codons ({Named(stops)}) were masked" : null,
            steps == "" ? null : $"columns were {steps}",
            options.Codons is { } code ? $"codons ({Named(code)}) were kept or removed whole" : null,
            options.UnknownAsGaps ? "unknown residues counted as gaps in trimming" : null,
            options.MinOverlap is { } overlap
                ? $"sequences were dropped unless {Percent(overlap.Row)} of their positions overlapped "
                    + $"{Percent(overlap.Residue)} of the other sequences, as in trimAl ({references.Cite(TrimAl)})"
                : null,
            options.UpdateCoordinates ? "the coordinates in the names were moved to the trimmed ends" : null,
        ];
        return statements.OfType<string>();
    }

    private string?[] ColumnSteps() =>
    [
        options.KeepColumns is { } kept ? $"limited to {kept}" : null,
        options.DropColumns is { } dropped ? $"removed at {dropped}" : null,
        options.DropInserts ? "removed where they were insertions to the profile" : null,
        .. Rules(comeLast: false),
        options.MaxGaps is { } gaps ? $"removed where more than {Percent(gaps)} of the sequences had a gap" : null,
        options.ReferenceRow is { } row ? $"removed where {row} had a gap" : null,
        options.InformativeOnly ? "removed unless parsimony-informative" : null,
        options.VariableOnly ? "removed unless variable" : null,
        options.MinBlock is > 1 and int block ? $"removed where they formed blocks shorter than {block}" : null,
        options.EndsOnly ? "restored between the first and the last kept column" : null,
        .. Rules(comeLast: true),
    ];

    private IEnumerable<string> Rules(bool comeLast) => TrimRuleTable.Chosen(options.Methods)
        .Where(rule => (rule.Keep is null) == comeLast)
        .Select(rule => rule.Phrase(new TrimPhrases(rule, alignment, options, references)));
}
