using System.Diagnostics;

namespace Gleaner.Numerics;

/// <summary>The lower triangle of a symmetric matrix, row by row, each row padded to whole cache lines.</summary>
internal sealed unsafe class SymmetricMatrix : IDisposable
{
    /// <summary>The doubles in a cache line. This many adjacent rows have one padded length.</summary>
    public const int Line = 8;

    private readonly AlignedArray<double> _cells;

    public SymmetricMatrix(int order)
    {
        Order = order;
        _cells = new AlignedArray<double>(Offset(Padded(order)));
    }

    public int Order { get; }

    /// <summary>The row's cells up to the diagonal.</summary>
    public Span<double> this[int row] => new(Row(row), row + 1);

    public static int Padded(int length) => (length + Line - 1) & -Line;

    public static long Bytes(int order) => Offset(Padded(order)) * sizeof(double);

    public double* Row(int row)
    {
        Debug.Assert(row >= 0 && row < Padded(Order), "The row lies outside the matrix.");
        return _cells.Start + Offset(row);
    }

    public void Dispose() => _cells.Dispose();

    private static long Offset(int row)
    {
        long band = row / Line;
        return Line * (band + 1) * ((Line * band / 2) + (row % Line));
    }
}
