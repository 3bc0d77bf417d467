using System.Globalization;
using System.Numerics;
using Gleaner.Alignments;

namespace Gleaner.Evaluation.RealLoci;

/// <summary>A real locus as every method gets it. Each row is named T and the number of its taxon.</summary>
internal sealed record Locus(string Set, string Name, Alignment Alignment, BigInteger Taxa, GeneTree Reference)
{
    public Familiarity Familiarity { get; init; }

    public TreeScore Score(string newick) => TreeScore.Of(
        GeneTree.Parse(newick, name => int.Parse(name.AsSpan(1), CultureInfo.InvariantCulture)), Reference, Taxa);
}
