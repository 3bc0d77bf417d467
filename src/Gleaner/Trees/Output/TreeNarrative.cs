using Gleaner.Phylogeny;
using Gleaner.Trees.Comparing;

namespace Gleaner.Trees.Output;

/// <summary>What the terminal and the page say of the trees.</summary>
internal static class TreeNarrative
{
    private const string SpeciesTitle = "species tree";
    private const string JoinedTitle = "tree of all loci";

    public static IEnumerable<string> Sentences(BuiltTrees built)
    {
        TreeSet own = built.Own;
        string genes = Prose.Count(own.GeneTrees.Count, "gene tree");
        string trees = own.Genes.Count == 1 ? "the tree"
            : own.Concatenated is null ? genes
            : $"{genes} and the tree of the concatenated loci";
        string species = built.Astral is { } astral ? $", and {astral.Title} {astral.Version} the species tree" : "";
        yield return $"IQ-TREE {built.IqTree.Version} built {trees}"
            + $"{(built.Options.Fast ? " by its quick search" : "")}{species}.";
        yield return Roots(built);
        if (built.Comparison is not { } comparison)
        {
            yield break;
        }

        Verdict[] verdicts =
            [.. built.Sets.Select((_, index) => Verdict.Of(comparison, built.Sets, index)).OfType<Verdict>()];
        foreach (Verdict verdict in verdicts)
        {
            yield return verdict.Sentence;
        }

        double share = comparison.MainAgreement(0, set => own.Species is null ? set.Concatenated : set.Species);
        if (share >= 0)
        {
            string main = own.Species is null ? JoinedTitle : SpeciesTitle;
            yield return FormattableString.Invariant($"The {main} has {share:F0}% of the reference's branches.");
        }

        if (verdicts.Length > 0)
        {
            yield return Verdict.Limits;
        }
    }

    public static IEnumerable<string> Warnings(BuiltTrees built)
    {
        IEnumerable<string> leftOut = built.Own.Genes.Where(gene => gene is { Tree: null, HasFailed: false })
            .GroupBy(gene => gene.Reason, gene => gene.Name)
            .Select(genes => $"no tree for {Prose.Few(genes)}: {genes.Key}");
        string?[] misrooted =
            [Misrooted(built, built.Own.Species, SpeciesTitle), Misrooted(built, built.Own.Concatenated, JoinedTitle)];
        return [.. built.Failures, .. leftOut, .. misrooted.OfType<string>()];
    }

    private static string? Misrooted(BuiltTrees built, Tree? tree, string title) =>
        tree is null || built.Roots.Outgroup.Count == 0 ? null : built.Roots.Root(tree, built.Own.GeneTrees).Kind switch
        {
            RootKind.Midpoint => $"the {title} has none of the outgroup, and is rooted at its midpoint",
            RootKind.NearOutgroup =>
                $"no branch of the {title} divides the outgroup from the rest; its root is on the nearest to that",
            _ => null,
        };

    private static string Roots(BuiltTrees built)
    {
        if (built.Roots.Outgroup.Count == 0)
        {
            return "No outgroup was given, so the trees are rooted at their midpoints, which may be wrong.";
        }

        int lacking = built.Own.GeneTrees.Count(gene => built.Roots.Root(gene).Kind == RootKind.Midpoint);
        string others = lacking == 0 ? "" : $", or at the midpoint in {Prose.Count(lacking, "gene tree")} without that";
        return $"The trees are rooted on {Prose.Few(built.Roots.Outgroup)}{others}.";
    }
}
