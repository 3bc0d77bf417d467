using System.CommandLine;
using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Evaluation.RealLoci;
using Gleaner.Evaluation.Simulation;

namespace Gleaner.Evaluation.Tuning;

/// <summary>Varies the limits of the automatic rule, on simulated or real loci, with the quick search.</summary>
internal static class RuleTuning
{
    private static readonly AutoRule Usual = AutoRule.Default;

    private static readonly (string Name, AutoRule Rule)[] Variants =
    [
        ("default", Usual),
        ("split-all", new AutoRule { ManyGaps = 0, LongEnough = 0, Doubtful = 0 }),
        ("half-gaps", Usual with { ManyGaps = Usual.ManyGaps / 2 }),
        ("twice-gaps", Usual with { ManyGaps = Usual.ManyGaps * 2 }),
        ("any-length", Usual with { LongEnough = 0 }),
        ("twice-length", Usual with { LongEnough = Usual.LongEnough * 2 }),
        ("any-doubt", Usual with { Doubtful = 0 }),
        ("thrice-doubt", Usual with { Doubtful = Usual.Doubtful * 3 }),
    ];

    public static (Command, Action<ParseResult, WorkContext>) DefineSimulated()
    {
        var choice = new SettingChoice(firstSeed: 1);
        return Define("tune-auto", "simulated loci", choice.All, (parsed, rules, work) =>
        {
            static double Error(DataSet data, string trees) =>
                trees.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                    .Average(tree => Splits.Error(data.Tree.Newick(), tree));

            Print("Robinson-Foulds error", rules,
                [.. choice.Read(parsed, work).SelectMany(series => series.Measure(data =>
                (series.Setting.Name, Array.ConvertAll(Trees(data.Aligned, rules), trees => Error(data, trees)))))]);
        });
    }

    public static (Command, Action<ParseResult, WorkContext>) DefineReal()
    {
        var choice = new LocusChoice(Part.Tune);
        return Define("tune-auto-real", "real loci", choice.All, (parsed, rules, work) =>
        {
            Locus[] loci = choice.Read(parsed);
            var scores = new (string Set, TreeScore[] Scores)[loci.Length];
            work.For(loci.Length, i =>
                scores[i] = (loci[i].Set, Array.ConvertAll(Trees(loci[i].Alignment, rules), loci[i].Score)));
            Print("splits missed", rules,
                [.. scores.Select(one => (one.Set, Array.ConvertAll(one.Scores, score => score.Missed)))]);
            Print("misfit", rules, [.. scores
                .Where(one => double.IsFinite(one.Scores[0].Misfit))
                .Select(one => (one.Set, Array.ConvertAll(one.Scores, score => score.Misfit)))]);
        });
    }

    private static (Command, Action<ParseResult, WorkContext>) Define(
        string name, string data, IEnumerable<Option> options, Action<ParseResult, string[], WorkContext> run)
    {
        string[] all = [.. Variants.Select(variant => variant.Name)];
        var rules =
            new Option<string[]>("--rule") { Description = "Repeatable; by default all." }.AcceptOnlyFromAmong(all);
        var command = new Command(name, $"Quick trees of {data} under other limits of auto.") { rules };
        Array.ForEach([.. options], command.Add);
        return (command, (parsed, work) => run(parsed, parsed.GetValue(rules) is [_, ..] named ? named : all, work));
    }

    /// <summary>The trees of the masked locus with its regions kept, and then under each rule.</summary>
    private static string[] Trees(Alignment locus, string[] rules) =>
    [
        .. from options in rules
               .Select(name => new GleaningOptions { Rule = Variants.Single(variant => variant.Name == name).Rule })
               .Prepend(new GleaningOptions { Treatment = Treatment.Keep, Masking = new() })
           select QuickMatrix.Of(Gleaning.Run([locus], options, Seeds.OneThread).Loci[0]).Infer(),
    ];

    private static void Print(string measure, string[] rules, (string Set, double[] Scores)[] loci)
    {
        IGrouping<string, double[]>[] sets =
        [
            .. loci.GroupBy(locus => locus.Set, locus => locus.Scores),
            .. loci.GroupBy(_ => "pooled", locus => locus.Scores),
        ];
        Markdown.Table(
            $"Change in {measure} from keeping every region, in points:",
            ["Rule", .. sets.Select(set => $"{set.Key} ({set.Count()})")],
            rules.Select((rule, index) => (string[])
                [rule, .. sets.Select(set => $"{Estimate.Of(set.Select(scores => scores[index + 1] - scores[0]))}")]));
    }
}
