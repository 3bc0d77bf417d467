using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Gleaner.Across;

/// <summary>
/// The balanced distances between the sides of a tree (Pauplin 2000): a side's distance to anything is the mean of its
/// two parts' distances, however many rows each holds. Time and memory are quadratic in the rows.
/// </summary>
internal sealed class SideDistances : IDisposable
{
    private readonly BranchSides _tree;
    private readonly int _stride;

    // The distance from each side to each row, at side * _stride + row.
    private readonly float[] _toRows;

    // NaN until asked for, which happens several times for each branch.
    private readonly float[] _across, _within;

    /// <summary>Takes the distances of the tree's rows from the given rows of a square.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SideDistances(BranchSides tree, float[][] square, int[] rows)
    {
        _tree = tree;
        _stride = (rows.Length + Vector<float>.Count - 1) / Vector<float>.Count * Vector<float>.Count;
        (_across, _within) = (new float[tree.Count], new float[tree.Count]);
        Array.Fill(_across, float.NaN);
        Array.Fill(_within, float.NaN);
        _toRows = ArrayPool<float>.Shared.Rent(tree.Count * _stride);
        for (int row = 0; row < rows.Length; row++)
        {
            float[] from = square[rows[row]];
            Span<float> line = _toRows.AsSpan(row * _stride, _stride);
            line[rows.Length..].Clear();
            for (int other = 0; other < rows.Length; other++)
            {
                line[other] = from[rows[other]];
            }
        }

        for (int side = rows.Length; side < tree.Count; side++)
        {
            (int left, int right) = tree.Parts[side];
            Span<Vector<float>> mean = Line(side), one = Line(left), other = Line(right);
            for (int i = 0; i < mean.Length; i++)
            {
                mean[i] = (one[i] + other[i]) * 0.5f;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float ToRow(int side, int row) => _toRows[(side * _stride) + row];

    /// <summary>The distances to a vector of rows, from a multiple of its length on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> ToRows(int side, int first) => new(_toRows, (side * _stride) + first);

    /// <summary>The distance between a side and its opposite.</summary>
    public float Across(int side)
    {
        int opposite = _tree.Opposite[side];
        return Between(side, opposite, ref _across[Math.Min(side, opposite)]);
    }

    /// <summary>The distance between the two parts of a side.</summary>
    public float Within(int side) => Between(_tree.Parts[side].Left, _tree.Parts[side].Right, ref _within[side]);

    /// <summary>The length that the distances give to a side's inner branch. It may be negative.</summary>
    public float InnerLength(int side) => Across(side) - ((Within(side) + Within(_tree.Opposite[side])) / 2);

    public void Dispose() => ArrayPool<float>.Shared.Return(_toRows);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Vector<float>> Line(int side) =>
        MemoryMarshal.Cast<float, Vector<float>>(_toRows.AsSpan(side * _stride, _stride));

    private float Between(int first, int second, ref float known) =>
        float.IsNaN(known) ? known = Descend(Math.Max(first, second), Math.Min(first, second)) : known;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Descend(int from, int side) => side < _tree.RowCount
        ? ToRow(from, side)
        : (Descend(from, _tree.Parts[side].Left) + Descend(from, _tree.Parts[side].Right)) / 2;
}
