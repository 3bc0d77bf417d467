using Gleaner.Masking;

namespace Gleaner.Analysis;

/// <summary>Which loci stay, by what is left of them after cleaning. A locus at a limit stays.</summary>
public sealed record LocusLimits
{
    /// <summary>Leaves out the loci with fewer columns than this.</summary>
    public int? MinColumns { get; init => field = AtLeast(0, value, nameof(MinColumns)); }

    /// <summary>Leaves out the loci with fewer parsimony-informative sites than this.</summary>
    public int? MinInformative { get; init => field = AtLeast(0, value, nameof(MinInformative)); }

    /// <summary>
    /// Of the other loci, keeps this many: those with the largest product of informative sites and taxa with data.
    /// </summary>
    public int? BestLoci { get; init => field = AtLeast(1, value, nameof(BestLoci)); }

    /// <summary>
    /// The treated loci that stay, in their order. Those that go are added to <paramref name="skipped"/>.
    /// </summary>
    internal List<LocusResult> Choose(IReadOnlyList<LocusResult> loci, List<SkippedLocus> skipped, WorkContext work)
    {
        if (this == new LocusLimits())
        {
            return [.. loci];
        }

        var figures = new LocusStatistics[loci.Count];
        work.For(loci.Count, index => figures[index] = LocusStatistics.Of(loci[index]));
        string?[] reasons = Array.ConvertAll(figures, Shortfall);
        IEnumerable<int> ranked = Enumerable.Range(0, loci.Count).Where(index => reasons[index] is null)
            .OrderByDescending(index => (long)figures[index].Informative * figures[index].Taxa)
            .ThenByDescending(index => figures[index].Columns)
            .ThenBy(index => loci[index].Name, StringComparer.Ordinal);
        foreach (int index in ranked.Skip(BestLoci ?? loci.Count).ToArray())
        {
            reasons[index] = BestLoci == 1
                ? "it is not the best locus"
                : $"it is not among the {Prose.Number(BestLoci!.Value)} best loci";
        }

        skipped.AddRange(
            from locus in loci.Zip(reasons)
            where locus.Second is not null
            let stretches = StretchLists.InOrder(locus.First.Masked.Concat(locus.First.Apart))
            select new SkippedLocus(locus.First.Place, locus.Second!)
            {
                IsOnRequest = true,
                MaskLines = [.. StretchTable.Lines(locus.First.Name, locus.First.Alignment, stretches, isLost: false)],
            }.Holding(locus.First));
        return [.. loci.Where((_, index) => reasons[index] is null)];
    }

    private static int? AtLeast(int least, int? value, string setting) =>
        value < least ? throw new OptionException($"`{setting}` must be {least} or more, not {value}") : value;

    private string? Shortfall(LocusStatistics locus) =>
        locus.Columns < MinColumns ? $"it has fewer than {Prose.Count(MinColumns.Value, "column")} after cleaning"
        : locus.Informative < MinInformative
            ? $"it has fewer than {Prose.Count(MinInformative.Value, "informative site")} after cleaning"
        : null;
}
