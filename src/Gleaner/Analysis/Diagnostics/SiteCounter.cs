using System.Numerics;
using System.Runtime.CompilerServices;
using Gleaner.Phylogeny;

namespace Gleaner.Analysis;

/// <summary>Counts the variable and the informative columns of encoded rows, which may come a band at a time.</summary>
/// <param name="width">The length of an encoded row.</param>
/// <param name="states">The number of plain residues.</param>
internal sealed class SiteCounter(int width, int states)
{
    /// <summary>The most rows of a band.</summary>
    public const int Band = 64;

    // For each vector of columns, and in it for each residue: whether no row has it, one, or more.
    private readonly Vector<byte>[] _counts = new Vector<byte>[width / Vector<byte>.Count * states];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<byte[]> band)
    {
        for (int column = 0, next = 0; column < width; column += Vector<byte>.Count)
        {
            for (int state = 1; state <= states; state += 4, next += 4)
            {
                Vector<byte> first = new((byte)state), one = Vector<byte>.One, two = one + one;
                Span<Vector<byte>> counts = _counts.AsSpan(next, 4);
                (Vector<byte> a, Vector<byte> b, Vector<byte> c, Vector<byte> d) =
                    (counts[0], counts[1], counts[2], counts[3]);
                foreach (byte[] row in band)
                {
                    Vector<byte> cells = new Vector<byte>(row, column) - first;
                    a -= Vector.Equals(cells, default);
                    b -= Vector.Equals(cells, one);
                    c -= Vector.Equals(cells, two);
                    d -= Vector.Equals(cells, two + one);
                }

                (counts[0], counts[1]) = (Vector.Min(a, two), Vector.Min(b, two));
                (counts[2], counts[3]) = (Vector.Min(c, two), Vector.Min(d, two));
            }
        }
    }

    /// <summary>The columns in which two residues each occur in at least one row, or in at least two.</summary>
    public int WithTwoResiduesIn(byte rows)
    {
        int columns = 0;
        for (int first = 0; first < _counts.Length; first += states)
        {
            Vector<byte> residues = default;
            foreach (Vector<byte> count in _counts.AsSpan(first, states))
            {
                residues -= Vector.GreaterThanOrEqual(count, new Vector<byte>(rows));
            }

            columns += EncodedRows.Sum(-Vector.GreaterThan(residues, Vector<byte>.One));
        }

        return columns;
    }
}
