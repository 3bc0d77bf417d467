using Gleaner.Alignments;
using Gleaner.Distances;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Gleaner.Evaluation.Tuning.Branches;

/// <summary>A reversible model of change as its modes, each of which decays along a branch at its own speed.</summary>
internal sealed class MarkovModel
{
    private readonly double[] _roots;
    private readonly double[,] _modes;

    /// <param name="joint">The chance of each two states at the ends of a branch of length 1.</param>
    private MarkovModel(double[,] joint)
    {
        int n = States = joint.GetLength(0);
        double[] roots = _roots =
            [.. Enumerable.Range(0, n).Select(i => Math.Sqrt(Enumerable.Range(0, n).Sum(j => joint[i, j])))];
        var eigen = Matrix<double>.Build.Dense(n, n, (i, j) => joint[i, j] / roots[i] / roots[j])
            .Evd(Symmetricity.Symmetric);
        Speeds = [.. eigen.EigenValues.Select(value => Math.Max(0, -Math.Log(value.Real)))];
        _modes = eigen.EigenVectors.ToArray();
        ToModes = [.. Enumerable.Range(0, n * n).Select(i => (float)(_modes[i % n, i / n] * roots[i % n]))];
    }

    public static MarkovModel Binary { get; } = new(new[,]
    {
        { (1 + Math.Exp(-2)) / 4, (1 - Math.Exp(-2)) / 4 },
        { (1 - Math.Exp(-2)) / 4, (1 + Math.Exp(-2)) / 4 },
    });

    public int States { get; }

    public double[] Speeds { get; }

    /// <summary>For each mode, the weight of each state.</summary>
    public float[] ToModes { get; }

    private static MarkovModel Dna { get; } = new(SubstitutionModels.Kimura(1, 2));

    private static MarkovModel Protein { get; } = new(SubstitutionModels.LeGascuel(1));

    public static MarkovModel Of(SequenceType type) => type == SequenceType.Dna ? Dna : Protein;

    /// <summary>The mean rates of the four quarters of a gamma distribution (Yang 1994).</summary>
    public static double[] GammaRates(double shape)
    {
        double MeanBelow(double share) =>
            SpecialFunctions.GammaLowerRegularized(shape + 1, SpecialFunctions.GammaLowerRegularizedInv(shape, share));
        double[] sums = [0, MeanBelow(0.25), MeanBelow(0.5), MeanBelow(0.75), 1];
        return [.. sums.Zip(sums.Skip(1), (lower, upper) => 4 * (upper - lower))];
    }

    /// <summary>For each state at the top of a branch, the chance of each at its foot.</summary>
    public float[] Changes(double length)
    {
        double[] decays = Array.ConvertAll(Speeds, speed => Math.Exp(-speed * length));
        var changes = new float[States * States];
        for (int cell = 0; cell < changes.Length; cell++)
        {
            (int from, int to) = Math.DivRem(cell, States);
            double sum = 0;
            for (int mode = 0; mode < decays.Length; mode++)
            {
                sum += _modes[from, mode] * _modes[to, mode] * decays[mode];
            }

            changes[cell] = (float)Math.Max(0, sum * _roots[to] / _roots[from]);
        }

        return changes;
    }
}
