using Gleaner.Phylogeny;

namespace Gleaner.Across;

/// <summary>
/// Finds several rows that hold another copy of the gene. No single one of them stands out, but the locus's own tree
/// has an inner branch that is much longer than the usual distances make it. Where the copies are close, that branch is
/// short, and shows only in that it contradicts a long usual one.
/// </summary>
internal sealed class CladeSearch : IDisposable
{
    public const int FewestRows = 6;

    // Among fewer rows, any deep coalescence is contradicted and stands out.
    private const int FewestRowsToMask = 8;
    private const int MostBranchesTried = 3;

    // In changes to a site.
    private const float FarthestPlaceable = 1;

    private readonly ScaledLocus _locus;
    private readonly int[] _rows;
    private readonly BranchSides _tree;
    private readonly SideDistances _here;
    private readonly SideDistances _usual;
    private readonly float[] _changes;
    private readonly float _mostChanges;
    private readonly BranchSides _usualTree;
    private readonly Branch[] _ranked;

    /// <summary>Scores the inner branches of the tree of at least <see cref="FewestRows"/> rows.</summary>
    public CladeSearch(ScaledLocus locus, int[] rows, Discordance discordance)
    {
        (_locus, _rows) = (locus, rows);
        float[][] square = Array.ConvertAll(rows, row => Gather(locus.Here[row], rows));
        _tree = new BranchSides(new NeighbourJoining(square), [.. Enumerable.Range(0, rows.Length)]);
        _here = new SideDistances(_tree, locus.Here, rows);
        _usual = new SideDistances(_tree, locus.Usual, rows);
        _changes = new float[_tree.Count];
        for (int side = 0; side < _changes.Length; side++)
        {
            (int left, int right) = _tree.Parts[side];
            _changes[side] = side < rows.Length ? locus.Changes[rows[side]] : (_changes[left] + _changes[right]) / 2;
        }

        (_mostChanges, _usualTree) = (_changes.Max(), locus.UsualTree(rows));
        _ranked = [.. Likeliest(_tree.InnerBranches.Select(side => AsLong(side, discordance)))
            .OrderByDescending(branch => branch.Score)];
    }

    /// <summary>The score of the most surprising branch, whatever made it.</summary>
    public float TopScore => _ranked[0].Score;

    /// <summary>The rows on the smaller side of a branch that only a duplication explains; mostly none.</summary>
    /// <param name="misplaced">The rows that stand beside other relatives than usual.</param>
    public Finding[] Find(Finding[] misplaced)
    {
        foreach (Branch branch in _ranked.Where(branch => branch.Score >= Judge.ListedScore))
        {
            if (!IsGeneFlow(branch.Side, misplaced))
            {
                return Findings(branch.Side, branch.Score, !float.IsNaN(branch.Against));
            }
        }

        return [];
    }

    /// <summary>
    /// The branch that contradicts the usual tree most. Its score knows only the errors of sampling, so it means
    /// something only beside those of the other loci.
    /// </summary>
    /// <param name="least">A lower score gives no rows.</param>
    /// <param name="misplaced">The rows that stand beside other relatives than usual.</param>
    public (float Score, Finding[] Rows) FindConflict(float least, Finding[] misplaced)
    {
        (ulong[] sides, HashSet<ulong> usualSides) = (_tree.Fingerprints(), [.. _usualTree.Fingerprints()]);
        IEnumerable<Branch> unusual =
            _tree.InnerBranches.Where(side => !usualSides.Contains(sides[side])).Select(AsSampled);

        // A row that is far from all others falls anywhere in a tree, so it contradicts nothing.
        bool[] isPlaceable = Array.ConvertAll(
            _rows, row => _locus.Rate * _locus.Here[row][_locus.Nearest(row, _rows)] < FarthestPlaceable);
        Branch worst = Likeliest(unusual, isPlaceable).OrderByDescending(branch => branch.Conflict).FirstOrDefault();
        return (worst.Conflict, worst.Conflict >= least
            ? Findings(worst.Side, worst.Conflict, !IsGeneFlow(worst.Side, misplaced))
            : []);
    }

    public void Dispose()
    {
        _here.Dispose();
        _usual.Dispose();
    }

    private static float[] Gather(float[] values, int[] places)
    {
        var gathered = new float[places.Length];
        for (int i = 0; i < places.Length; i++)
        {
            gathered[i] = values[places[i]];
        }

        return gathered;
    }

    /// <summary>The few branches whose excess is clearest, with what contradicts them.</summary>
    private IEnumerable<Branch> Likeliest(IEnumerable<Branch> branches, bool[]? counts = null) =>
        branches.OrderByDescending(branch => branch.Score).Take(MostBranchesTried).Select(branch =>
            branch with { Against = _usualTree.LongestAgainst([.. _tree.Rows(branch.Side)], counts) });

