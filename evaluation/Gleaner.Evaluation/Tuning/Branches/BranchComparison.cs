using Gleaner.Evaluation.Simulation;
using Gleaner.Trees.Comparing;

namespace Gleaner.Evaluation.Tuning.Branches;

/// <summary>Compares matrices by the <see cref="BranchTest"/>, on trees with more short branches.</summary>
internal static class BranchComparison
{
    private static readonly ShortBranches More = new();

    /// <summary>Prints the difference of each matrix from the first.</summary>
    public static void Run(Series[] chosen, Func<DataSet, (string Name, QuickMatrix Matrix)[]> matricesOf)
    {
        List<(string Name, (string Name, double Error)[][] DataSets)> samples =
        [
            .. from series in chosen
               let sampled = series with { Setting = series.Setting with { ShortBranches = More } }
               select (series.Setting.Name, sampled.Measure(data => Errors(series.Setting, data, matricesOf(data)))),
        ];
        samples.Add(("pooled", [.. samples.SelectMany(sample => sample.DataSets)]));
        string[] names = [.. samples[0].DataSets[0].Select(matrix => matrix.Name)];
        Markdown.Table(
            $"Percent of the branches that lose to an interchange, less that under '{names[0]}':",
            ["Matrix", .. samples.Select(sample => $"{sample.Name} ({sample.DataSets.Length})")],
            names.Index().Skip(1).Select(matrix => (string[])
            [
                matrix.Item,
                .. samples.Select(sample =>
                    $"{Estimate.Of(sample.DataSets.Select(set => set[matrix.Index].Error - set[0].Error))}"),
            ]));
    }

    private static (string Name, double Error)[] Errors(
        Setting setting, DataSet data, (string Name, QuickMatrix Matrix)[] matrices)
    {
        // Many matrices differ only in their characters, and the columns take most of the time.
        var tests = new Dictionary<string, BranchTest>();
        return Array.ConvertAll(matrices, one =>
        {
            string columns = Fasta.Text(one.Matrix.Columns);
            BranchTest test = tests[columns] = tests.GetValueOrDefault(columns) ?? new(data.Tree, one.Matrix.Columns);
            return (one.Name, 100 * test.Errors(one.Matrix.Characters)
                .Average(branch => branch.Error * More.Weight(branch.Length / setting.MeanBranch)));
        });
    }
}
