using Gleaner.Trees.Comparing;
using Gleaner.Trees.Searching;

namespace Gleaner.Trees.Output;

/// <summary>A paragraph for the user's paper on how the trees were built, with its references.</summary>
internal static class TreeMethods
{
    public static string Of(BuiltTrees built)
    {
        var references = new References();
        string paragraph = string.Join(' ', Sentences(built, references));
        return $"Trees\n\n{paragraph}\n\nReferences for the trees\n\n{string.Join('\n', references.Cited)}\n";
    }

    private static IEnumerable<string> Sentences(BuiltTrees built, References references)
    {
        (TreeOptions options, TreeSet own) = (built.Options, built.Own);
        string what = own.Genes.Count == 1
            ? "A maximum-likelihood tree was"
            : $"Maximum-likelihood trees of {Prose.Count(own.GeneTrees.Count, "gene")}"
                + $"{(own.Concatenated is null ? "" : " and of the concatenated loci")} were";
        yield return $"{what} inferred with IQ-TREE {built.IqTree.Version} ({references.Cite(built.IqTree.Paper)})"
            + $"{(options.Fast ? " in its fast mode" : "")}, with a model for each partition and proportional branch "
            + $"lengths ({references.Cite(TreePapers.Partitions)}): {Models(built, references)}.";
        if (options.Support)
        {
            yield return $"Branch support was estimated from {Prose.Number(IqTree.Replicates)} " + (options.Fast
                ? $"replicates of the SH-like approximate likelihood ratio test ({references.Cite(TreePapers.Alrt)})."
                : $"ultrafast bootstrap replicates ({references.Cite(TreePapers.UltrafastBootstrap)}).");
        }

        yield return "Branches with less than a third of an expected substitution over all sites, and those between "
            + "identical sequences, were collapsed.";
        if (built.Astral is { } astral)
        {
            yield return $"The species tree was inferred from the gene trees with {astral.Title} {astral.Version} "
                + $"({references.Cite(astral.Paper)}), with local posterior probabilities "
                + $"({references.Cite(TreePapers.LocalPosterior)}); branches under 0.34 were collapsed.";
        }

        if (built.HasConcordance && own.Main is not null)
        {
            yield return "Gene concordance factors were computed with Gleaner, and site concordance factors from "
                + $"{IqTree.Quartets} quartets with IQ-TREE ({references.Cite(TreePapers.Concordance)}).";
        }

        yield return built.Roots.Outgroup is { Count: > 0 } outgroup
            ? $"Trees were rooted on {Prose.List(outgroup)}, or at the midpoint where the outgroup was absent."
            : "Trees were rooted at the midpoint.";
        if (built is { Comparison: { } comparison, Sets.Count: > 1 })
        {
            string rivals = Prose.List([.. built.Sets.Skip(1).Select(set => set.Cleaning)]);
            string judge = comparison.Reference is null ? comparison.JudgeTitle : "a reference tree";
            yield return $"The same trees were built under other cleanings ({rivals}), as implemented in Gleaner. "
                + $"Each gene tree was scored by the share that it recovered of the branches of {judge}, on the taxa "
                + "that all cleanings kept, and by the correlation of its path lengths with those of the other genes. "
                + "Cleanings were compared by paired t-tests over genes at the "
                + $"{Measure.PercentRisk}% level.";
        }
    }

    private static string Models(BuiltTrees built, References references) => Prose.List([.. built.Models.Select(
        model => model.Model.Length > 0
            ? $"{model.Model} for {model.Data}"
            : $"the choice of ModelFinder ({references.Cite(TreePapers.ModelFinder)}) for {model.Data}")]);
}
