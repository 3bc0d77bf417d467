using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;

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

    /// <summary>Takes the distances of the tree's rows from the given rows of a square.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SideDistances(BranchSides tree, float[][] square, int[] rows)
    {
        _tree = tree;
        _stride = (rows.Length + Vector<float>.Count - 1) / Vector<float>.Count * Vector<float>.Count;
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
            for (int row = 0; row < _stride; row += Vector<float>.Count)
            {
                Vector<float> sum = new Vector<float>(_toRows, (left * _stride) + row)
                    + new Vector<float>(_toRows, (right * _stride) + row);
                (sum * 0.5f).CopyTo(_toRows, (side * _stride) + row);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float ToRow(int side, int row) => _toRows[(side * _stride) + row];

    /// <summary>The distances to a vector of rows, from a multiple of its length on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> ToRows(int side, int first) => new(_toRows, (side * _stride) + first);

    /// <summary>The distance between two sides that share no row.</summary>
    public float Between(int first, int second) => Descend(Math.Max(first, second), Math.Min(first, second));

    /// <summary>The length that the distances give to a side's inner branch. It may be negative.</summary>
    public float InnerLength(int side)
    {
        ((int a, int b), (int c, int d)) = (_tree.Parts[side], _tree.Parts[_tree.Opposite[side]]);
        return Between(side, _tree.Opposite[side]) - ((Between(a, b) + Between(c, d)) / 2);
    }

    public void Dispose() => ArrayPool<float>.Shared.Return(_toRows);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Descend(int from, int side) => side < _tree.RowCount
        ? ToRow(from, side)
        : (Descend(from, _tree.Parts[side].Left) + Descend(from, _tree.Parts[side].Right)) / 2;
}
