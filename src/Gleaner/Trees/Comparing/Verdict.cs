using System.Globalization;

namespace Gleaner.Trees.Comparing;

/// <summary>Whether one cleaning's gene trees are better than another's, in a word and in a sentence.</summary>
internal sealed record Verdict(string Word, string Sentence)
{
    public const string Better = "better";
    public const string Worse = "worse";
    public const string Same = "no measurable difference";

    public const string Limits = "Gene trees differ from the species tree for true reasons too, so only the change "
        + "means anything. The comparison cannot show an error that all cleanings share, a better species tree, or "
        + "the good of removing a whole row, since each gene is judged on the taxa that every cleaning keeps.";

    // With fewer, the standard error is itself too uncertain, or is 0 by chance.
    private const int FewestGenes = 4;

    /// <summary>The verdict on a cleaning; null for one that is only a baseline.</summary>
    public static Verdict? Of(CleaningComparison comparison, IReadOnlyList<TreeSet> sets, int cleaning)
    {
        if (comparison.BaselineOf(cleaning) is not { } baseline)
        {
            return null;
        }

        (string subject, string other) = (Title(sets[cleaning].Cleaning), Title(sets[baseline].Cleaning));
        if (comparison.Deciding is not { Genes.Length: >= FewestGenes } measure)
        {
            return new Verdict(Same, $"Between {subject} and {other} there is {Same}, since that takes at least "
                + $"{FewestGenes} genes, and {comparison.Deciding?.Genes.Length ?? 0} could be compared.");
        }

        Estimate change = measure.Change(cleaning, baseline);
        string word = Math.Abs(change.Mean) <= measure.Margin(change) ? Same : change.Mean > 0 ? Better : Worse;
        string opening = word == Same
            ? $"Between {subject} and {other} there is {Same}: the gene trees"
            : $"The gene trees are {word} with {subject} than with {other}: they";
        string judge = comparison.Reference is null ? comparison.JudgeTitle : "the reference";
        return new Verdict(word, string.Create(
            CultureInfo.InvariantCulture,
            $"{opening} have {measure.Mean(cleaning):F1}% of the branches of {judge}, against "
            + $"{measure.Mean(baseline):F1}% (a change of {change.Mean:+0.0;-0.0;0.0} points with a standard error of "
            + $"{change.StandardError:F1}, over {Prose.Count(measure.Genes.Length, "gene")})."));
    }

    private static string Title(string cleaning) => cleaning switch
    {
        Cleaning.Own => "Gleaner's cleaning",
        Cleaning.Untouched => "the untouched loci",
        _ => cleaning,
    };
}