    private Finding[] Findings(int side, float score, bool isDuplication)
    {
        (List<int> inside, List<int> outside) = (_tree.Rows(side), _tree.Rows(_tree.Opposite[side]));
        return [.. (inside.Count <= outside.Count ? inside : outside).Order().Select(row =>
            new Finding(_rows[row], Doubt.Clade, -1, score, isDuplication && _rows.Length >= FewestRowsToMask))];
    }

    private (float Here, float Usual) Lengths(int side) =>
        (Math.Max(0, _here.InnerLength(side)), Math.Max(0, _usual.InnerLength(side)));

    /// <summary>A branch is measured only in the sites that all four sides around it hold.</summary>
    private float ChangesAround(int side)
    {
        ((int a, int b), (int c, int d)) = (_tree.Parts[side], _tree.Parts[_tree.Opposite[side]]);
        return Math.Min(Math.Min(_changes[a], _changes[b]), Math.Min(_changes[c], _changes[d]));
    }

    private Branch AsLong(int side, Discordance discordance)
    {
        (float length, float expected) = Lengths(side);
        float room = Evidence.Tolerance + (0.5f * expected);
        float error = MathF.Sqrt((length / ChangesAround(side)) + (room * room)) * discordance.OfTrees;
        return new Branch(side, length - expected, error, float.NaN);
    }

    /// <summary>
    /// A site that changes at both ends of a branch may seem to support it. Such sites grow with the product of the two
    /// ends' depths, and add to the variance of counting. So do the changes in sites that only some of the rows hold,
    /// which no longer cancel.
    /// </summary>
    private Branch AsSampled(int side)
    {
        (float length, float expected) = Lengths(side);
        (float near, float far) = (_here.Within(side), _here.Within(_tree.Opposite[side]));
        float parallel = Saturating(near + length) * Saturating(far + length) / _locus.Rate;
        float held = ChangesAround(side);
        float unshared = 0.25f * _here.Across(side) * (1 - (held / _mostChanges));
        float room = 0.01f + (0.5f * expected) + (0.015f * (near + far));
        float error = MathF.Sqrt(((length + parallel + unshared) / held) + (room * room));
        return new Branch(side, length - expected, error, float.NaN);

        float Saturating(float distance) => float.ExpM1(Math.Min(10, _locus.Rate * distance));
    }

    /// <summary>
    /// Gene flow makes a branch by drawing lineages together, and a duplication by holding them apart.
    /// </summary>
    private bool IsGeneFlow(int side, Finding[] misplaced)
    {
        float rate = RateWithin(_tree.Rows(side), _tree.Rows(_tree.Opposite[side]));
        float AtEnd(int end) => (rate * _usual.Within(end)) - _here.Within(end);
        float AtRow(Finding one) => (rate * _locus.Usual[one.Row][one.Partner]) - _locus.Here[one.Row][one.Partner];
        float atEnds = Math.Max(AtEnd(side), AtEnd(_tree.Opposite[side]));
        return 2 * misplaced.Select(AtRow).Append(atEnds).Max() >= _here.InnerLength(side);
    }

    /// <summary>The locus's rate without the pairs that span the branch, relative to its rate with them.</summary>
    private float RateWithin(params List<int>[] sides)
    {
        (double here, double usual) = (0, 0);
        foreach (int[] side in sides.Select(places => places.Select(place => _rows[place]).ToArray()))
        {
            foreach (int a in side)
            {
                (float[] found, float[] expected) = (_locus.Here[a], _locus.Usual[a]);
                foreach (int b in side)
                {
                    here += found[b];
                    usual += expected[b];
                }
            }
        }

        return usual > 0 ? (float)(here / usual) : 1;
    }

    /// <summary>An inner branch of the locus's own tree.</summary>
    /// <param name="Side">One of its sides.</param>
    /// <param name="Excess">By how much it is longer than usual.</param>
    /// <param name="Error">The standard error of that.</param>
    /// <param name="Against">The longest usual branch that contradicts it, or NaN.</param>
    private readonly record struct Branch(int Side, float Excess, float Error, float Against)
    {
        /// <summary>As for a misplaced row, the contradiction adds to the evidence, and at most doubles it.</summary>
        public float Score => (Excess + (Against > 0 && Excess > 0 ? Math.Min(Against, Excess) : 0)) / Error;

        /// <summary>That both it and the usual branch that it contradicts are long.</summary>
        public float Conflict => Against > 0 && Excess > 0 ? 2 * MathF.Sqrt(Excess * Against) / Error : 0;
    }
}
