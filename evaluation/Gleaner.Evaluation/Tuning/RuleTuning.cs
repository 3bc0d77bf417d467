using System.CommandLine;
using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Evaluation.RealLoci;
using Gleaner.Evaluation.Simulation;
using Gleaner.Evaluation.Tuning.Branches;
using Gleaner.Trees.Comparing;

namespace Gleaner.Evaluation.Tuning;

/// <summary>Varies the limits of the automatic rule, on simulated or real loci.</summary>
internal static class RuleTuning
{
    private static readonly AutoRule Usual = AutoRule.Default;

    private static readonly (string Name, AutoRule Rule)[] Variants =
    [
        ("default", Usual),
        ("split-all", new AutoRule { ManyGaps = 0, Doubtful = 0 }),
        ("3-gaps", Usual with { ManyGaps = 3 }),
        ("12-gaps", Usual with { ManyGaps = 12 }),
        ("30-gaps", Usual with { ManyGaps = 30 }),
        ("any-doubt", Usual with { Doubtful = 0 }),
        ("thrice-doubt", Usual with { Doubtful = Usual.Doubtful * 3 }),
        ("all-indels", Usual with { FewestIndels = 0 }),
        ("half-indels", Usual with { FewestIndels = Usual.FewestIndels / 2 }),
        ("twice-indels", Usual with { FewestIndels = Usual.FewestIndels * 2 }),
        ("no-indels", Usual with { FewestIndels = double.MaxValue }),
    ];

    public static (Command, Action<ParseResult, WorkContext>) DefineSimulated()
    {
        var choice = new SettingChoice(firstSeed: 101);
        return Define("tune-auto", "The branch test of simulated loci", choice.All, (parsed, rules, work) =>
            BranchComparison.Run(
                choice.Read(parsed, work),
                data => [.. rules.Select(rule => (rule, Treat(data.Aligned, OptionsOf(rule))))]));
    }

    public static (Command, Action<ParseResult, WorkContext>) DefineReal()
    {
        var choice = new LocusChoice(Part.Tune);
        return Define("tune-auto-real", "Quick trees of real loci", choice.All, (parsed, rules, work) =>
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
        string name, string measure, IEnumerable<Option> options, Action<ParseResult, string[], WorkContext> run)
    {
        string[] all = [.. Variants.Select(variant => variant.Name)];
        var rules =
            new Option<string[]>("--rule") { Description = "Repeatable; by default all." }.AcceptOnlyFromAmong(all);
        var command = new Command(name, $"{measure} under other limits of auto.") { rules };
        Array.ForEach([.. options], command.Add);
        return (command, (parsed, work) => run(parsed, parsed.GetValue(rules) is [_, ..] named ? named : all, work));
    }

    private static GleaningOptions OptionsOf(string rule) =>
        new() { Rule = Variants.Single(variant => variant.Name == rule).Rule };

    private static QuickMatrix Treat(Alignment locus, GleaningOptions options) =>
        QuickMatrix.Of(Gleaning.Run([locus], options, Seeds.OneThread).Loci[0]);

    /// <summary>The trees of the masked locus with its regions kept, and then under each rule.</summary>
    private static string[] Trees(Alignment locus, string[] rules) =>
    [
        .. rules.Select(OptionsOf)
            .Prepend(new GleaningOptions { Treatment = Treatment.Keep, Masking = new() })
            .Select(options => Treat(locus, options).Infer()),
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
