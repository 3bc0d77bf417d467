using Gleaner.Across;

namespace Gleaner.Evaluation.Across;

/// <summary>
/// The rival of <see cref="RowPlacer"/>: tries a row at the middle of every branch of the usual tree, by its
/// likelihood under the model of Jukes and Cantor. It needs the cells, and time in proportion to them for each row.
/// </summary>
internal sealed class LikelihoodPlacer
{
    private const double ShortestBranch = 0.002;

    // The row's own branch is tried at these multiples of the mean distance.
    private static readonly double[] OwnBranches = [0.03, 0.2, 0.7];

    private readonly BranchSides _tree;
    private readonly byte[][] _rows;
    private readonly int _states;
    private readonly double _rate;

    // For each side, the likelihood of its rows given each state at its end of its branch, site by site.
    private readonly float[][] _given;

    /// <summary>Takes encoded rows, in the order of the tree's, and the rate that scales the tree.</summary>
    public LikelihoodPlacer(BranchSides tree, byte[][] rows, int states, double rate)
    {
        (_tree, _rows, _states, _rate) = (tree, rows, states, rate);
        _given = new float[tree.Count][];
        for (int side = 0; side < tree.Count; side++)
        {
            _given[side] = side < rows.Length
                ? [.. rows[side].SelectMany(code =>
                    Enumerable.Range(1, states).Select(state => code == 0 || code == state ? 1f : 0))]
                : Product(Beyond(tree.Parts[side].Left, 1), Beyond(tree.Parts[side].Right, 1));
        }
    }

    /// <summary>The log of how much likelier a row is in its best place than at home.</summary>
    public double Gain(int row)
    {
        (int left, int right) = _tree.Parts[_tree.Opposite[row]];
        double atHome = Fit(row, Product(Beyond(left, 1), Beyond(right, 1)));
        double best = Math.Max(BestWithin(row, left, Beyond(right, 1)), BestWithin(row, right, Beyond(left, 1)));
        return Math.Max(0, best - atHome);
    }

    private double BestWithin(int row, int side, float[] behind)
    {
        double best = double.NegativeInfinity;
        if (side >= _tree.RowCount)
        {
            float[] arriving = Along(behind, _tree.Lengths[side]);
            (int left, int right) = _tree.Parts[side];
            foreach ((int ahead, int aside) in new[] { (left, right), (right, left) })
            {
                float[] rest = Product(arriving, Beyond(aside, 1));
                double fit = Fit(row, Product(Along(rest, _tree.Lengths[ahead] / 2), Beyond(ahead, 0.5)));
                best = Math.Max(best, Math.Max(fit, BestWithin(row, ahead, rest)));
            }
        }

        return best;
    }

    private double Fit(int row, float[] chances) => OwnBranches.Max(length =>
    {
        double staying = Staying(length), logarithm = 0;
        for (int site = 0; site < _rows[row].Length; site++)
        {
            int state = _rows[row][site] - 1;
            logarithm += state < 0
                ? 0
                : Math.Log((staying * chances[(site * _states) + state]) + ((1 - staying) / _states));
        }

        return logarithm;
    });

    private double Staying(double length) =>
        Math.Exp(-Math.Max(ShortestBranch, length * _rate) * _states / (_states - 1));

    private float[] Beyond(int side, double partOfBranch) => Along(_given[side], partOfBranch * _tree.Lengths[side]);

    private float[] Along(float[] given, double length)
    {
        float staying = (float)Staying(length);
        var moved = new float[given.Length];
        for (int first = 0; first < given.Length; first += _states)
        {
            float redrawn = (1 - staying) * Sum(given, first) / _states;
            for (int at = first; at < first + _states; at++)
            {
                moved[at] = (staying * given[at]) + redrawn;
            }
        }

        return moved;
    }

    /// <summary>Scaled to a sum of 1 at each site.</summary>
    private float[] Product(float[] left, float[] right)
    {
        var product = new float[left.Length];
        for (int first = 0; first < left.Length; first += _states)
        {
            for (int at = first; at < first + _states; at++)
            {
                product[at] = left[at] * right[at];
            }

            float scale = 1 / Sum(product, first);
            for (int at = first; at < first + _states; at++)
            {
                product[at] *= scale;
            }
        }

        return product;
    }

    private float Sum(float[] values, int first)
    {
        float sum = 0;
        foreach (float value in values.AsSpan(first, _states))
        {
            sum += value;
        }

        return sum;
    }
}
