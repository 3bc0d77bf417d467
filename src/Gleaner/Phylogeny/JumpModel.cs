using Gleaner.Alignments;
using Gleaner.Distances;

namespace Gleaner.Phylogeny;

/// <summary>
/// What one substitution does: the exchange rates of K80 or LG, with the frequencies of the rows at hand.
/// </summary>
internal sealed class JumpModel
{
    private const double Instant = 0.02;
    private const double PriorResidues = 10;

    private static readonly double[,] DnaPairs = SubstitutionModels.Kimura(Instant, 1.5);
    private static readonly Lazy<double[,]> ProteinPairs = new(() => SubstitutionModels.LeGascuel(Instant));

    public JumpModel(byte[][] rows, SequenceType type)
    {
        double[,] pairs = type == SequenceType.Dna ? DnaPairs : ProteinPairs.Value;
        int n = States = pairs.GetLength(0);
        var counts = new double[n];
        var usual = new double[n];
        for (int i = 0; i < n; i++)
        {
            counts[i] = PriorResidues;
            foreach (byte[] row in rows)
            {
                counts[i] += row.AsSpan().Count((byte)(i + 1));
            }

            for (int j = 0; j < n; j++)
            {
                usual[i] += pairs[i, j];
            }
        }

        double total = counts.Sum(), fastest = 0;
        Frequencies = Array.ConvertAll(counts, count => (float)(count / total));
        var rates = new double[n * n];
        var leaving = new double[n];
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < n; j++)
            {
                rates[(i * n) + j] = i == j ? 0 : pairs[i, j] / usual[i] / usual[j] * Frequencies[j];
                leaving[i] += rates[(i * n) + j];
            }

            fastest = Math.Max(fastest, leaving[i]);
        }

        // All residues jump equally often, and the slower ones at times onto themselves.
        Jumps = new float[n * n];
        for (int i = 0; i < Jumps.Length; i++)
        {
            Jumps[i] = (float)(i / n == i % n ? 1 - (leaving[i / n] / fastest) : rates[i] / fastest);
        }
    }

    public int States { get; }

    public float[] Frequencies { get; }

    /// <summary>The chance of going from i to j, at <c>i * States + j</c>.</summary>
    public float[] Jumps { get; }
}
