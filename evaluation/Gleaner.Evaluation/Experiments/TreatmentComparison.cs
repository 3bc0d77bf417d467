using Gleaner.Evaluation.Simulation;
using Gleaner.Trees.Comparing;

namespace Gleaner.Evaluation.Experiments;

/// <summary>The main experiment: every method on the same data sets of every setting.</summary>
internal static class TreatmentComparison
{
    public static void Run(Series[] series, Method[] methods)
    {
        List<Sample> samples = [.. series.Select(one => new Sample(one.Setting.Name, one.Measure(data =>
            methods.ToDictionary(method => method, method => Splits.Error(data.Tree.Newick(), method.Infer(data))))))];
        samples.Add(new Sample("pooled", [.. samples.SelectMany(sample => sample.DataSets)]));
        Markdown.Table(
            $"Mean Robinson-Foulds error in percent, seeds from {series[0].Seeds.First}:",
            ["Setting", "Data sets", .. methods.Select(method => method.Name)],
            samples.Select(sample => (string[])
            [
                sample.Name,
                $"{sample.DataSets.Length}",
                .. methods.Select(method => $"{sample.Of(method).Average():F2}"),
            ]));
        if (!methods.Contains(Method.Auto))
        {
            return;
        }

        Method[] others = [.. methods.Where(method => method != Method.Auto)];
        bool hasBounds = methods.Contains(Method.True) && methods.Contains(Method.Untouched);
        Markdown.Table(
            "Error of auto less that of each other method, with the paired standard error:",
            ["Setting", .. others.Select(method => method.Name), .. hasBounds ? ["Won back"] : Array.Empty<string>()],
            samples.Select(sample => (string[])
            [
                sample.Name,
                .. others.Select(method => $"{Estimate.OfDifference(sample.Of(Method.Auto), sample.Of(method))}"),
                .. hasBounds ? [WonBack(sample)] : Array.Empty<string>(),
            ]));
    }

    /// <summary>
    /// The share of the error between the untouched and the true alignment that auto removes, with the standard error
    /// of a ratio. It means nothing unless that error is itself clear.
    /// </summary>
    private static string WonBack(Sample sample)
    {
        double[] Gains(Method method) => [.. sample.Of(Method.Untouched).Zip(sample.Of(method), (a, b) => a - b)];
        (double[] won, double[] possible) = (Gains(Method.Auto), Gains(Method.True));
        Estimate gap = Estimate.Of(possible);
        double share = won.Average() / gap.Mean;
        double error = Estimate.OfDifference(won, possible.Select(gain => share * gain)).StandardError / gap.Mean;
        return gap.Mean > 2 * gap.StandardError ? $"{100 * share:F0} ± {100 * error:F0}%" : "";
    }

    /// <summary>For each data set, the error of each method.</summary>
    private sealed record Sample(string Name, Dictionary<Method, double>[] DataSets)
    {
        public IEnumerable<double> Of(Method method) => DataSets.Select(errors => errors[method]);
    }
}
