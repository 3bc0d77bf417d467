using System.Numerics;
using Gleaner.Phylogeny;

namespace Gleaner.Masking;

/// <summary>
/// Finds the suspect stretches of all branches of a guide tree. What is normal can be measured only without the errors,
/// and errors can be found only against what is normal, so the two take turns.
/// </summary>
internal sealed class SuspectSearch(GuideTree tree, Pace pace, StretchScan scan)
{
    // Errors lengthen their own branch, so the first look expects only this share of the change that a branch shows.
    private const float FirstExpectation = 0.25f;

    private readonly float[] _lengths = tree.Lengths;
    private readonly Suspect[][] _suspects = new Suspect[tree.Root][];

    /// <summary>The suspects. The tree's lengths become those of the branches' other cells.</summary>
    public Suspect[] Run()
    {
        pace.ForgetRates();
        Array.ForEach(tree.Branches, Nominate);
        return ReviewAll().Length == 0 ? [] : ReviewAll();
    }

    private Suspect[] ReviewAll()
    {
        pace.MeasureRates(tree, _suspects);
        Array.ForEach(tree.Branches, Review);
        return [.. tree.Branches.SelectMany(node => _suspects[node])];
    }

    private void Nominate(int node)
    {
        _lengths[node] = pace.Length(node, _lengths[node], pace.Rates, []);
        float expected = Math.Max(GuideTree.ShortestBranch, FirstExpectation * _lengths[node]);
        _suspects[node] = scan.Run(node, expected, pace.Rates).Suspects;
        if (_suspects[node].Length > 0)
        {
            _lengths[node] = Refit(node, pace.Rates, _suspects[node]);
        }
    }

    private void Review(int node)
    {
        ReadOnlySpan<Vector<float>> rates = pace.RatesWithout(node, _lengths[node], _suspects[node]);
        _lengths[node] = _suspects[node].Length > 0
            ? Refit(node, rates, _suspects[node])
            : pace.Length(node, _lengths[node], rates, []);
        (_suspects[node], float fit) = scan.Run(node, _lengths[node], rates);
        if (_suspects[node].Length == 0)
        {
            return;
        }

        // A fast taxon or an outgroup is better explained by a longer branch than by many errors.
        float longer = Refit(node, rates, []);
        (Suspect[] fewer, float longerFit) = scan.Run(node, longer, rates);
        if (longerFit > fit)
        {
            (_suspects[node], _lengths[node]) = (fewer, longer);
        }
    }

    private float Refit(int node, ReadOnlySpan<Vector<float>> rates, Suspect[] without) =>
        pace.Length(node, pace.Length(node, _lengths[node], rates, without), rates, without);
}
