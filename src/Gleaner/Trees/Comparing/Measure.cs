using MathNet.Numerics.Distributions;

namespace Gleaner.Trees.Comparing;

/// <summary>One figure for each cleaning and gene. A gene that lacks it under any cleaning counts under none.</summary>
/// <param name="Key">Its heading in the tables.</param>
/// <param name="Title">What it is, with its unit.</param>
/// <param name="IsMoreBetter">Which way is the good one.</param>
/// <param name="Values">By cleaning and gene; NaN where there is none.</param>
internal sealed record Measure(string Key, string Title, bool IsMoreBetter, double[][] Values)
{
    /// <summary>The chance, in a hundred, that equal cleanings are called different.</summary>
    public const int PercentRisk = 1;

    /// <summary>The genes that count.</summary>
    public int[] Genes { get; } =
        [.. Enumerable.Range(0, Values[0].Length).Where(gene => Values.All(row => !double.IsNaN(row[gene])))];

    public double Mean(int cleaning) => Estimate.Of(Of(cleaning)).Mean;

    public Estimate Change(int cleaning, int from) => Estimate.OfDifference(Of(cleaning), Of(from));

    /// <summary>Half the width of the confidence interval of a change, by Student's t.</summary>
    public double Margin(Estimate change) => Genes.Length < 2
        ? double.NaN
        : change.StandardError * StudentT.InvCDF(0, 1, Genes.Length - 1, 1 - (PercentRisk / 200.0));

    private IEnumerable<double> Of(int cleaning) => Genes.Select(gene => Values[cleaning][gene]);
}
