using System.CommandLine;
using Gleaner.Evaluation.RealLoci;

namespace Gleaner.Evaluation.Across;

/// <summary>Prints the figures of docs/accuracy.md on the comparison of loci.</summary>
internal static class AcrossCommand
{
    private static readonly string[] TuningSets =
        ["fishes", "wasps", "honeysuckles", "ants", "springtails", "rhodobacters"];
    private static readonly string[] ReportingSets = ["turtles", "angiosperms", "snailfishes", "cyanobacteria"];

    public static (Command, Action<ParseResult, WorkContext>) Define()
    {
        var experiment = new Argument<string>("EXPERIMENT")
        {
            Description = "peers needs IQ-TREE, an Rscript with phylter, and run_treeshrink.py on PATH.",
        }.AcceptOnlyFromAmong(
            "planted", "simulated", "paralogues", "peers", "turtles", "snailfishes", "trees", "placement");
        var data = new Option<string>("--data") { DefaultValueFactory = _ => "../shared/data" };
        var sets = new Option<string[]>("--set")
        {
            Description = $"Repeatable. The rule was tuned on {Prose.List(TuningSets)}; the default is the others.",
        }.AcceptOnlyFromAmong([.. TuningSets, .. ReportingSets, "fusaria"]);
        var firstSeed = new Option<int>("--first-seed") { DefaultValueFactory = _ => 1001 };
        var ownEnds = new Option<bool>("--own-ends") { Description = "A planted copy keeps its taxon's ends." };
        var command = new Command("across", "Each locus judged by the others.")
        {
            experiment, data, sets, firstSeed, ownEnds,
        };
        return (command, Run);

        void Run(ParseResult parsed, WorkContext work)
        {
            LocusSet Set(string name) => LocusSet.Shared(parsed.GetRequiredValue(data)).Single(set => set.Name == name);
            IEnumerable<LocusSet> Chosen(params string[] usual) =>
                (parsed.GetValue(sets) is [_, ..] named ? named : usual).Select(Set);
            Action run = parsed.GetValue(experiment) switch
            {
                "planted" => () => PlantedErrors.Run(
                    Chosen([.. ReportingSets, "fusaria"]), parsed.GetValue(ownEnds), work),
                "simulated" => () => TrueDiscordance.Run(new Seeds(parsed.GetValue(firstSeed), 10, work)),
                "paralogues" => () => CloseParalogues.Run(new Seeds(parsed.GetValue(firstSeed), 20, work)),
                "peers" => () => Peers.Run(AllLoci(Chosen("turtles", "angiosperms", "snailfishes")), work),
                "turtles" => () => KnownCases.Turtle(Set("turtles"), work),
                "snailfishes" => () => KnownCases.Snailfish(Set("snailfishes"), work),
                "trees" => () => TreeEffects.Run(AllLoci(Chosen(ReportingSets)), work),
                _ => () => PlacementTrial.Run(
                    Chosen("fishes", "wasps", "honeysuckles")
                        .Select(set => set with { MostLoci = 60, MostColumns = 1000 }), work),
            };
            run();
        }
    }

    private static IEnumerable<LocusSet> AllLoci(IEnumerable<LocusSet> sets) =>
        sets.Select(set => set with { MostLoci = int.MaxValue });
}
