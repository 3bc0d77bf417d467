using System.Buffers;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Gleaner.Evaluation.Tuning.Branches;

/// <summary>
/// Felsenstein's pruning on a fixed tree, with a mixture of rates. For each vector of sites, a partial likelihood holds
/// one vector for each rate and state, and then the logarithm of its scale.
/// </summary>
internal sealed class Pruning : IDisposable
{
    private static readonly int Lanes = Vector<float>.Count;

    private readonly FixedTree _tree;
    private readonly MarkovModel _model;
    private readonly Vector<float>[] _weights;
    private readonly int _stride;
    private readonly List<Vector<float>[]> _rented = [];

    // For each node: what lies below it; that, carried to its parent; and all the rest, carried to the node.
    private readonly Vector<float>[][] _below, _raised, _lowered;
    private readonly Vector<float>[] _one, _other, _terms;

    /// <param name="tree">The tree.</param>
    /// <param name="model">The model.</param>
    /// <param name="rates">The rates of the mixture.</param>
    /// <param name="sites">For each site, each row's state; any higher number stands for all.</param>
    public Pruning(FixedTree tree, MarkovModel model, double[] rates, IEnumerable<byte[]> sites)
    {
        (_tree, _model, Rates, _stride) = (tree, model, rates, (rates.Length * model.States) + 1);
        (byte[] States, float Count)[] patterns = [.. sites
            .GroupBy(Convert.ToBase64String)
            .Select(equal => (equal.First(), equal.Count()))];
        _weights = [.. patterns.Chunk(Lanes).Select(
            chunk => new Vector<float>([.. chunk.Select(one => one.Count), .. new float[Lanes - chunk.Length]]))];
        Vector<float>[][] ForEachNode() => Array.ConvertAll(tree.Nodes, _ => Rent());
        (_below, _raised, _lowered) = (ForEachNode(), ForEachNode(), ForEachNode());
        (_one, _other, _terms) = (Rent(), Rent(), Rent());
        foreach (int leaf in Enumerable.Range(0, _below.Length).Where(node => tree.Children[node].Length == 0))
        {
            int row = tree.Nodes[leaf].Row;
            Observe(Array.ConvertAll(patterns, pattern => pattern.States[row]), _below[leaf]);
        }
    }

    public double[] Rates { get; set; }

    public void Dispose() => _rented.ForEach(partial => ArrayPool<Vector<float>>.Shared.Return(partial));

    /// <summary>Works from the tips to the root, and gives the log likelihood.</summary>
    public double Raise()
    {
        for (int node = _below.Length - 1; node > 0; node--)
        {
            Raise(node);
        }

        Beside(1, _one);
        Meet(_one, _below[1]);
        return At(_tree.Lengths[1]);
    }

    /// <summary>After <see cref="Raise()"/>: works back to the tips, and fits the lengths if asked.</summary>
    public void Lower(bool fits) => Array.ForEach(_tree.Children[0], node => Lower(node, fits));

    /// <summary>
    /// After <see cref="Lower(bool)"/>: the log likelihood of an inner branch and its interchanges at some lengths.
    /// </summary>
    public double[][] Interchanges(int node, double[] lengths)
    {
        Vector<float>[][] arms = [.. _tree.Children[node].Select(child => _raised[child]), .. Around(node)];
        return Array.ConvertAll([1, 2, 3], partner =>
        {
            Join(arms[0], arms[partner], _one);
            Join(arms[partner == 1 ? 2 : 1], arms[partner == 3 ? 2 : 3], _other);
            Meet(_one, _other);
            return Array.ConvertAll(lengths, At);
        });
    }

    private static void Multiply(float[] matrix, ReadOnlySpan<Vector<float>> vector, Span<Vector<float>> result)
    {
        int n = vector.Length;
        for (int i = 0; i < n; i += 2)
        {
            Vector<float> first = default, second = default;
            ReadOnlySpan<float> one = matrix.AsSpan(i * n, n), other = matrix.AsSpan((i + 1) * n, n);
            for (int j = 0; j < vector.Length; j++)
            {
                (first, second) = (first + (vector[j] * one[j]), second + (vector[j] * other[j]));
            }

            (result[i], result[i + 1]) = (first, second);
        }
    }

    private Vector<float>[] Rent()
    {
        _rented.Add(ArrayPool<Vector<float>>.Shared.Rent(_weights.Length * _stride));
        return _rented[^1];
    }

    private void Observe(byte[] states, Vector<float>[] partial)
    {
        for (int block = 0; block < _weights.Length; block++)
        {
            Span<Vector<float>> cells = partial.AsSpan(block * _stride, _stride);
            Span<float> first = MemoryMarshal.Cast<Vector<float>, float>(cells[.._model.States]);
            for (int i = 0; i < first.Length; i++)
            {
                int site = (block * Lanes) + (i % Lanes);
                first[i] = site >= states.Length || states[site] >= _model.States || states[site] == i / Lanes ? 1 : 0;
            }

            for (int i = _model.States; i < _stride; i++)
            {
                cells[i] = i < _stride - 1 ? cells[i - _model.States] : default;
            }
        }
    }

