using Gleaner.Regions;
using Gleaner.Splitting;
using static System.FormattableString;

namespace Gleaner.Analysis;

/// <summary>The rule behind <see cref="Treatment.Auto"/>. <c>evaluation/run tune-auto</c> varies its limits.</summary>
internal sealed record AutoRule
{
    private const int FewestRows = 4;
    private const string AtAnEnd = "at the end of a locus gaps are not coded.";
    private const string GapsCoded = " and its gaps become indel characters too.";
    private const string ClearGapsCoded = ", and its unambiguous indels become characters.";

    public static AutoRule Default { get; } = new();

    /// <summary>From this many distinct gaps, they may stand in each other's way.</summary>
    public int ManyGaps { get; init; } = 6;

    /// <summary>The least <see cref="SecondAlignment.Doubt"/> of a region that is split.</summary>
    public double Doubtful { get; init; } = 0.01;

    /// <summary>The largest share of a row's residues in a gene that splitting may leave without a column.</summary>
    public double MostSplitOff { get; init; } = 0.01;

    /// <summary>The fewest informative indels of a gene that are coded, for each of its informative sites.</summary>
    public double FewestIndels { get; init; } = 0.05;

    /// <summary>A region that the rule coded, without its characters after all.</summary>
    public static RegionResult Uncoded(RegionResult region, string why) => region with
    {
        Treatment = region.Treatment.Uncoded(),
        Coding = null,
        Reason = region.Reason
            .Replace(GapsCoded, $"; {why}.", StringComparison.Ordinal)
            .Replace(ClearGapsCoded, $"; {why}.", StringComparison.Ordinal),
    };

    /// <summary>Asks for the second alignment only where the gaps leave the matter open.</summary>
    public RegionDecision Decide(AmbiguousRegion region, GapCensus census, Func<SecondAlignment> align)
    {
        (int rows, double length, int gaps) = census;
        var evidence = new Dictionary<string, double>
        {
            ["sequencedRows"] = rows,
            ["meanLength"] = Math.Round(length, 1),
            ["distinctGaps"] = gaps,
        };
        RegionDecision Choose(Treatment treatment, string reason) =>
            new(region, treatment, reason) { Evidence = evidence };

        if (rows < FewestRows)
        {
            return Choose(
                Treatment.Keep, $"Under {FewestRows} sequences reach this region, too few to judge, so it is kept.");
        }

        RegionDecision Trust(string why) => region.IsTerminal
            ? Choose(Treatment.Keep, $"{why}, so its columns are kept; {AtAnEnd}")
            : Choose(Treatment.Indels, $"{why}, so its columns are kept{GapsCoded}");

        string counted = Prose.Count(gaps, "distinct gap");
        if (gaps < ManyGaps)
        {
            return Trust($"With {counted} there is little to misplace");
        }

        double doubt = evidence["doubt"] = Math.Round(align().Doubt, 3);
        string doubted = Invariant($"a realignment questions {100 * doubt:F1}% of its aligned pairs");
        if (doubt < Doubtful)
        {
            return Trust($"It has {counted}, but {doubted} only");
        }

        string split = $"It has {counted}, and {doubted}, so its columns are split where the two disagree";
        return region.IsTerminal
            ? Choose(Treatment.Split, $"{split}; {AtAnEnd}")
            : Choose(Treatment.SplitIndels, split + ClearGapsCoded);
    }
}
