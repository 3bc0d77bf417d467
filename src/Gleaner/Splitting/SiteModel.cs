using System.Numerics;
using System.Runtime.CompilerServices;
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

    /// <summary>
    /// Writes the likelihoods of a parent's sites from a run of paired ones. Like <see cref="Copy"/> it may write a
    /// vector's length too far, so runs must come in rising order.
    /// </summary>
    public void Join(Ancestor one, int i, Ancestor other, int j, Ancestor parent, int k, int count)
    {
        for (int done = 0; done < count; done += Vector<float>.Count)
        {
            for (int state = 0; state < States; state++)
            {
                parent.At(state, k + done) = one.At(state, i + done) * other.At(state, j + done);
            }
        }
    }

    /// <summary>Writes the likelihoods of a parent's sites from a run that only one child has.</summary>
    public void Copy(Ancestor child, int i, Ancestor parent, int k, int count)
    {
        for (int done = 0; done < count; done += Vector<float>.Count)
        {
            for (int state = 0; state < States; state++)
            {
                parent.At(state, k + done) = child.At(state, i + done);
            }
        }
    }

    /// <summary>Writes the likelihoods of a leaf, each of whose sites holds any of a set of residues.</summary>
    public void Observe(ReadOnlySpan<uint> residues, Ancestor leaf)
    {
        Span<uint> last = stackalloc uint[Vector<uint>.Count];
        for (int site = 0; site < residues.Length; site += Vector<uint>.Count)
        {
            bool isShort = residues[site..].TryCopyTo(last);
            Vector<int> sets = new Vector<uint>(isShort ? last : residues[site..]).As<uint, int>();
            for (int residue = 0; residue < _residues; residue++, sets >>= 1)
            {
                leaf.At(residue, site) = Vector.ConvertToSingle(sets & Vector<int>.One);
                leaf.At(_residues + residue, site) = leaf.At(residue, site);
            }
        }
    }

    /// <summary>Carries an ancestor up its branch, and scales each site to 1 under the priors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Carry(Ancestor ancestor)
    {
        int step = 0, n = _residues;
        for (double limit = ShortestBranch * 1.19; step < Steps - 1 && limit < ancestor.Branch; limit *= Math.Sqrt(2))
        {
            step++;
        }

        ReadOnlySpan<float> priors = Priors;
        Span<Vector<float>> below = stackalloc Vector<float>[n], above = stackalloc Vector<float>[States];
        for (int site = 0; site < ancestor.Count; site += Vector<float>.Count)
        {
            // The order of all sums is fixed by the matrices that named treatments have promised.
            Vector<float> w = default, x = default, y = default, z = default;
            for (int kind = 0, state = 0; kind < Classes.Length; kind++)
            {
                for (int lower = 0; lower < below.Length; lower++)
                {
                    below[lower] = ancestor.At(state + lower, site);
                }

                float[] changes = _changes[step + Classes[kind] - Classes[0]];
                for (int upper = 0; upper < n; upper += 4, state += 4)
                {
                    Vector<float> a = default, b = default, c = default, d = default;
                    for (int lower = 0; lower < below.Length; lower++)
                    {
                        ReadOnlySpan<float> four = changes.AsSpan((lower * n) + upper, 4);
                        Vector<float> likelihood = below[lower];
                        a += likelihood * four[0];
                        b += likelihood * four[1];
                        c += likelihood * four[2];
                        d += likelihood * four[3];
                    }

                    (above[state], above[state + 1], above[state + 2], above[state + 3]) = (a, b, c, d);
                    w += a * priors[state];
                    x += b * priors[state + 1];
                    y += c * priors[state + 2];
                    z += d * priors[state + 3];
                }
            }

            Vector<float> scale = Vector<float>.One / (w + x + y + z);
            for (int state = 0; state < above.Length; state++)
            {
                ancestor.At(state, site) = Vector.MaxNative(above[state] * scale, new Vector<float>(1e-9f));
            }
        }
    }

    /// <summary>How much likelier carried sites are with one ancestor than with two, for a vector of pairs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector<float> Odds(Ancestor one, int i, Ancestor other, int j)
    {
        ReadOnlySpan<float> priors = Priors;
        Vector<float> w = default, x = default, y = default, z = default;
        for (int state = 0; state < priors.Length; state += 4)
        {
            w += priors[state] * one.At(state, i) * other.At(state, j);
            x += priors[state + 1] * one.At(state + 1, i) * other.At(state + 1, j);
            y += priors[state + 2] * one.At(state + 2, i) * other.At(state + 2, j);
            z += priors[state + 3] * one.At(state + 3, i) * other.At(state + 3, j);
        }

        return w + x + y + z;
    }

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
