using Gleaner.Trees.Comparing;
using Gleaner.Trees.Searching;

namespace Gleaner.Trees;

/// <summary>All that one call built, and how.</summary>
/// <param name="Options">The choices.</param>
/// <param name="Models">Each kind of data with its model, which is empty where IQ-TREE chooses.</param>
/// <param name="Sets">The trees of each cleaning, the result's own first.</param>
/// <param name="Labels">The taxa.</param>
/// <param name="Roots">The outgroup.</param>
/// <param name="IqTree">The program of the likelihood trees.</param>
internal sealed record BuiltTrees(
    TreeOptions Options,
    IReadOnlyList<(string Data, string Model)> Models,
    IReadOnlyList<TreeSet> Sets,
    TaxonLabels Labels,
    TreeRoots Roots,
    Searcher IqTree)
{
    /// <summary>The program of the species trees, where one ran.</summary>
    public Searcher? Astral { get; init; }

    public CleaningComparison? Comparison { get; init; }

    /// <summary>Each search that failed, with its program's reason.</summary>
    public IReadOnlyList<string> Failures { get; init; } = [];

    public TreeSet Own => Sets[0];

    /// <summary>Whether inner labels go on with the two concordance factors.</summary>
    public bool HasConcordance => Options.Support && Own.GeneTrees.Count > 1;
}
