using Gleaner.Export.Layout;

namespace Gleaner.Export.Models;

/// <summary>
/// When a branch of a gene tree has no evidence: it has under a third of an expected change, or it divides equal rows.
/// <c>gleaner trees</c> applies the rule itself, and the scripts of <c>genes/</c> apply it in awk.
/// </summary>
internal static class EmptyBranches
{
    /// <summary>One change gives a branch a length of about one over the number of sites.</summary>
    public const double FewestChanges = 1.0 / 3;

    /// <summary>A gene's sites and variable sites, and then a line for each group of equal rows.</summary>
    public const string FactsFile = "sites.txt";

    /// <summary>
    /// The sites that a tree's lengths are per. A model may allow for constant sites that the matrix lacks, which
    /// shortens every branch. The whole tree still has a change for each variable site.
    /// </summary>
    public static double Sites(MatrixFacts matrix, double treeLength) =>
        Math.Max(matrix.Sites, treeLength > 0 ? matrix.VariableSites / treeLength : 0);

    public static void WriteFacts(MatrixLayout gene, TargetFolder folder)
    {
        var facts = MatrixFacts.Of(gene);
        Dictionary<string, string> written = gene.Names.Zip(folder.Rows.Select(row => row.Name)).ToDictionary();
        folder.Write(
            FactsFile,
            [
                FormattableString.Invariant($"{facts.Sites} {facts.VariableSites}"),
                .. facts.Equal.Select(group => string.Join(' ', group.Select(name => written[name]))),
            ]);
    }
}
