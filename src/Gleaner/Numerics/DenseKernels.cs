using System.Diagnostics;
using System.Runtime.CompilerServices;
using static Gleaner.Numerics.SymmetricMatrix;

namespace Gleaner.Numerics;

/// <summary>A matrix in memory whose cell (r, k) lies at <c>Start + r * RowStep + k * ColumnStep</c>.</summary>
internal readonly unsafe struct Strided(double* start, nint rowStep, nint columnStep)
{
    public double* Start => start;

    public nint RowStep => rowStep;

    public nint ColumnStep => columnStep;
}

/// <summary>
/// Vector and matrix products on lengths padded to <see cref="Line"/>. A sum is always taken in that many
/// interleaved parts, whatever the width, so every width rounds alike.
/// </summary>
internal static unsafe class DenseKernels<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    /// <summary>The rows that the matrix kernels take at once.</summary>
    public const int Rows = 4;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(double* x, double* y, int length)
    {
        Debug.Assert(length % Line == 0, "The sum goes by whole lines.");
        Bounds.Check(x, length);
        Bounds.Check(y, length);
        double* parts = stackalloc double[Line];
        for (int part = 0; part < Line; part += TLanes.Count)
        {
            TLanes sum = default;
            for (nint i = part; i < length; i += Line)
            {
                sum = TLanes.MultiplyAdd(TLanes.Load(x + i), TLanes.Load(y + i), sum);
            }

            sum.Store(parts + part);
        }

        return Total(parts);
    }

    /// <summary><c>y += factor * x</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(double* y, double factor, double* x, int length)
    {
        Debug.Assert(length % TLanes.Count == 0, "The sum goes by whole vectors.");
        Bounds.Check(x, length);
        Bounds.Check(y, length);
        TLanes scale = TLanes.All(factor);
        for (nint i = 0; i < length; i += TLanes.Count)
        {
            TLanes.MultiplyAdd(scale, TLanes.Load(x + i), TLanes.Load(y + i)).Store(y + i);
        }
    }

    /// <summary>
    /// Adds to <c>y</c> what four rows of a lower triangle give to the product with <c>x</c>, both as rows and as
    /// columns. The diagonal thus counts twice.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MultiplyRows(SymmetricMatrix matrix, int first, double* x, double* y)
    {
        nint length = Padded(first + 1);
        double* row0 = matrix.Row(first), row1 = row0 + length, row2 = row1 + length, row3 = row2 + length;
        Bounds.Check(row0, Rows * length);
        Bounds.Check(x, length);
        Bounds.Check(y, length);
        double* parts = stackalloc double[Rows * Line];
        TLanes x0 = TLanes.All(x[first]), x1 = TLanes.All(x[first + 1]);
        TLanes x2 = TLanes.All(x[first + 2]), x3 = TLanes.All(x[first + 3]);

        // Two parts at a time take a whole cache line of AVX2, so that the arithmetic runs while memory is read.
        for (int part = 0; part < Line; part += 2 * TLanes.Count)
        {
            TLanes a0 = default, a1 = default, a2 = default, a3 = default;
            TLanes b0 = default, b1 = default, b2 = default, b3 = default;
            for (nint i = part; i < length; i += Line)
            {
                TLanes along = TLanes.Load(x + i), across = TLanes.Load(y + i);
                across = BothWays(row1 + i, along, x1, BothWays(row0 + i, along, x0, across, ref a0), ref a1);
                BothWays(row3 + i, along, x3, BothWays(row2 + i, along, x2, across, ref a2), ref a3).Store(y + i);
                if (TLanes.Count < Line)
                {
                    nint j = i + TLanes.Count;
                    (along, across) = (TLanes.Load(x + j), TLanes.Load(y + j));
                    across = BothWays(row1 + j, along, x1, BothWays(row0 + j, along, x0, across, ref b0), ref b1);
                    BothWays(row3 + j, along, x3, BothWays(row2 + j, along, x2, across, ref b2), ref b3).Store(y + j);
                }
            }

            StoreParts(parts + part, a0, a1, a2, a3);
            if (TLanes.Count < Line)
            {
                StoreParts(parts + part + TLanes.Count, b0, b1, b2, b3);
            }
        }

        for (int row = 0; row < Rows; row++)
        {
            y[first + row] += Total(parts + (row * Line));
        }
    }

    /// <summary>
    /// Adds a matrix product to four adjacent rows of <paramref name="length"/> cells: to cell (r, i) the sum over k
    /// of <c>left(r, k) * right[k * stride + i]</c>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddProduct(double* rows, nint length, Strided left, double* right, nint stride, int depth)
    {
        Bounds.Check(rows, Rows * length);
        Bounds.Check(right, ((depth - 1) * stride) + length);
        nint down = left.RowStep, across = left.ColumnStep;

        // Two vectors at a time keep both multipliers busy. An odd one out is simply computed twice.
        for (nint i = 0; i < length; i += 2 * TLanes.Count)
        {
            nint next = i + TLanes.Count < length ? TLanes.Count : 0;
            double* c0 = rows + i, c1 = c0 + length, c2 = c1 + length, c3 = c2 + length;
            TLanes a0 = TLanes.Load(c0), a1 = TLanes.Load(c1), a2 = TLanes.Load(c2), a3 = TLanes.Load(c3);
            TLanes b0 = TLanes.Load(c0 + next), b1 = TLanes.Load(c1 + next);
            TLanes b2 = TLanes.Load(c2 + next), b3 = TLanes.Load(c3 + next);
            double* source = right + i, factors = left.Start;
            for (int k = depth; k > 0; k--, factors += across, source += stride)
            {
                TLanes a = TLanes.Load(source), b = TLanes.Load(source + next);
                Accumulate(factors[0], a, b, ref a0, ref b0);
                Accumulate(factors[down], a, b, ref a1, ref b1);
                Accumulate(factors[2 * down], a, b, ref a2, ref b2);
                Accumulate(factors[3 * down], a, b, ref a3, ref b3);
            }

            a0.Store(c0);
            a1.Store(c1);
            a2.Store(c2);
            a3.Store(c3);
            b0.Store(c0 + next);
            b1.Store(c1 + next);
            b2.Store(c2 + next);
            b3.Store(c3 + next);
        }
    }

    /// <summary>Adds what some cells give as a row to a sum, and returns what they give as columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes BothWays(double* cells, TLanes along, TLanes own, TLanes across, ref TLanes sum)
    {
        TLanes loaded = TLanes.Load(cells);
        sum = TLanes.MultiplyAdd(loaded, along, sum);
        return TLanes.MultiplyAdd(loaded, own, across);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreParts(double* parts, TLanes first, TLanes second, TLanes third, TLanes fourth)
    {
        first.Store(parts);
        second.Store(parts + Line);
        third.Store(parts + (2 * Line));
        fourth.Store(parts + (3 * Line));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(double factor, TLanes a, TLanes b, ref TLanes sumA, ref TLanes sumB)
    {
        TLanes scale = TLanes.All(factor);
        sumA = TLanes.MultiplyAdd(scale, a, sumA);
        sumB = TLanes.MultiplyAdd(scale, b, sumB);
    }

    private static double Total(double* parts) =>
        parts[0] + parts[1] + (parts[2] + parts[3]) + (parts[4] + parts[5] + (parts[6] + parts[7]));
}
