using System.Diagnostics;
using System.Runtime.CompilerServices;
using static Gleaner.Numerics.SymmetricMatrix;

namespace Gleaner.Numerics;

/// <summary>
/// A few eigenvectors side by side, one to a lane, small enough to stay in the cache. They start as those of the
/// tridiagonal matrix, and pass backwards through every reflection that made it.
/// </summary>
internal sealed unsafe class EigenvectorStrip<TLanes> : IDisposable
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    // Rotations would spread true zeros into denormal numbers, which processors handle a hundred times more slowly.
    // So zeros start as dust far below any rounding error, and what is left of it is swept out at the end.
    private const double Dust = 1e-150;
    private const double LargestDust = 1e-50;

    // This many sweeps follow one another, a row apart, through a window of rows that fits the first-level cache.
    private const int SweepsPerWave = 16;
    private const int WindowRows = 48;

    private readonly int _order;
    private readonly AlignedArray<double> _cells;

    public EigenvectorStrip(int order)
    {
        _order = order;
        _cells = new AlignedArray<double>(Padded(order) * Width, zeroed: false);
        new Span<double>(_cells.Start, Padded(order) * Width).Fill(Dust);
    }

    /// <summary>The eigenvectors in a strip: four registers hide the latency of a multiplication.</summary>
    public static int Width => 4 * TLanes.Count;

    /// <summary>For each reflector, its dot products with the earlier ones of its band of rows.</summary>
    public static double[] Overlaps(SymmetricMatrix reflectors)
    {
        var overlaps = new double[Padded(reflectors.Order) * Line];
        for (int row = 0; row < reflectors.Order; row++)
        {
            for (int earlier = row & -Line; earlier < row; earlier++)
            {
                overlaps[(row * Line) + (earlier % Line)] =
                    DenseKernels<TLanes>.Dot(reflectors.Row(row), reflectors.Row(earlier), Padded(row));
            }
        }

        return overlaps;
    }

    /// <summary>Starts from given eigenvectors of the tridiagonal matrix.</summary>
    public void Set(double[][] vectors)
    {
        Debug.Assert(vectors.Length <= Width && vectors.All(one => one.Length <= _order), "The strip is too small.");
        foreach ((int lane, double[] vector) in vectors.Index())
        {
            for (int i = 0; i < vector.Length; i++)
            {
                _cells.Start[(i * Width) + lane] = vector[i];
            }
        }
    }

    /// <summary>Starts from those of the values that QL left at these rising places of the diagonal.</summary>
    public void RotateUnitVectors(ReadOnlySpan<QlIteration.Sweep> sweeps, ReadOnlySpan<int> places)
    {
        Debug.Assert(places.Length <= Width && places[^1] < _order, "A place lies outside the strip.");
        for (int lane = 0; lane < places.Length; lane++)
        {
            _cells.Start[(places[lane] * Width) + lane] = 1;
        }

        // Sweeps after a value has converged touch only rows where its vector is still zero.
        while (sweeps.Length > 0 && sweeps[^1].First > places[^1])
        {
            sweeps = sweeps[..^1];
        }

        for (int end = sweeps.Length; end > 0; end -= SweepsPerWave)
        {
            RotateWave((TLanes*)_cells.Start, _order, sweeps[Math.Max(0, end - SweepsPerWave)..end]);
        }
    }

    public void Reflect(SymmetricMatrix reflectors, double[] overlaps)
    {
        for (int band = 0; band < _order; band += Line)
        {
            Reflect(_cells.Start, reflectors.Row(band), band + Line, overlaps.AsSpan(band * Line, Line * Line));
        }
    }

    public void CopyTo(Span<double[]> vectors)
    {
        Debug.Assert(vectors.Length <= Width, "The strip has fewer vectors.");
        for (int lane = 0; lane < vectors.Length; lane++)
        {
            double[] vector = GC.AllocateUninitializedArray<double>(_order);
            for (int i = 0; i < vector.Length; i++)
            {
                double cell = _cells.Start[(i * Width) + lane];
                vector[i] = Math.Abs(cell) > LargestDust ? cell : 0;
            }

            vectors[lane] = vector;
        }
    }

    public void Dispose() => _cells.Dispose();

    private static void RotateWave(TLanes* strip, int order, ReadOnlySpan<QlIteration.Sweep> sweeps)
    {
        for (int window = sweeps[0].First; window < order + sweeps.Length; window += WindowRows)
        {
            for (int lag = 0; lag < sweeps.Length; lag++)
            {
                (int first, double[] rotations) = sweeps[^(lag + 1)];
                int start = Math.Max(0, window - lag - first);
                int end = Math.Min(rotations.Length / 2, window + WindowRows - lag - first);
                if (start < end)
                {
                    Rotate(strip + (4 * (first + start)), rotations.AsSpan((2 * start)..(2 * end)));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Rotate(TLanes* row, ReadOnlySpan<double> rotations)
    {
        Bounds.Check(row, 4 * ((rotations.Length / 2) + 1));
        TLanes a = row[0], b = row[1], c = row[2], d = row[3], minusOne = TLanes.All(-1);
        for (; rotations.Length >= 2; rotations = rotations[2..], row += 4)
        {
            TLanes cosine = TLanes.All(rotations[0]), sine = TLanes.All(rotations[1]), minusSine = sine * minusOne;
            a = Rotate(row, a, cosine, sine, minusSine);
            b = Rotate(row + 1, b, cosine, sine, minusSine);
            c = Rotate(row + 2, c, cosine, sine, minusSine);
            d = Rotate(row + 3, d, cosine, sine, minusSine);
        }

        row[0] = a;
        row[1] = b;
        row[2] = c;
        row[3] = d;
    }

    /// <summary>Stores the upper of two rotated cells and returns the lower, which the next rotation needs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Rotate(TLanes* cell, TLanes upper, TLanes cosine, TLanes sine, TLanes minusSine)
    {
        TLanes lower = cell[4];
        *cell = TLanes.MultiplyAdd(cosine, upper, sine * lower);
        return TLanes.MultiplyAdd(minusSine, upper, cosine * lower);
    }

    /// <summary>Applies a band of reflections as two matrix products. The overlaps allow for their order.</summary>
    private static void Reflect(double* strip, double* band, int length, ReadOnlySpan<double> overlaps)
    {
        const int Rows = DenseKernels<TLanes>.Rows;
        double* dots = stackalloc double[Line * Width], factors = stackalloc double[Line * Width];
        for (int first = 0; first < Line; first += Rows)
        {
            DenseKernels<TLanes>.AddProduct(
                dots + (first * Width), Width, new(band + (first * length), length, 1), strip, Width, length);
        }

        for (int k = 0; k < Line; k++)
        {
            DenseKernels<TLanes>.AddScaled(factors + (k * Width), -1, dots + (k * Width), Width);
            for (int j = 0; j < k; j++)
            {
                DenseKernels<TLanes>.AddScaled(
                    factors + (k * Width), -overlaps[(k * Line) + j], factors + (j * Width), Width);
            }
        }

        for (int row = 0; row < length; row += Rows)
        {
            DenseKernels<TLanes>.AddProduct(
                strip + (row * Width), Width, new(band + row, 1, length), factors, Width, Line);
        }
    }
}
