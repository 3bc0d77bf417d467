namespace Gleaner.Numerics;

/// <summary>The product of one matrix with the transpose of another.</summary>
internal static unsafe class MatrixProduct
{
    private const int VectorsPerTask = 128;

    // A block of the first matrix this deep stays in the cache while a task's vectors pass over it.
    private const int BlockDepth = 32;

    /// <summary>Cell [i][j] is the dot product of <c>first[i]</c> and <c>second[j]</c>.</summary>
    public static double[][] Dots(double[][] first, double[][] second, VectorWidth width, WorkContext work) =>
        VectorPath.Run<Product, double, double[][]>(width, new Product(first, second, work));

    private static double[][] Dots<TLanes>(double[][] first, double[][] second, WorkContext work)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        int stride = SymmetricMatrix.Padded(first.Length) | SymmetricMatrix.Line;
        using var columns = new AlignedArray<double>((long)first[0].Length * stride);
        for (int i = 0; i < first.Length; i++)
        {
            for (int k = 0; k < first[i].Length; k++)
            {
                columns.Start[((long)k * stride) + i] = first[i][k];
            }
        }

        double[][] results = Array.ConvertAll(first, _ => GC.AllocateUninitializedArray<double>(second.Length));
        work.For((second.Length + VectorsPerTask - 1) / VectorsPerTask, task =>
        {
            int start = task * VectorsPerTask, count = Math.Min(VectorsPerTask, second.Length - start);
            using var sums = new AlignedArray<double>((long)VectorsPerTask * stride);
            Multiply<TLanes>(second.AsSpan(start, count), columns.Start, stride, sums.Start);
            for (int i = 0; i < first.Length; i++)
            {
                for (int j = 0; j < count; j++)
                {
                    results[i][start + j] = sums.Start[((long)j * stride) + i];
                }
            }
        });
        return results;
    }

    private static void Multiply<TLanes>(ReadOnlySpan<double[]> rows, double* columns, nint stride, double* sums)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        const int Rows = DenseKernels<TLanes>.Rows;
        Bounds.Check(columns, rows[0].Length * stride);
        Bounds.Check(sums, rows.Length * stride);
        double* factors = stackalloc double[BlockDepth * Rows];
        for (int start = 0; start < rows[0].Length; start += BlockDepth)
        {
            int depth = Math.Min(BlockDepth, rows[0].Length - start);
            for (int first = 0; first < rows.Length; first += Rows)
            {
                for (int row = first; row < Math.Min(first + Rows, rows.Length); row++)
                {
                    for (int k = 0; k < depth; k++)
                    {
                        factors[(k * Rows) + row - first] = rows[row][start + k];
                    }
                }

                DenseKernels<TLanes>.AddProduct(
                    sums + (first * stride), stride, new(factors, 1, Rows), columns + (start * stride), stride, depth);
            }
        }
    }

    private readonly struct Product(double[][] first, double[][] second, WorkContext work)
        : IVectorWork<double, double[][]>
    {
        public double[][] Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, double> => Dots<TLanes>(first, second, work);
    }
}