    private void Raise(int node)
    {
        if (_tree.Children[node] is [int left, int right])
        {
            Join(_raised[left], _raised[right], _below[node]);
        }

        Carry(_below[node], _tree.Lengths[node], _raised[node]);
    }

    private void Lower(int node, bool fits)
    {
        Beside(node, _one);
        if (fits)
        {
            Meet(_one, _below[node]);
            _tree.Lengths[node] = Fit(_tree.Lengths[node]);
        }

        if (_tree.Children[node].Length > 0)
        {
            Carry(_one, _tree.Lengths[node], _lowered[node]);
            Array.ForEach(_tree.Children[node], child => Lower(child, fits));
        }

        if (fits)
        {
            Raise(node);
        }
    }

    /// <summary>The two other arms at the upper end of a branch.</summary>
    private Vector<float>[][] Around(int node)
    {
        int parent = _tree.Parents[node];
        IEnumerable<Vector<float>[]> sisters = _tree.Children[parent].Except([node]).Select(sister => _raised[sister]);
        return parent == 0 ? [.. sisters] : [.. sisters, _lowered[parent]];
    }

    private void Beside(int node, Vector<float>[] result)
    {
        Vector<float>[][] arms = Around(node);
        Join(arms[0], arms[1], result);
    }

    /// <summary>Steps to the top of a parabola in the logarithm of the length.</summary>
    private double Fit(double length)
    {
        const double Step = 0.3, Shortest = 1e-4, Longest = 10;
        for (int round = 0; round < 3; round++)
        {
            (double less, double more) = (At(length * Math.Exp(-Step)), At(length * Math.Exp(Step)));
            double bend = Math.Max((2 * At(length)) - less - more, 1e-6);
            double move = Math.Clamp(Step * (more - less) / (2 * bend), -1, 1);
            length = Math.Clamp(length * Math.Exp(move), Shortest, Longest);
        }

        return length;
    }

    private void Carry(Vector<float>[] partial, double length, Vector<float>[] result)
    {
        int n = _model.States;
        float[][] changes = Array.ConvertAll(Rates, rate => _model.Changes(rate * length));
        for (int start = 0; start < _weights.Length * _stride; start += _stride)
        {
            for (int rate = 0; rate < changes.Length; rate++)
            {
                Multiply(changes[rate], partial.AsSpan(start + (rate * n), n), result.AsSpan(start + (rate * n), n));
            }

            result[start + _stride - 1] = partial[start + _stride - 1];
        }
    }

    private void Join(Vector<float>[] left, Vector<float>[] right, Vector<float>[] result)
    {
        for (int start = 0; start < _weights.Length * _stride; start += _stride)
        {
            int last = start + _stride - 1;
            Vector<float> sum = default;
            for (int i = start; i < last; i++)
            {
                sum += result[i] = left[i] * right[i];
            }

            Vector<float> scale = Vector<float>.One / sum;
            for (int i = start; i < last; i++)
            {
                result[i] = Vector.MaxNative(result[i] * scale, new Vector<float>(1e-15f));
            }

            result[last] = left[last] + right[last] + Vector.Log(sum);
        }
    }

    /// <summary>Makes ready for <see cref="At"/> the branch between two partials.</summary>
    private void Meet(Vector<float>[] left, Vector<float>[] right)
    {
        int n = _model.States;
        Span<Vector<float>> modes = stackalloc Vector<float>[n];
        for (int start = 0; start < _weights.Length * _stride; start += _stride)
        {
            int last = start + _stride - 1;
            for (int first = start; first < last; first += n)
            {
                Multiply(_model.ToModes, left.AsSpan(first, n), modes);
                Multiply(_model.ToModes, right.AsSpan(first, n), _terms.AsSpan(first, n));
                for (int mode = 0; mode < n; mode++)
                {
                    _terms[first + mode] *= modes[mode];
                }
            }

            _terms[last] = left[last] + right[last];
        }
    }

    private double At(double length)
    {
        Span<float> decays = stackalloc float[_stride - 1];
        for (int i = 0; i < decays.Length; i++)
        {
            (int rate, int mode) = Math.DivRem(i, _model.States);
            decays[i] = (float)Math.Exp(-_model.Speeds[mode] * Rates[rate] * length) / Rates.Length;
        }

        double total = 0;
        for (int block = 0; block < _weights.Length; block++)
        {
            ReadOnlySpan<Vector<float>> terms = _terms.AsSpan(block * _stride, _stride);
            Vector<float> sum = default;
            for (int i = 0; i < decays.Length; i++)
            {
                sum += terms[i] * decays[i];
            }

            Vector<float> logarithm = Vector.Log(Vector.MaxNative(sum, new Vector<float>(1e-12f))) + terms[^1];
            total += Vector.Sum(logarithm * _weights[block]);
        }

        return total;
    }
}
