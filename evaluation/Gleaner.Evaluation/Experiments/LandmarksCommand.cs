using System.CommandLine;
using Gleaner.Alignments;
using Gleaner.Coding;
using Gleaner.Distances;
using Gleaner.Evaluation.Simulation;
using Gleaner.Trees.Comparing;

namespace Gleaner.Evaluation.Experiments;

/// <summary>Compares numbers of landmarks and of axes, on regions with too many strings to ordinate exactly.</summary>
internal static class LandmarksCommand
{
    private const int Taxa = 8000;

    private static readonly Setting[] Settings =
    [
        new("landmarks-close", Taxa, 0.015, 0.15, [new(100, 1, 15)]),
        new("landmarks-middle", Taxa, 0.03, 0.15, [new(70, 1, 15)]),
        new("landmarks-distant", Taxa, 0.06, 0.15, [new(50, 1, 15)]),
    ];

    public static (Command, Action<ParseResult, WorkContext>) Define()
    {
        // Lower seeds chose the defaults, so they cannot judge them.
        var firstSeed = new Option<int>("--first-seed") { DefaultValueFactory = _ => 101 };
        var dataSets = new Option<int>("--data-sets")
        {
            Description = "Data sets in each of three settings.",
            DefaultValueFactory = _ => 2,
        };
        var landmarks = new Option<int[]>("--landmarks")
        {
            AllowMultipleArgumentsPerToken = true,
            DefaultValueFactory = _ => [PicsOrdOptions.DefaultLandmarks],
        };
        var axes = new Option<int[]>("--axes")
        {
            AllowMultipleArgumentsPerToken = true,
            DefaultValueFactory = _ => [PicsOrdOptions.DefaultLandmarkAxes],
        };
        var given = new Option<int>("--given")
        {
            Description = "The last row is that of gleaner's --landmarks with this number.",
            DefaultValueFactory = _ => 2000,
        };
        var command = new Command("landmarks", "Fidelity and tree error of PICS-Ord by landmarks and axes.")
        {
            firstSeed, dataSets, landmarks, axes, given,
        };

        return (command, (parsed, work) => Run(
            new Seeds(parsed.GetValue(firstSeed), parsed.GetValue(dataSets), work),
            [.. parsed.GetValue(landmarks)!.SelectMany(_ => parsed.GetValue(axes)!, (count, most) => (count, most))],
            parsed.GetValue(given)));
    }

    private static void Run(Seeds seeds, (int Landmarks, int Axes)[] choices, int given)
    {
        if (seeds.Count < 1 || choices.Any(choice => choice.Landmarks < 2))
        {
            throw new OptionException("--data-sets must be 1 or more, and --landmarks 2 or more");
        }

        double[][][] scores =
        [
            .. Settings.SelectMany(setting =>
                seeds.Measure(setting.Name, random => Measure(setting, choices, given, random))),
        ];
        string Cell(int choice, int measure)
        {
            double[] own = Array.ConvertAll(scores, set => set[choice][measure]);
            return $"{own.Average():F1} ({Estimate.OfDifference(own, scores.Select(set => set[^1][measure]))})";
        }

        Markdown.Table(
            $"Means of {scores.Length} regions, in percent, with the paired difference from the last row.",
            ["Landmarks, axes", .. CodeFidelity.Measures],
            choices.Select(choice => $"{choice.Landmarks}, {choice.Axes}").Append($"`--landmarks {given}`")
                .Select((name, row) => (string[])[name, .. CodeFidelity.Measures.Select((_, k) => Cell(row, k))]));
    }

    /// <summary>The measures of each row of the table.</summary>
    private static double[][] Measure(Setting setting, (int Landmarks, int Axes)[] choices, int given, Random random)
    {
        (Tree tree, Alignment[] parts) = setting.Simulate(random);
        var sequences = new SequenceSet(parts[0].Names, parts[0].Rows, SequenceType.Dna);
        var strings = new DistinctStrings(sequences);
        var fidelity = new CodeFidelity(sequences, tree, random);
        IEnumerable<CodedRegion> codings = choices
            .Select(choice => PicsOrd.Placed(
                strings, choice.Landmarks, PicsOrd.FittedPoints, new() { MaxAxes = choice.Axes }, Seeds.OneThread))
            .Select(ordination => AxisBinning.Bin(ordination, ordination.States))
            .Append(PicsOrd.Code(sequences, new() { Landmarks = given }, Seeds.OneThread));
        return [.. codings.Select(coding => fidelity.Of([.. coding.Characters]))];
    }
}
