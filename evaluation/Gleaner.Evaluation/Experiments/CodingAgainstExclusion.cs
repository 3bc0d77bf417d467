using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Coding;
using Gleaner.Distances;
using Gleaner.Evaluation.Simulation;
using Gleaner.Trees.Comparing;

namespace Gleaner.Evaluation.Experiments;

/// <summary>
/// The simulation of Lücking et al. (2011): the stretches with indels, at their true bounds, are kept as they truly
/// align, excluded, or coded as in that paper.
/// </summary>
internal static class CodingAgainstExclusion
{
    private static readonly Treatment[] Treatments = [Treatment.Keep, Treatment.Drop, Treatment.PicsOrd];

    public static void Run(string program, Func<GleaningResult, string> infer, Seeds seeds)
    {
        Setting setting = Setting.All.Single(setting => setting.Name == "close");
        double[][] errors = seeds.Measure(setting.Name, random => Errors(setting, infer, random));
        Markdown.Table(
            "Mean Robinson-Foulds error in percent:",
            ["Program", "Data sets", "True alignment", "Excluded", "PICS-Ord", "PICS-Ord less excluded"],
            [[
                program,
                $"{seeds.Count}",
                .. Treatments.Select((_, treatment) => $"{errors.Average(error => error[treatment]):F2}"),
                $"{Estimate.Of(errors.Select(error => error[2] - error[1]))}",
            ]]);
    }

    private static double[] Errors(Setting setting, Func<GleaningResult, string> infer, Random random)
    {
        (Tree tree, Alignment[] parts) = setting.Simulate(random);
        var regions = new List<ColumnRange>();
        for (int part = 0, start = 0; part < parts.Length; start += parts[part++].ColumnCount)
        {
            if (setting.Stretches[part].LongestIndel > 0)
            {
                regions.Add(new ColumnRange(start, start + parts[part].ColumnCount));
            }
        }

        Alignment truth = Indelible.Join(parts);
        var options = new GleaningOptions
        {
            Regions = RegionSelection.Of(regions),
            PicsOrd = new PicsOrdOptions { Distances = new DistanceOptions { FreeEndGaps = true } },
        };
        return Array.ConvertAll(Treatments, treatment =>
            Splits.Error(tree.Newick(),
                infer(Gleaning.Run([truth], options with { Treatment = treatment }, Seeds.OneThread))));
    }
}
