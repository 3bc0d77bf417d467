using Gleaner.Export.Models;
using Gleaner.Phylogeny;

namespace Gleaner.Trees;

/// <summary>What came of one gene under one cleaning.</summary>
/// <param name="Name">The gene.</param>
/// <param name="Matrix">What the cleaning left of it.</param>
/// <param name="Tree">Its unrooted tree, without the branches that have no evidence; null if it has none.</param>
/// <param name="Reason">Why it has none.</param>
/// <param name="Folder">The folder of its search; null where too little was left for one.</param>
internal sealed record GeneOutcome(string Name, MatrixFacts Matrix, Tree? Tree, string? Reason, string? Folder)
{
    /// <summary>Whether it has data enough, and the program gave no tree all the same.</summary>
    public bool HasFailed => Tree is null && Folder is not null;
}

/// <summary>The unrooted trees of one cleaning, under the user's names.</summary>
internal sealed record TreeSet(string Cleaning, IReadOnlyList<GeneOutcome> Genes, Tree? Concatenated, Tree? Species)
{
    /// <summary>The tree that stands for all loci.</summary>
    public Tree? Main => Species ?? Concatenated;

    public IReadOnlyList<Tree> GeneTrees => [.. Genes.Select(gene => gene.Tree).OfType<Tree>()];
}
