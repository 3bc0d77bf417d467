using System.Numerics;
using System.Runtime.CompilerServices;
using Gleaner.Numerics;
using Gleaner.Phylogeny;

namespace Gleaner.Masking;

/// <summary>
/// For each branch and column, how well the rows below the branch fit all the others: Felsenstein's pruning, up and
/// then down, with one column to a lane. Time is rows × columns × states², and memory rows × columns.
/// </summary>
/// <remarks>
/// The number of substitutions on a branch of length x is taken to be geometric. With k = 1/(1 + x) and w = 1 − k there
/// is none with the chance k, and one with k·w. With the remaining w² there are so many that the far end is a fresh
/// draw. Over that of unrelated sides, the branch's likelihood is then <c>k·Same + k·w·Jumped + w²</c>. So the two
/// <see cref="Ratios"/> of a cell give its likelihood at any length, with no further pruning.
/// </remarks>
internal sealed unsafe class BranchEvidence : IDisposable
{
    private readonly int _states;
    private readonly int _blocks;
    private readonly JumpTables _model;

    // Node by node, each with a block for every vector of columns.
    private readonly AlignedArray<Ratios> _ratios;
    private readonly int _stride;

    // For the vector of columns in work: the partials of each node and of a spare, and the residues below each node.
    private readonly AlignedArray<Quad> _partials;
    private readonly Vector<float>[] _residues;

    /// <summary>Takes memory for some rows of a width that <see cref="EncodedRows.Width"/> gave.</summary>
    public BranchEvidence(int rows, int width, JumpModel model)
    {
        int nodes = 2 * rows;
        _states = model.States;
        _blocks = width / Vector<float>.Count;
        _model = new JumpTables(model);

        // An odd stride keeps the nodes of one column out of each other's cache sets.
        _stride = _blocks | 1;
        _ratios = new(nodes * _stride, zeroed: false);
        _partials = new(nodes * Partials<FourStates>.OfNode * _states / 4, zeroed: false);
        _residues = new Vector<float>[nodes];
    }

    /// <summary>The ratios along the branch above a node.</summary>
    public Span<Ratios> Of(int node)
    {
        Bounds.Check(_ratios.Start + (node * _stride), _blocks);
        return new Span<Ratios>(_ratios.Start + (node * _stride), _blocks);
    }

    public void Measure(byte[][] rows, GuideTree tree, ReadOnlySpan<Vector<float>> rates)
    {
        for (int block = 0; block < _blocks; block++)
        {
            if (_states == 4)
            {
                Prune<FourStates>(rows, tree, block, rates[block]);
            }
            else
            {
                Prune<TwentyStates>(rows, tree, block, rates[block]);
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
        where T : struct, IStateCount
    {
        var at = new Partials<T>(_partials.Start, _model);
        Up(at, rows, tree, block, rate);
        Down(at, tree, block, rate);
    }

    /// <summary>From the leaves to the root: what lies below each node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Up<T>(Partials<T> at, byte[][] rows, GuideTree tree, int block, Vector<float> rate)
        where T : struct, IStateCount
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

    /// <summary>From the root down: what lies above a node takes the place of what lay below it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Down<T>(Partials<T> at, GuideTree tree, int block, Vector<float> rate)
        where T : struct, IStateCount
    {
        (Vector<float>[] residues, int root) = (_residues, tree.Root);
        Quad* outside = at.Below(root + 1);
        at.SetLeaf(default, Vector<float>.One, at.Below(root));
        for (int node = root - 1; node >= 0; node--)
        {
            int parent = tree.Parents[node];
            (int left, int right) = tree.Children[parent];
            int sister = node == left ? right : left;
            at.Join(at.Below(parent), at.Carried(sister), outside);
            Vector<int> isCompared =
                Vector.GreaterThan(residues[node], default) & Vector.LessThan(residues[node], residues[root]);
            Of(node)[block] = new Ratios(
                Vector.ConditionalSelect(isCompared, at.Mean(outside, at.Below(node)), new Vector<float>(-1)),
                at.Mean(outside, at.Jumped(node)));
            if (node >= tree.LeafCount)
            {
                at.Carry(outside, rate * tree.Lengths[node], at.Jumped(node), at.Below(node));
            }
        }
    }
}
