using System.Globalization;
using System.Numerics;
using Gleaner.Alignments;
using Gleaner.Phylogeny;

namespace Gleaner.Evaluation.RealLoci;

/// <summary>A real locus as every method gets it. Each row is named T and the number of its taxon.</summary>
internal sealed record Locus(string Set, string Name, Alignment Alignment, BigInteger Taxa, TreeSplits Reference)
{
    public Familiarity Familiarity { get; init; }

    /// <summary>A method may leave no row, and so the tree <c>();</c>.</summary>
    public TreeScore Score(string newick) => TreeScore.Of(
        newick == "();" ? new TreeSplits(0, []) : TreeSplits.Parse(newick, NumberOf), Reference, Taxa);

    private static int NumberOf(string row) => int.Parse(row.AsSpan(1), CultureInfo.InvariantCulture);
}
