using static System.FormattableString;

namespace Gleaner.Trees.Comparing;

/// <summary>
/// Whether one cleaning's gene trees are better than another's. Their branching decides; where that shows nothing,
/// a clear change in their branch lengths does, and the sentence says so.
/// </summary>
/// <param name="Word">The outcome.</param>
/// <param name="Basis">The key of the measure that decided; empty where none did.</param>
/// <param name="Sentence">The outcome with its figures.</param>
internal sealed record Verdict(string Word, string Basis, string Sentence)
{
    public const string Limits = "Gene trees differ from the species tree for true reasons too, so only the change "
        + "means anything. The comparison cannot show an error that all cleanings share, a better species tree, or "
        + "the benefit of removing a whole sequence, since each gene is judged on the taxa that all cleanings keep.";

    private const string Same = "no measurable difference";

    // With fewer, the standard error is itself too uncertain, or is 0 by chance.
    private const int FewestGenes = 4;

    // Any change of the model moves all lengths a little in one direction, which a paired test would find.
    private const double LeastShareOfMisfit = 0.1;

    /// <summary>The verdict on a cleaning; null for one that is only a baseline.</summary>
    public static Verdict? Of(CleaningComparison comparison, IReadOnlyList<TreeSet> sets, int cleaning)
    {
        if (comparison.BaselineOf(cleaning) is not { } baseline)
        {
            return null;
        }

        (string subject, string other) = (Title(sets[cleaning].Cleaning), Title(sets[baseline].Cleaning));
        if (comparison.Deciding is not { Genes.Length: >= FewestGenes } branching)
        {
            return new Verdict(Same, "", $"Between {subject} and {other} there is {Same}, since that takes at least "
                + $"{FewestGenes} genes, and {comparison.Deciding?.Genes.Length ?? 0} could be compared.");
        }

        Estimate change = branching.Change(cleaning, baseline);
        string judge = comparison.Reference is null ? comparison.JudgeTitle : "the reference";
        string figures = Invariant($"have {branching.Mean(cleaning):F1}% of the branches of {judge}, against ")
            + Invariant($"{branching.Mean(baseline):F1}% ({Spoken(change, branching)})");
        if (Math.Abs(change.Mean) > branching.Margin(change))
        {
            string word = WordOf(change.Mean > 0);
            return new Verdict(
                word, branching.Key, $"The gene trees are {word} with {subject} than with {other}: they {figures}.");
        }

        Measure lengths = comparison.Lengths;
        Estimate misfit = lengths.Change(cleaning, baseline);
        double least = Math.Max(lengths.Margin(misfit), LeastShareOfMisfit * lengths.Mean(baseline));
        bool branchingDisagrees = (misfit.Mean < 0 ? -change.Mean : change.Mean) > 2 * change.StandardError;
        if (lengths.Genes.Length >= FewestGenes && Math.Abs(misfit.Mean) > least && !branchingDisagrees)
        {
            string word = WordOf(misfit.Mean < 0);
            return new Verdict(word, lengths.Key, $"The gene trees are {word} with {subject} than with {other} in "
                + Invariant($"their branch lengths, whose error is {lengths.Mean(cleaning):F1} ")
                + Invariant($"against {lengths.Mean(baseline):F1} ({Spoken(misfit, lengths)}), though not measurably ")
                + $"in their branching: they {figures}.");
        }

        return new Verdict(Same, "", $"Between {subject} and {other} there is {Same}: the gene trees {figures}.");
    }

    private static string WordOf(bool isBetter) => isBetter ? "better" : "worse";

    private static string Spoken(Estimate change, Measure measure) =>
        Invariant($"a change of {change.Mean:+0.0;-0.0;0.0} with a standard error of {change.StandardError:F1}, over ")
        + Prose.Count(measure.Genes.Length, "gene");

    private static string Title(string cleaning) => cleaning switch
    {
        Cleaning.Own => "Gleaner's cleaning",
        Cleaning.Untouched => "the uncleaned loci",
        _ => cleaning,
    };
}
