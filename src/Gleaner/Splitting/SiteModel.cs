using System.Numerics;
using System.Runtime.InteropServices;
using Gleaner.Alignments;
using Gleaner.Distances;

namespace Gleaner.Splitting;

/// <summary>
/// How a site changes along a branch, under K80 or LG. A site is slow or fast, so a state is a residue in one of the
/// two classes. Branch lengths come in steps of √2, for each of which the probabilities are made once.
/// </summary>
internal sealed class SiteModel
{
    private const int Steps = 22;
    private const double ShortestBranch = 1.0 / 512;

    // In steps from the branch's own length: a quarter of it, and twice it.
    private static readonly int[] Classes = [-4, 2];
    private static readonly Lazy<SiteModel> Dna = new(() => new(Alphabet.Dna));
    private static readonly Lazy<SiteModel> Protein = new(() => new(Alphabet.Protein));

    private readonly int _residues;

    // For each step, the chance of each lower residue given each upper one, with the upper running fastest.
    private readonly float[][] _changes = new float[Steps + Classes[^1] - Classes[0]][];

    private SiteModel(Alphabet alphabet)
    {
        int n = _residues = alphabet.Size;
        double time = ShortestBranch / 4;
        double[,] joint = n == 4 ? SubstitutionModels.Kimura(time, 2) : SubstitutionModels.LeGascuel(time);
        double[] frequencies = [.. Enumerable.Range(0, n).Select(i => Enumerable.Range(0, n).Sum(j => joint[i, j]))];
        double[][] changes = new double[_changes.Length][];
        changes[0] = [.. Enumerable.Range(0, n * n).Select(cell => joint[cell % n, cell / n] / frequencies[cell % n])];

        // So short a branch has one change at most, and twice any branch is its square.
        changes[1] =
            [.. changes[0].Select((p, cell) => cell % n == cell / n ? 1 - ((1 - p) * Math.Sqrt(2)) : p * Math.Sqrt(2))];
        for (int step = 0; step < changes.Length; step++)
        {
            changes[step] ??= Square(changes[step - 2], n);
            _changes[step] = Array.ConvertAll(changes[step], p => (float)p);
        }

        Priors = [.. Classes.SelectMany(_ => frequencies).Select(frequency => (float)(frequency / Classes.Length))];
    }

    /// <summary>The chance of each state. Their number is a multiple of four.</summary>
    public float[] Priors { get; }

    public int States => Priors.Length;

    public static SiteModel Of(Alphabet alphabet) => (alphabet == Alphabet.Dna ? Dna : Protein).Value;

    /// <summary>Writes the likelihoods of the parent of two carried sites.</summary>
    public static void Join(ReadOnlySpan<float> one, ReadOnlySpan<float> other, Span<float> parent)
    {
        Span<Vector4> product = AsQuads(parent);
        ReadOnlySpan<Vector4> x = AsQuads(one), y = AsQuads(other);
        for (int state = 0; state < product.Length; state++)
        {
            product[state] = x[state] * y[state];
        }
    }

    /// <summary>Writes the likelihoods of a site that holds any of some residues.</summary>
    public void Observe(uint residues, Span<float> likelihoods)
    {
        for (int residue = 0; residue < _residues; residue++)
        {
            likelihoods[residue] = likelihoods[_residues + residue] = (residues >> residue) & 1;
        }
    }

    /// <summary>Carries sites up a branch, and scales each so that its likelihood under the priors is 1.</summary>
    public void Carry(Span<float> sites, double length)
    {
        int step = 0;
        for (double limit = ShortestBranch * 1.19; step < Steps - 1 && limit < length; limit *= Math.Sqrt(2))
        {
            step++;
        }

        int quads = _residues / 4;
        Span<Vector4> carried = stackalloc Vector4[2 * quads];
        ReadOnlySpan<Vector4> priors = AsQuads(Priors);
        for (; !sites.IsEmpty; sites = sites[States..])
        {
            Vector4 sum = default;
            for (int kind = 0, state = 0; kind < Classes.Length; kind++)
            {
                ReadOnlySpan<Vector4> changes = AsQuads(_changes[step + Classes[kind] - Classes[0]]);
                ReadOnlySpan<float> below = sites.Slice(kind * _residues, _residues);
                if (quads == 1)
                {
                    carried[state] = CarryBase(changes, below);
                }
                else
                {
                    CarryAminoAcid(changes, below, carried[state..]);
                }

                for (int quad = 0; quad < quads; quad++, state++)
                {
                    sum += carried[state] * priors[state];
                }
            }

            float scale = 1 / (sum.X + sum.Y + sum.Z + sum.W);
            Span<Vector4> site = AsQuads(sites[..States]);
            for (int state = 0; state < site.Length; state++)
            {
                site[state] = Vector4.MaxNative(carried[state] * scale, new Vector4(1e-9f));
            }
        }
    }

    /// <summary>How much likelier two carried sites are with one ancestor than with two.</summary>
    public float Odds(ReadOnlySpan<float> one, ReadOnlySpan<float> other)
    {
        ReadOnlySpan<Vector4> priors = AsQuads(Priors), x = AsQuads(one), y = AsQuads(other);
        Vector4 sum = default;
        for (int state = 0; state < priors.Length; state++)
        {
            sum += priors[state] * x[state] * y[state];
        }

        return sum.X + sum.Y + sum.Z + sum.W;
    }

    private static Vector4 CarryBase(ReadOnlySpan<Vector4> changes, ReadOnlySpan<float> below) =>
        (changes[0] * below[0]) + (changes[1] * below[1]) + (changes[2] * below[2]) + (changes[3] * below[3]);

    /// <summary>Five sums side by side keep the processor busy, and a leaf's many zeros add nothing.</summary>
    private static void CarryAminoAcid(ReadOnlySpan<Vector4> changes, ReadOnlySpan<float> below, Span<Vector4> above)
    {
        Vector4 a = default, b = default, c = default, d = default, e = default;
        for (int lower = 0; lower < below.Length; lower++)
        {
            if (below[lower] != 0)
            {
                ReadOnlySpan<Vector4> line = changes.Slice(5 * lower, 5);
                var likelihood = new Vector4(below[lower]);
                a += line[0] * likelihood;
                b += line[1] * likelihood;
                c += line[2] * likelihood;
                d += line[3] * likelihood;
                e += line[4] * likelihood;
            }
        }

        (above[0], above[1], above[2], above[3], above[4]) = (a, b, c, d, e);
    }

    private static Span<Vector4> AsQuads(Span<float> values) => MemoryMarshal.Cast<float, Vector4>(values);

    private static ReadOnlySpan<Vector4> AsQuads(ReadOnlySpan<float> values) =>
        MemoryMarshal.Cast<float, Vector4>(values);

    private static double[] Square(double[] matrix, int n)
    {
        var square = new double[n * n];
        for (int cell = 0; cell < square.Length; cell++)
        {
            for (int k = 0; k < n; k++)
            {
                square[cell] += matrix[(cell / n * n) + k] * matrix[(k * n) + (cell % n)];
            }
        }

        return square;
    }
}
