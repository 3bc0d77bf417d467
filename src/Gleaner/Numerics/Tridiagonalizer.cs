using System.Diagnostics;
using static Gleaner.Numerics.SymmetricMatrix;

namespace Gleaner.Numerics;

/// <summary>
/// Blocked Householder reduction, from the last row up. Row i is left holding a vector u of i cells, whose
/// reflection is I - u·uᵀ. Within a panel of rows the rest of the matrix is only read; it then takes the
/// panel's updates, A -= u·wᵀ + w·uᵀ, all at once.
/// </summary>
internal sealed unsafe class Tridiagonalizer<TLanes> : IDisposable
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    private const int Panel = 16;
    private const int Rows = DenseKernels<TLanes>.Rows;
    private const int MaxParts = 16;
    private const int RowsPerPart = 128;

    // Against a largest cell of about 1, a row with a smaller sum of squares is zero.
    private const double Negligible = 1e-60;

    private readonly SymmetricMatrix _matrix;
    private readonly int _stride;
    private readonly AlignedArray<double> _panel;
    private readonly AlignedArray<double> _partialProducts;
    private readonly Crew _crew;
    private readonly Action<int> _multiplyPart;
    private readonly Action<int> _updatePart;
    private int _pending;
    private int _order;

    public Tridiagonalizer(SymmetricMatrix matrix, int threads)
    {
        _matrix = matrix;
        _order = matrix.Order;

        // An odd number of cache lines keeps the panel's vectors from crowding into a few cache sets.
        _stride = Padded(_order) | Line;
        _panel = new AlignedArray<double>(2L * Panel * _stride);
        _partialProducts = new AlignedArray<double>((long)Parts * _stride);
        _crew = new Crew(Math.Min(threads, Parts));
        _multiplyPart = MultiplyPart;
        _updatePart = UpdatePart;
    }

    // The split depends on the order alone, so sums round alike on any number of threads.
    private int Parts => Math.Clamp(_order / RowsPerPart & ~1, 1, MaxParts);

    /// <summary>Fills the diagonal, and <paramref name="beside"/> with the cells (i + 1, i).</summary>
    public void Reduce(Span<double> diagonal, Span<double> beside, WorkContext work)
    {
        for (int i = _matrix.Order - 1; i >= 0; i--)
        {
            double* row = _matrix.Row(i);
            _order = i;
            for (int k = 0; k < 2 * _pending; k++)
            {
                DenseKernels<TLanes>.AddScaled(row, -Vector(k ^ 1)[i], Vector(k), Padded(i + 1));
            }

            diagonal[i] = row[i];
            new Span<double>(row + i, Padded(i + 1) - i).Clear();
            if (i > 0)
            {
                beside[i - 1] = MakeReflector(row, i);
                AppendToPanel(row);
            }

            if (_pending == Panel)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                work.Report("Ordinating", _matrix.Order - i, _matrix.Order);
                _crew.Run(Parts, _updatePart);
                _pending = 0;
            }
        }
    }

    public void Dispose()
    {
        _crew.Dispose();
        _panel.Dispose();
        _partialProducts.Dispose();
    }

    /// <summary>Turns a row into the reflector that clears all but its last cell, and returns that cell.</summary>
    private static double MakeReflector(double* row, int length)
    {
        double squares = DenseKernels<TLanes>.Dot(row, row, Padded(length));
        if (squares < Negligible)
        {
            new Span<double>(row, length).Clear();
            return 0;
        }

        double last = row[length - 1];
        double image = -Math.CopySign(Math.Sqrt(squares), last);
        row[length - 1] -= image;
        double scale = 1 / Math.Sqrt(squares - (last * image));
        for (int i = 0; i < length; i++)
        {
            row[i] *= scale;
        }

        return image;
    }

    /// <summary>The panel holds u and w of each pending row by turns, so the partner of k is k ^ 1.</summary>
    private double* Vector(int k)
    {
        Debug.Assert(k is >= 0 and < 2 * Panel, "The panel has no such vector.");
        return _panel.Start + ((long)k * _stride);
    }

    private void AppendToPanel(double* reflector)
    {
        int length = Padded(_order);
        double* u = Vector(2 * _pending), w = Vector((2 * _pending) + 1);
        new Span<double>(reflector, length).CopyTo(new Span<double>(u, length));
        new Span<double>(w, length).Clear();
        _crew.Run(Parts, _multiplyPart);
        for (int part = 0; part < Parts; part++)
        {
            double* product = _partialProducts.Start + ((long)part * _stride);
            DenseKernels<TLanes>.AddScaled(w, 1, product, Padded(FirstRow(part + 1)));
        }

        for (int k = 0; k < 2 * _pending; k++)
        {
            DenseKernels<TLanes>.AddScaled(w, -DenseKernels<TLanes>.Dot(Vector(k ^ 1), u, length), Vector(k), length);
        }

        new Span<double>(w + _order, length - _order).Clear();
        DenseKernels<TLanes>.AddScaled(w, -0.5 * DenseKernels<TLanes>.Dot(u, w, length), u, length);
        _pending++;
    }

    /// <summary>Cuts the triangle into parts of equal area.</summary>
    private int FirstRow(int part) => ((int)(_order * Math.Sqrt((double)part / Parts)) + Rows - 1) & -Rows;

    // The last four rows may include reflectors. They meet zeros of u, and their own products are cleared.
    private void MultiplyPart(int turn)
    {
        // Going to and fro, each product begins with the part that the last one left in the cache.
        int part = _pending % 2 == 1 ? turn : Parts - 1 - turn;
        int end = FirstRow(part + 1);
        double* u = Vector(2 * _pending), product = _partialProducts.Start + ((long)part * _stride);
        Bounds.Check(product, Padded(end));
        new Span<double>(product, Padded(end)).Clear();
        for (int first = FirstRow(part); first < end; first += Rows)
        {
            DenseKernels<TLanes>.MultiplyRows(_matrix, first, u, product);
            for (int row = first; row < first + Rows; row++)
            {
                product[row] -= _matrix.Row(row)[row] * u[row];
            }
        }
    }

    private void UpdatePart(int part)
    {
        double* factors = stackalloc double[2 * Panel * Rows];
        for (int first = FirstRow(part), end = FirstRow(part + 1); first < end; first += Rows)
        {
            for (int k = 0; k < 2 * Panel; k++)
            {
                for (int row = first; row < first + Rows; row++)
                {
                    factors[(k * Rows) + row - first] = row < _order ? -Vector(k ^ 1)[row] : 0;
                }
            }

            int length = Padded(first + 1);
            DenseKernels<TLanes>.AddProduct(
                _matrix.Row(first), length, new(factors, 1, Rows), _panel.Start, _stride, 2 * Panel);
            for (int row = first; row < first + Rows; row++)
            {
                new Span<double>(_matrix.Row(row) + row + 1, length - row - 1).Clear();
            }
        }
    }
}
