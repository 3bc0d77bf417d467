using System.Numerics;
using Gleaner.Phylogeny;

namespace Gleaner.Masking;

/// <summary>
/// Finds the suspect stretches of all branches of a guide tree. What is normal can be measured only without the errors,
/// and errors can be found only against what is normal, so the two take turns.
/// </summary>
internal sealed class SuspectSearch(GuideTree tree, Pace pace, StretchScan scan, MaskSettings settings)
{
    // Errors lengthen their own branch, so the first look expects only this share of the change that a branch shows.
    private const float FirstExpectation = 0.25f;

    private readonly float[] _lengths = tree.Lengths;
    private readonly Suspect[][] _suspects = new Suspect[tree.Root][];

    // Branches that a review has found far from any suspect. The next would change their scores too little to matter.
    private readonly bool[] _isClear = new bool[tree.Root];

    private IEnumerable<int> Suspected => tree.Branches.Where(node => _suspects[node].Length > 0);

    /// <summary>The suspects. The tree's lengths become those of the branches' other cells.</summary>
    public Suspect[] Run()
    {
        pace.ForgetRates();
        Array.ForEach(tree.Branches, Nominate);
        if (ReviewAll())
        {
            ReviewAll();
        }

        float treeLength = tree.Branches.Sum(node => _lengths[node]);
        return [.. Suspected.SelectMany(node => Appeal(node, treeLength))];
    }

    /// <summary>
    /// The suspects that remain if the branch may have changed faster just there. The rates of the columns come from
    /// the other branches, so they say little of a branch that is long beside all those together.
    /// </summary>
    private IEnumerable<Suspect> Appeal(int node, float treeLength)
    {
        (float length, Suspect[] suspects) = (_lengths[node], _suspects[node]);
        ReadOnlySpan<Vector<float>> rates = pace.RatesWithout(node, length, suspects);

        if (!scan.IsSameGene(node, length, rates))
        {
            // Where nearly all cells are suspect, too few are left to tell how long the branch is.
            return scan.IsFarRelative(node, length, rates)
                ? []
                : suspects.Select(suspect => suspect with { IsOfForeignBranch = true });
        }

        float faster = settings.Faster + (settings.FasterAlone * length / treeLength);
        Suspect[] still = scan.RunAt(node, faster * length, rates);
        var upheld = new List<Suspect>();
        foreach (Suspect suspect in suspects.Where(suspect => still.Any(suspect.Overlaps)))
        {
            upheld.Add(suspect with { ExpectedChange = length * pace.MeanRate(suspect, rates) });
        }

        return upheld;
    }

    /// <summary>Tells whether any suspect is left.</summary>
    private bool ReviewAll()
    {
        pace.MeasureRates(tree, _suspects);
        Array.ForEach(tree.Branches, Review);
        return Suspected.Any();
    }

    private void Nominate(int node)
    {
        _lengths[node] = pace.Length(node, _lengths[node], pace.EvenRates, []);
        float expected = Math.Max(GuideTree.ShortestBranch, FirstExpectation * _lengths[node]);
        _suspects[node] = scan.Run(node, expected, pace.EvenRates).Suspects;
        if (_suspects[node].Length > 0)
        {
            _lengths[node] = Refit(node, pace.EvenRates, _suspects[node]);
        }
    }

    private void Review(int node)
    {
        if (_isClear[node])
        {
            return;
        }

        ReadOnlySpan<Vector<float>> rates = pace.RatesWithout(node, _lengths[node], _suspects[node]);
        _lengths[node] = _suspects[node].Length > 0
            ? Refit(node, rates, _suspects[node])
            : pace.Length(node, _lengths[node], rates, []);
        (_suspects[node], float fit, _isClear[node]) = scan.Run(node, _lengths[node], rates);
        if (_suspects[node].Length == 0)
        {
            return;
        }

        // A fast taxon or an outgroup is better explained by a longer branch than by many errors.
        float longer = Refit(node, rates, []);
        (Suspect[] fewer, float longerFit, _) = scan.Run(node, longer, rates);
        if (longerFit > fit)
        {
            (_suspects[node], _lengths[node]) = (fewer, longer);
        }
    }

    private float Refit(int node, ReadOnlySpan<Vector<float>> rates, Suspect[] without) =>
        pace.Length(node, pace.Length(node, _lengths[node], rates, without), rates, without);
}
