using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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
internal sealed unsafe class BranchPruning : IDisposable
{
    private const uint AllBases = 0b1111;

    private readonly int _states;
    private readonly int _width;
    private readonly JumpTables _model;

    // For the vector of columns in work: the partials of each node and of a spare, and the residues below each node.
    private readonly AlignedArray<Quad> _partials;
    private readonly AlignedArray<Vector<float>> _residues;

    /// <summary>Takes memory for some rows of a width that <see cref="EncodedRows.Width"/> gave.</summary>
    public BranchPruning(int rows, int width, JumpModel model)
    {
        int nodes = 2 * rows;
        (_states, _width, _model) = (model.States, width, new JumpTables(model));
        _partials = new(nodes * Partials<FourStates>.OfNode * _states / 4, zeroed: false);
        _residues = new(nodes, zeroed: false);
        Evidence = new BranchEvidence(nodes, Blocks);
    }

    public BranchEvidence Evidence { get; }

    private int Blocks => _width / Vector<float>.Count;

    /// <summary>Fills <see cref="Evidence"/> anew.</summary>
    public void Measure(byte[][] rows, GuideTree tree, ReadOnlySpan<Vector<float>> rates)
    {
        for (int node = 0; node < tree.Root; node++)
        {
            Evidence.Clear(node);
        }

        int[] inner = tree.InnerNodesByHeight();
        if (_states > 4)
        {
            MeasureProtein(rows, tree, inner, MemoryMarshal.Cast<Vector<float>, float>(rates));
            return;
        }

        Span<uint> everyBase = stackalloc uint[Vector<float>.Count];
        everyBase.Fill(AllBases);
        _model.Fill(everyBase, _states);
        for (int block = 0; block < Blocks; block++)
        {
            Prune<FourStates>(rows, tree, inner, block, rates[block]);
        }
    }

    public void Dispose()
    {
        Evidence.Dispose();
        _partials.Dispose();
        _residues.Dispose();
        _model.Dispose();
    }

    /// <summary>Sorts the columns by their numbers of states, since the dearest lane sets the cost.</summary>
    private void MeasureProtein(byte[][] rows, GuideTree tree, int[] inner, ReadOnlySpan<float> rates)
    {
        uint[] sets = EncodedRows.ResidueSets(rows);
        int[] order = [.. Enumerable.Range(0, _width).OrderBy(column => _model.StatesFor(sets[column]))];
        byte[][] sorted = Array.ConvertAll(rows, row => InOrder(row, order));
        Span<uint> laneSets = stackalloc uint[Vector<float>.Count];
        Span<float> laneRates = stackalloc float[Vector<float>.Count];
        for (int block = 0; block < Blocks; block++)
        {
            for (int lane = 0; lane < laneSets.Length; lane++)
            {
                int column = order[(block * laneSets.Length) + lane];
                (laneSets[lane], laneRates[lane]) = (sets[column], rates[column]);
            }

            var rate = new Vector<float>(laneRates);
            int quads = (_model.StatesFor(laneSets[^1]) + 3) / 4;
            _model.Fill(laneSets, 4 * quads);
            switch (quads)
            {
                case 1:
                    Prune<FourStates>(sorted, tree, inner, block, rate);
                    break;
                case 2:
                    Prune<EightStates>(sorted, tree, inner, block, rate);
                    break;
                case 3:
                    Prune<TwelveStates>(sorted, tree, inner, block, rate);
                    break;
                case 4:
                    Prune<SixteenStates>(sorted, tree, inner, block, rate);
                    break;
                default:
                    Prune<TwentyStates>(sorted, tree, inner, block, rate);
                    break;
            }
        }

        var line = new Ratios[Blocks];
        Array.ForEach(tree.Branches, node => PutBack(node, order, line));
    }

    private static byte[] InOrder(byte[] row, int[] order)
    {
        var cells = new byte[row.Length];
        for (int i = 0; i < order.Length; i++)
        {
            cells[i] = row[order[i]];
        }

        return cells;
    }

