using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Gleaner.Phylogeny;

namespace Gleaner.Masking;

/// <summary>
/// How much change is normal in a cell: its branch's length times its column's rate. Both are fitted by expectation
/// maximisation, as the substitutions that the cells have likely had over those that they were exposed to.
/// </summary>
/// <remarks>
/// With x = length × rate and k = 1/(1 + x), a cell has had no substitution, one, or many, with likelihoods in the
/// ratio <c>k·Same : k²x·Jumped : k²x²</c> (see <see cref="BranchPruning"/>). The number of substitutions is
/// geometric with mean x, so "many" stands for 2 + x. Times (1 + x)², the expected number is therefore
/// <code>
///   (x·Jumped + x²·(2 + x)) / ((1 + x)·Same + x·Jumped + x²).
/// </code>
/// A saturated cell only repeats what was expected of it, so each counts with the weight k. A suspect cell, and one
/// with nothing to compare, has no weight. The rates along a branch cover only the blocks that it has.
/// </remarks>
internal sealed class Pace(BranchEvidence evidence, int width)
{
    // Or else columns that are all errors would excuse each of them.
    private const float FastestColumn = 4;

    // The columns on each side that tell what rate to expect.
    private const int Neighbours = 10;

    private readonly Vector<float>[] _rates = Ones(width);
    private readonly Vector<float>[] _ratesOfOthers = Ones(width);

    // For each column, summed over the branches: the weighted substitutions, and the weighted lengths.
    private readonly Vector<float>[] _changes = Ones(width);
    private readonly Vector<float>[] _exposure = Ones(width);

    // The same, summed over the columns before each.
    private readonly double[] _seenBefore = new double[width + 1], _exposureBefore = new double[width + 1];

    private readonly Vector<float>[] _ones = Ones(width);
    private readonly Vector<float>[] _trust = Ones(width);
    private Suspect[] _distrusted = [];

    /// <summary>The rate of each column; 1 until it is measured.</summary>
    public ReadOnlySpan<Vector<float>> Rates => _rates;

    /// <summary>The rates along any branch while nothing is known of them.</summary>
    public ReadOnlySpan<Vector<float>> EvenRates => _ones;

    public void ForgetRates() => Array.Fill(_rates, Vector<float>.One);

    /// <summary>A better length for a branch, by one step of expectation maximisation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Length(int node, float length, ReadOnlySpan<Vector<float>> rates, Suspect[] suspects)
    {
        // The sums are taken in integers, so that they are the same at every vector width.
        const float Unit = 1 << 14;
        ReadOnlySpan<Ratios> cells = evidence.Of(node);
        ReadOnlySpan<Vector<float>> trust = Trust(suspects);
        Vector<int> seen = default, expected = default;
        for (int i = 0; i < cells.Length; i++)
        {
            (Vector<float> changes, Vector<float> weight) = Count(cells[i], rates[i] * length, trust[i]);
            seen += Vector.ConvertToInt32Native(changes * Unit);
            expected += Vector.ConvertToInt32Native(weight * rates[i] * Unit);
        }

        // Half a change in five more cells gives a length to a branch that has hardly any.
        float fitted = ((Vector.Sum(seen) / Unit) + 0.5f) / ((Vector.Sum(expected) / Unit) + 5);
        return Math.Max(GuideTree.ShortestBranch, fitted);
    }

    /// <summary>Measures each column's rate over all branches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MeasureRates(GuideTree tree, Suspect[][] suspects)
    {
        Array.Clear(_changes);
        Array.Clear(_exposure);
        foreach (int node in tree.Branches)
        {
            ReadOnlySpan<Ratios> cells = evidence.Of(node);
            ReadOnlySpan<Vector<float>> trust = Trust(suspects[node]);
            ReadOnlySpan<int> blocks = evidence.BlocksOf(node);
            float length = tree.Lengths[node];
            for (int i = 0; i < cells.Length; i++)
            {
                int block = blocks[i];
                (Vector<float> changes, Vector<float> weight) = Count(cells[i], _rates[block] * length, trust[i]);
                _changes[block] += changes;
                _exposure[block] += weight * length;
            }
        }

        DrawTowardsNeighbours();
    }

