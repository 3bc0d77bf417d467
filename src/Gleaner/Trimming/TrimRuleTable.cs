using Gleaner.Alignments;

namespace Gleaner.Trimming;

/// <summary>A word for one rule or for several together, and whether <c>compare</c> tries it unasked.</summary>
internal readonly record struct RuleWord(string Word, TrimMethods Methods, bool IsUsual = true);

/// <summary>All that the program knows of the rules that one published method offers.</summary>
/// <param name="Program">The program that has them.</param>
/// <param name="Words">Their words, the same on the command line and in every file.</param>
/// <param name="Keep">
/// The sites that each of the chosen ones keeps; null for a rule that comes after all others.
/// </param>
/// <param name="Phrase">How the methods paragraph ends "columns were ...".</param>
internal sealed record TrimRule(
    string Program, RuleWord[] Words, Func<SiteChoice, IEnumerable<ColumnMask>>? Keep, Func<TrimPhrases, string> Phrase)
{
    public TrimMethods Methods { get; } = Words.Aggregate(TrimMethods.None, (all, word) => all | word.Methods);

    /// <summary>Whether it can make a difference to count unknown residues as gaps.</summary>
    public bool TellsGapsFromUnknown { get; init; } = true;
}

/// <summary>
/// The one table of trimming rules. A new rule is a value of <see cref="TrimMethods"/> and a word here, and a new
/// program is a row.
/// </summary>
internal static class TrimRuleTable
{
    public static IReadOnlyList<TrimRule> Rows { get; } =
    [
        new("BMGE", [new("entropy", TrimMethods.Entropy)], choice => [choice.ByEntropy()], say => say.Entropy()),
        new("BMGE", [new("stationary", TrimMethods.Stationary, IsUsual: false)], null, say => say.Stationary())
        {
            TellsGapsFromUnknown = false,
        },
        new(
            "trimAl",
            [
                new("gappyout", TrimMethods.Gappyout),
                new("strict", TrimMethods.Strict),
                new("strictplus", TrimMethods.StrictPlus),
                new("automated1", TrimMethods.Automated1),
            ],
            choice => choice.TrimAl.Masks(choice.Options.Methods),
            say => say.Rules(TrimPhrases.TrimAl)),
        new(
            "ClipKIT",
            [
                new("smart-gap", TrimMethods.SmartGap),
                new("kpic", TrimMethods.Kpic),
                new("kpic-smart-gap", TrimMethods.Kpic | TrimMethods.SmartGap),
                new("kpi", TrimMethods.Kpi, IsUsual: false),
                new("kpi-smart-gap", TrimMethods.Kpi | TrimMethods.SmartGap, IsUsual: false),
            ],
            choice => [choice.OnCells((cells, work) => ClipKitRules.Keep(cells, choice.Options.Methods, work))],
            say => say.Rules(TrimPhrases.ClipKit))
        {
            TellsGapsFromUnknown = false,
        },
        new(
            "Gblocks",
            [new("gblocks", TrimMethods.Gblocks)],
            choice => [choice.OnCells((cells, work) => GblocksRule.Keep(cells, choice.Options.Gblocks, work))],
            say => say.Blocks()),
    ];

    public static IEnumerable<RuleWord> Words => Rows.SelectMany(rule => rule.Words);

    /// <summary>The rows that hold any of some methods.</summary>
    public static IEnumerable<TrimRule> Chosen(TrimMethods methods) =>
        Rows.Where(rule => (rule.Methods & methods) != TrimMethods.None);
}