    /// <summary>Returns the ratios of a branch to the order of the columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PutBack(int node, int[] order, Span<Ratios> line)
    {
        Span<int> byColumn = MemoryMarshal.Cast<Ratios, int>(line);
        byColumn.Fill(Ratios.Absent);
        ReadOnlySpan<int> cells = MemoryMarshal.Cast<Ratios, int>(Evidence.Of(node));
        foreach (int block in Evidence.BlocksOf(node))
        {
            ReadOnlySpan<int> columns = order.AsSpan(block * Vector<int>.Count, Vector<int>.Count);
            ReadOnlySpan<int> lanes = cells[..Vector<int>.Count];
            for (int lane = 0; lane < Vector<int>.Count; lane += 2)
            {
                byColumn[columns[lane]] = lanes[lane];
                byColumn[columns[lane + 1]] = lanes[lane + 1];
            }

            cells = cells[Vector<int>.Count..];
        }

        Evidence.Clear(node);
        for (int block = 0; block < line.Length; block++)
        {
            Evidence.Add(node, block, line[block]);
        }
    }

    private void Prune<T>(byte[][] rows, GuideTree tree, int[] inner, int block, Vector<float> rate)
        where T : struct, IStateCount
    {
        Bounds.Check(_residues.Start, tree.Root + 1);
        var at = new Partials<T>(_partials.Start, _model);
        Up(at, rows, tree, inner, block, rate);
        Down(at, tree, inner, block, rate);
    }

    /// <summary>From the leaves to the root: what lies below each node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Up<T>(Partials<T> at, byte[][] rows, GuideTree tree, int[] inner, int block, Vector<float> rate)
        where T : struct, IStateCount
    {
        Vector<float>* residues = _residues.Start;
        (float[] lengths, (int Left, int Right)[] children) = (tree.Lengths, tree.Children);
        for (int leaf = 0; leaf < rows.Length; leaf++)
        {
            Vector<float> codes = EncodedRows.Codes(rows[leaf], block * Vector<float>.Count);
            Vector<float> isHeld = residues[leaf] = Vector.MinNative(codes, Vector<float>.One);
            at.SetLeaf(codes, Vector<float>.One - isHeld, at.Below(leaf));
            at.Carry(at.Below(leaf), rate * lengths[leaf], at.Jumped(leaf), at.Carried(leaf));
        }

        foreach (int node in inner)
        {
            (int left, int right) = children[node];
            residues[node] = residues[left] + residues[right];
            at.Join(at.Carried(left), at.Carried(right), at.Below(node));
            at.Carry(at.Below(node), rate * lengths[node], at.Jumped(node), at.Carried(node));
        }
    }

    /// <summary>From the root down: what lies above a node takes the place of what lay below it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Down<T>(Partials<T> at, GuideTree tree, int[] inner, int block, Vector<float> rate)
        where T : struct, IStateCount
    {
        Vector<float>* residues = _residues.Start;
        (BranchEvidence evidence, int root, int leaves) = (Evidence, tree.Root, tree.LeafCount);
        (float[] lengths, (int Left, int Right)[] children) = (tree.Lengths, tree.Children);
        Vector<float> all = residues[root];
        Quad* outside = at.Below(root + 1);
        at.SetLeaf(default, Vector<float>.One, at.Below(root));
        for (int side = (2 * inner.Length) - 1; side >= 0; side--)
        {
            int parent = inner[side >> 1];
            (int left, int right) = children[parent];
            (int node, int sister) = (side & 1) == 0 ? (left, right) : (right, left);
            if (residues[node] == default)
            {
                continue;
            }

            at.Join(at.Below(parent), at.Carried(sister), outside);
            Vector<int> isCompared = Vector.GreaterThan(residues[node], default) & Vector.LessThan(residues[node], all);
            Vector<float> same = at.Mean(outside, at.Below(node));
            same = Vector.ConditionalSelect(isCompared, same, new Vector<float>(-1));
            evidence.Add(node, block, new Ratios(same, at.Mean(outside, at.Jumped(node))));
            if (node >= leaves)
            {
                at.Carry(outside, rate * lengths[node], at.Jumped(node), at.Below(node));
            }
        }
    }
}