    /// <summary>
    /// Sets the rates. A column alone has too few changes for one, so it gets one more, after as long a wait as is
    /// usual in the columns around it: an exponential prior with their rate.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawTowardsNeighbours()
    {
        Span<float> seen = Cells(_changes), exposure = Cells(_exposure), rates = Cells(_rates);
        (double[] seenBefore, double[] exposureBefore) = (_seenBefore, _exposureBefore);
        for (int column = 0; column < rates.Length; column++)
        {
            seenBefore[column + 1] = seenBefore[column] + seen[column];
            exposureBefore[column + 1] = exposureBefore[column] + exposure[column];
        }

        for (int column = 0; column < rates.Length; column++)
        {
            (int start, int end) = (Math.Max(0, column - Neighbours), Math.Min(rates.Length, column + Neighbours + 1));
            double wait = (1 + exposureBefore[end] - exposureBefore[start]) / (1 + seenBefore[end] - seenBefore[start]);
            seen[column] += 1;
            exposure[column] += (float)wait;
            rates[column] = float.MinNative(FastestColumn, seen[column] / exposure[column]);
        }
    }

    /// <summary>The rates without one branch, so that none excuses itself. Valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Vector<float>> RatesWithout(int node, float length, Suspect[] suspects)
    {
        ReadOnlySpan<Ratios> cells = evidence.Of(node);
        ReadOnlySpan<Vector<float>> trust = Trust(suspects);
        ReadOnlySpan<int> blocks = evidence.BlocksOf(node);
        for (int i = 0; i < cells.Length; i++)
        {
            int block = blocks[i];
            (Vector<float> changes, Vector<float> weight) = Count(cells[i], _rates[block] * length, trust[i]);
            Vector<float> seen = Vector.MaxNative(Vector<float>.One, _changes[block] - changes);
            Vector<float> exposure = Vector.MaxNative(seen * (1 / FastestColumn), _exposure[block] - (weight * length));
            _ratesOfOthers[i] = seen / exposure;
        }

        return _ratesOfOthers;
    }

    /// <summary>The mean of some rates over the cells of a suspect that have a residue on both sides.</summary>
    public float MeanRate(Suspect suspect, ReadOnlySpan<Vector<float>> rates)
    {
        ReadOnlySpan<Ratios> cells = evidence.Of(suspect.Node);
        ReadOnlySpan<int> signs = MemoryMarshal.Cast<Ratios, int>(cells);
        ReadOnlySpan<float> rateOfCell = MemoryMarshal.Cast<Vector<float>, float>(rates);
        Range range = evidence.CellsOf(suspect);
        (float sum, int count) = (0, 0);
        for (int cell = range.Start.Value; cell < range.End.Value; cell++)
        {
            if (signs[cell] >= 0)
            {
                sum += rateOfCell[cell];
                count++;
            }
        }

        return sum / Math.Max(1, count);
    }

    private static Vector<float>[] Ones(int width)
    {
        var ones = new Vector<float>[width / Vector<float>.Count];
        Cells(ones).Fill(1);
        return ones;
    }

    private static Span<float> Cells(Span<Vector<float>> columns) => MemoryMarshal.Cast<Vector<float>, float>(columns);

    /// <summary>The substitutions that cells have likely had, times their weights, and the weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector<float> Changes, Vector<float> Weight) Count(
        in Ratios cells, Vector<float> x, Vector<float> trust)
    {
        Vector<float> onePlusX = Vector<float>.One + x;
        Vector<float> unchanged = onePlusX * Vector.Abs(cells.Same);
        Vector<float> changed = x * (cells.Jumped + x);
        Vector<float> beyondTheFirst = x * x * onePlusX;
        Vector<float> all = unchanged + changed;

        // One division serves both results.
        Vector<float> share = Vector.AndNot(trust / (all * onePlusX), cells.IsAbsent);
        return ((changed + beyondTheFirst) * share, all * share);
    }

    /// <summary>1 for each cell of a branch, but 0 within the suspects. Valid until the next call.</summary>
    private Vector<float>[] Trust(Suspect[] suspects)
    {
        if (suspects.Length == 0)
        {
            return _ones;
        }

        if (suspects != _distrusted)
        {
            _distrusted = suspects;
            _ones.AsSpan(0, evidence.Of(suspects[0].Node).Length).CopyTo(_trust);
            foreach (Suspect suspect in suspects)
            {
                Cells(_trust)[evidence.CellsOf(suspect)].Clear();
            }
        }

        return _trust;
    }
}
