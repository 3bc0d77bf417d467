using System.Numerics;
using Gleaner.Phylogeny;

namespace Gleaner.Evaluation;

/// <summary>Compares unrooted trees by the splits of their inner branches.</summary>
internal static class Splits
{
    /// <summary>The Robinson-Foulds distance of two Newick trees, in percent of the most that it can be.</summary>
    public static double Error(string truth, string inferred)
    {
        string[] taxa = Newick.Parse(truth).Tips();
        int NumberOf(string name) => Array.IndexOf(taxa, name) is >= 0 and int taxon
            ? taxon
            : throw new InputException($"an inferred tree has the unknown taxon {name}");

        var wanted = TreeSplits.Parse(truth, NumberOf);
        var found = TreeSplits.Parse(inferred, NumberOf);
        if (found.Taxa != wanted.Taxa)
        {
            throw new InputException("an inferred tree lacks a taxon");
        }

        HashSet<BigInteger> differing = wanted.Splits(wanted.Taxa);
        differing.SymmetricExceptWith(found.Splits(wanted.Taxa));
        return 100.0 * differing.Count / (2 * (taxa.Length - 3));
    }
}
