namespace Gleaner.Trees.Comparing;

/// <summary>A mean over loci or data sets, with its standard error.</summary>
internal readonly record struct Estimate(double Mean, double StandardError)
{
    /// <summary>The mean is NaN for no value, and its error for one.</summary>
    public static Estimate Of(IEnumerable<double> sample)
    {
        double[] values = [.. sample];
        double mean = values.DefaultIfEmpty(double.NaN).Average();
        double variance = values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1);
        return new Estimate(mean, Math.Sqrt(variance / values.Length));
    }

    /// <summary>The paired difference of two treatments on the same data sets.</summary>
    public static Estimate OfDifference(IEnumerable<double> first, IEnumerable<double> second) =>
        Of(first.Zip(second, (a, b) => a - b));

    public override string ToString() => FormattableString.Invariant($"{Mean:+0.00;−0.00;0.00} ± {StandardError:0.00}");
}
