using Gleaner.Regions;
using Gleaner.Splitting;
using static System.FormattableString;

namespace Gleaner.Analysis;

/// <summary>The rule behind <see cref="Treatment.Auto"/>. <c>evaluation/run tune-auto</c> varies its limits.</summary>
internal sealed record AutoRule
{
    private const int FewestRows = 4;

    public static AutoRule Default { get; } = new();

    /// <summary>From this many distinct gaps, they may stand in each other's way.</summary>
    public int ManyGaps { get; init; } = 30;

    /// <summary>The fewest residues, as a mean over the rows, of a region that is aligned anew.</summary>
    public double LongEnough { get; init; } = 25;

    /// <summary>The least <see cref="SecondAlignment.Doubt"/> of a region that is split.</summary>
    public double Doubtful { get; init; } = 0.01;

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
                Treatment.Keep, $"Under {FewestRows} rows were sequenced here, too few to judge, so it is kept.");
        }

        if (gaps < ManyGaps)
        {
            string few =
                $"With {Prose.Count(gaps, "distinct gap")} there is little to misplace, so its columns are kept";
            return region.IsTerminal
                ? Choose(Treatment.Keep, $"{few}; at the end of a locus gaps are not coded.")
                : Choose(Treatment.Indels, $"{few} and its gaps become characters too.");
        }

        string many = $"Its {Prose.Count(gaps, "distinct gap")} are too many to code as they stand";
        if (length < LongEnough)
        {
            return Choose(
                Treatment.Keep,
                Invariant($"{many}, but rows of under {LongEnough} residues do little harm, so it is kept."));
        }

        SecondAlignment second = align();
        double doubt = Math.Round(second.Doubt, 3);
        evidence["doubt"] = doubt;
        string doubted = Invariant($"a second alignment doubts {100 * doubt:F1}% of its pairings");
        if (doubt < Doubtful)
        {
            return Choose(Treatment.Keep, $"{many}, but {doubted} only, so it is kept.");
        }

        string why = $"{many}, and {doubted}, so its columns are split where the two disagree";
        return region.IsTerminal
            ? Choose(Treatment.Split, $"{why}; at the end of a locus gaps are not coded.")
            : Choose(Treatment.SplitIndels, $"{why}, and the second's clear gaps become characters.");
    }
}
