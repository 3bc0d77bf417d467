using System.Numerics;
using System.Runtime.CompilerServices;
using Gleaner.Numerics;

namespace Gleaner.Masking;

/// <summary>
/// The <see cref="Ratios"/> along each branch. A block is a vector of adjacent columns, and a branch keeps only the
/// blocks in which it has something to compare, since rows of target capture are often half empty.
/// </summary>
internal sealed unsafe class BranchEvidence : IDisposable
{
    private readonly AlignedArray<Ratios> _ratios;
    private readonly AlignedArray<int> _blocks;
    private readonly int[] _counts;
    private readonly int _stride;

    public BranchEvidence(int nodes, int blocks)
    {
        // An odd stride keeps the nodes of one column out of each other's cache sets.
        _stride = blocks | 1;
        _ratios = new(nodes * _stride, zeroed: false);
        _blocks = new(nodes * _stride, zeroed: false);
        _counts = new int[nodes];
    }

    /// <summary>The ratios along the branch above a node, for each of its blocks.</summary>
    public ReadOnlySpan<Ratios> Of(int node)
    {
        Bounds.Check(_ratios.Start + (node * _stride), _counts[node]);
        return new(_ratios.Start + (node * _stride), _counts[node]);
    }

    /// <summary>Which blocks those are, in rising order.</summary>
    public ReadOnlySpan<int> BlocksOf(int node)
    {
        Bounds.Check(_blocks.Start + (node * _stride), _counts[node]);
        return new(_blocks.Start + (node * _stride), _counts[node]);
    }

    /// <summary>The column of a branch's cell, where the cells are counted through its blocks.</summary>
    public int ColumnOf(int node, int cell) =>
        (BlocksOf(node)[cell / Vector<float>.Count] * Vector<float>.Count) + (cell % Vector<float>.Count);

    /// <summary>The cells of a suspect, counted likewise.</summary>
    public Range CellsOf(Suspect suspect) =>
        CellAt(suspect.Node, suspect.Start)..(CellAt(suspect.Node, suspect.End - 1) + 1);

    public void Clear(int node) => _counts[node] = 0;

    /// <summary>Appends a block to a branch, unless it has nothing to compare there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int node, int block, Ratios ratios)
    {
        ref int count = ref _counts[node];
        int place = (node * _stride) + count;
        Bounds.Check(_ratios.Start + place, 1);
        _ratios.Start[place] = ratios;
        _blocks.Start[place] = block;
        count += ratios.HasAny ? 1 : 0;
    }

    public void Dispose()
    {
        _ratios.Dispose();
        _blocks.Dispose();
    }

    private int CellAt(int node, int column) =>
        (BlocksOf(node).BinarySearch(column / Vector<float>.Count) * Vector<float>.Count)
        + (column % Vector<float>.Count);
}
