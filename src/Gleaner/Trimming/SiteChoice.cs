using Gleaner.Alignments;

namespace Gleaner.Trimming;

/// <summary>Every step but stationarity, on one segment of DNA or protein. Each rule sees the whole segment.</summary>
internal sealed class SiteChoice(ScoredSegment segment, TrimOptions options, WorkContext work)
{
    private readonly Alignment _sites = segment.Sites;

    public TrimOptions Options => options;

    public TrimAlRules TrimAl => segment.TrimAl ??= new TrimAlRules(_sites, work);

    private bool NeedsEntropy => options.Methods.HasFlag(TrimMethods.Entropy);

    private ColumnStatistics Statistics => field ??=
        ColumnStatistics.Of(_sites, NeedsEntropy ? SimilarityMatrix.For(_sites.Type, options.Matrix) : null, work);

    public ColumnMask Among(ColumnMask candidates, IReadOnlyList<int> droppedRows)
    {
        ColumnMask kept = candidates;
        foreach (ColumnMask rule in ByMethods().Concat(ByFilters()))
        {
            kept = kept.And(rule);
        }

        kept = options.MinBlock is { } minBlock ? ColumnFilters.LongBlocks(kept, minBlock) : kept;
        kept = options.EndsOnly ? ColumnFilters.FirstToLast(kept).And(candidates) : kept;
        return options.MinOverlap is null ? kept : kept.And(FilledWithout(droppedRows));
    }

    public ColumnMask ByEntropy()
    {
        var curve = new EntropyCurve(Statistics);
        List<ColumnRange> conserved = curve.Conserved(options.Window, options.MaxEntropy);
        return ColumnMask.FromRanges(
            _sites.ColumnCount, options.MergeRegions ? curve.Merge(conserved, options.MaxEntropy) : conserved);
    }

    /// <summary>The sites that a rule keeps which reads the cells as they came, and so codons base by base.</summary>
    public ColumnMask OnCells(Func<Alignment, WorkContext, ColumnMask> rule) =>
        segment.SitesIn(rule(segment.Cells, work));

    private IEnumerable<ColumnMask> ByMethods() =>
        TrimRuleTable.Chosen(options.Methods).SelectMany(rule => rule.Keep?.Invoke(this) ?? []);

    private IEnumerable<ColumnMask> ByFilters()
    {
        if (options.MaxGaps is { } maxGaps)
        {
            yield return ColumnFilters.FewGaps(Statistics, maxGaps);
        }

        if (options.ReferenceRow is { } name)
        {
            yield return ColumnFilters.NoGapIn(Reference(name));
        }

        if (options.InformativeOnly)
        {
            yield return new ColumnMask(Statistics.Informative);
        }

        if (options.VariableOnly)
        {
            yield return new ColumnMask(Statistics.Variable);
        }
    }

    private ColumnMask FilledWithout(IReadOnlyList<int> droppedRows)
    {
        Alignment others = _sites.KeepRows([.. Enumerable.Range(0, _sites.RowCount).Except(droppedRows)]);
        return ColumnFilters.AtMost(GapCounter.Of(others, work), others.RowCount - 1);
    }

    private ReadOnlyMemory<byte> Reference(string name) => RowFilter.Named(name, _sites.Names) switch
    {
        [int row] => _sites.Rows[row],
        [] => throw new InputException($"there is no row '{name}' to take as the reference", _sites.Source),
        _ => throw new InputException($"several rows begin with '{name}': give the whole name", _sites.Source),
    };
}
