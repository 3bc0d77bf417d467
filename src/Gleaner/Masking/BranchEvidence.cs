using System.Numerics;
using System.Runtime.CompilerServices;
using Gleaner.Numerics;
using Gleaner.Phylogeny;

namespace Gleaner.Masking;

/// <summary>
/// For each branch and column, how well the rows below the branch fit all the others: Felsenstein's pruning, up and
/// then down, with one column to a lane. A branch of length x has no substitution with the chance k = 1/(1 + x), one
/// with k·w where w = 1 − k, and else so many that the residue is a fresh draw. Over that of unrelated sides, its
/// likelihood is then <c>k·Same + k·w·Jumped + w²</c> for any x. Time is rows × columns × states².
/// </summary>
internal sealed unsafe class BranchEvidence : IDisposable
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly int _states;
    private readonly int _blocks;
    private readonly int _stride;
    private readonly AlignedArray<Ratios> _ratios;

    // By state: its code, its frequency, the inverse of that; then for each state the chances of jumping to it.
    private readonly AlignedArray<Quad> _model;

    // For the vector of columns in work, and for each node and a spare: its three partials, and its residues.
    private readonly AlignedArray<Quad> _partials;
    private readonly Vector<float>[] _residues;

    /// <summary>Takes memory for some rows of a width that <see cref="EncodedRows.Width"/> gave.</summary>
    public BranchEvidence(int rows, int width, JumpModel model)
    {
        int n = _states = model.States;
        _blocks = width / Vector<float>.Count;

        // An odd stride keeps the nodes of one column out of each other's cache sets.
        _stride = _blocks | 1;
        _ratios = new(2 * rows * _stride, zeroed: false);
        _partials = new(2 * rows * 3 * n / 4, zeroed: false);
        _residues = new Vector<float>[2 * rows];
        Quad[] quads = Quad.Spread(
        [
            .. Enumerable.Range(1, n),
            .. model.Frequencies,
            .. model.Frequencies.Select(frequency => 1 / frequency),
            .. Enumerable.Range(0, n * n).Select(i => model.Jumps[(i % n * n) + (i / n)]),
        ]);
        _model = new(quads.Length);
        quads.CopyTo(new Span<Quad>(_model.Start, quads.Length));
    }

    private interface IStates
    {
        static abstract int Quads { get; }
    }

    /// <summary>The ratios along the branch above a node.</summary>
    public ReadOnlySpan<Ratios> Of(int node) => new(_ratios.Start + (node * _stride), _blocks);

    public void Measure(byte[][] rows, GuideTree tree, ReadOnlySpan<Vector<float>> rates)
    {
        for (int block = 0; block < _blocks; block++)
        {
            if (_states == 4)
            {
                Prune<Bases>(rows, tree, block, rates[block]);
            }
            else
            {
                Prune<AminoAcids>(rows, tree, block, rates[block]);
            }
        }
    }

    public void Dispose()
    {
        _ratios.Dispose();
        _partials.Dispose();
        _model.Dispose();
    }

    private void Prune<T>(byte[][] rows, GuideTree tree, int block, Vector<float> rate)
        where T : struct, IStates
    {
        var at = new Partials<T>(_partials.Start, _model.Start);
        Up(at, rows, tree, block, rate);
        Down(at, tree, block, rate);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Up<T>(Partials<T> at, byte[][] rows, GuideTree tree, int block, Vector<float> rate)
        where T : struct, IStates
    {
        (Vector<float>[] residues, float[] lengths) = (_residues, tree.Lengths);
        for (int node = 0; node < lengths.Length; node++)
        {
            if (node < rows.Length)
            {
                Vector<float> codes = EncodedRows.Codes(rows[node], block * Vector<float>.Count);
                residues[node] = Vector.MinNative(codes, Vector<float>.One);
                at.SetLeaf(codes, Vector<float>.One - residues[node], at.Below(node));
            }
            else
            {
                (int left, int right) = tree.Children[node];
                residues[node] = residues[left] + residues[right];
                at.Join(at.Carried(left), at.Carried(right), at.Below(node));
            }

            at.Carry(at.Below(node), rate * lengths[node], at.Jumped(node), at.Carried(node));
        }
    }

    /// <summary>What lies above a node takes the place of what lay below it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Down<T>(Partials<T> at, GuideTree tree, int block, Vector<float> rate)
        where T : struct, IStates
    {
        (Vector<float>[] residues, int root) = (_residues, tree.Root);
        Quad* outside = at.Below(root + 1);
        at.SetLeaf(default, Vector<float>.One, at.Below(root));
        for (int node = root - 1; node >= 0; node--)
        {
            int parent = tree.Parents[node];
            (int left, int right) = tree.Children[parent];
            at.Join(at.Below(parent), at.Carried(left + right - node), outside);
            Vector<int> isCompared =
                Vector.GreaterThan(residues[node], default) & Vector.LessThan(residues[node], residues[root]);
            _ratios.Start[(node * _stride) + block] = new Ratios(
                Vector.ConditionalSelect(isCompared, at.Mean(outside, at.Below(node)), new Vector<float>(-1)),
                at.Mean(outside, at.Jumped(node)));
            if (node >= tree.LeafCount)
            {
                at.Carry(outside, rate * tree.Lengths[node], at.Jumped(node), at.Below(node));
            }
        }
    }

    private readonly struct Bases : IStates
    {
        public static int Quads => 1;
    }

    private readonly struct AminoAcids : IStates
    {
        public static int Quads => 5;
    }

    /// <summary>Partial likelihoods, each scaled to a mean of 1 over the frequencies.</summary>
    private readonly struct Partials<T>(Quad* cells, Quad* model)
        where T : struct, IStates
    {
        [MethodImpl(Inline)]
        public Quad* Below(int node) => cells + (3 * node * T.Quads);

        [MethodImpl(Inline)]
        public Quad* Jumped(int node) => Below(node) + T.Quads;

        [MethodImpl(Inline)]
        public Quad* Carried(int node) => Below(node) + (2 * T.Quads);

        [MethodImpl(Inline)]
        public void SetLeaf(Vector<float> codes, Vector<float> absent, Quad* result)
        {
            for (int i = 0; i < T.Quads; i++)
            {
                result[i] = model[(2 * T.Quads) + i].Where(model[i], codes) + absent;
            }
        }

        /// <summary>The mean of a product of two partials.</summary>
        [MethodImpl(Inline)]
        public Vector<float> Mean(Quad* left, Quad* right)
        {
            Vector<float> mean = (left[0] * right[0]).Dot(model[T.Quads]);
            for (int i = 1; i < T.Quads; i++)
            {
                mean += (left[i] * right[i]).Dot(model[T.Quads + i]);
            }

            return mean;
        }

        [MethodImpl(Inline)]
        public void Join(Quad* left, Quad* right, Quad* result)
        {
            Vector<float> scale = Vector<float>.One / Mean(left, right);
            for (int i = 0; i < T.Quads; i++)
            {
                result[i] = left[i] * right[i] * scale;
            }
        }

        /// <summary>A partial after one substitution, and at the far end of a branch.</summary>
        [MethodImpl(Inline)]
        public void Carry(Quad* from, Vector<float> length, Quad* jumped, Quad* carried)
        {
            Vector<float> none = Vector<float>.One / (Vector<float>.One + length), some = length * none;
            for (int i = 0; i < T.Quads; i++)
            {
                Quad* chances = model + (3 * T.Quads) + i;
                Quad sum = Jump(chances, from);
                for (int j = 1; j < T.Quads; j++)
                {
                    sum += Jump(chances + (4 * j * T.Quads), from + j);
                }

                jumped[i] = sum;
                carried[i] = (from[i] * none) + (sum * (none * some)) + (some * some);
            }
        }

        [MethodImpl(Inline)]
        private static Quad Jump(Quad* chances, Quad* to) =>
            (chances[0] * to->A) + (chances[T.Quads] * to->B)
            + (chances[2 * T.Quads] * to->C) + (chances[3 * T.Quads] * to->D);
    }
}
