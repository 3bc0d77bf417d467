namespace Gleaner.Reporting;

/// <summary>
/// Spends a budget of cells on the loci, from their summaries alone. What the reader comes to first is served first:
/// the loci that stand out, and then the masks and suspects, taking turns between the largest and the least certain.
/// </summary>
internal sealed class ViewerPlan
{
    /// <summary>The relatives that come with a row where its locus is not shown whole.</summary>
    public const int Relatives = 5;

    // Nobody steps further than this.
    private const int MostRanked = 5000;

    private readonly int[] _rows;
    private readonly bool[] _isExcerpt;
    private readonly List<Finding>?[] _wanted;

    /// <param name="loci">The size of each locus.</param>
    /// <param name="firstLoci">Those that stand out.</param>
    /// <param name="kinds">Each kind of finding, which the reader may review by itself.</param>
    /// <param name="budget">The room.</param>
    public ViewerPlan((int Rows, int Columns)[] loci, IEnumerable<int> firstLoci, Finding[][] kinds, PageBudget budget)
    {
        Finding[] ranked = Rank(kinds);
        int[] order = [.. firstLoci.Concat(ranked.Select(finding => finding.Locus))
            .Concat(Enumerable.Range(0, loci.Length)).Distinct()];
        _rows = budget.ViewerRows(Array.ConvertAll(order, index => loci[index]));
        Array.Sort(order, _rows);
        _isExcerpt = Array.ConvertAll(_rows, rows => rows == 0);
        _wanted = new List<Finding>?[loci.Length];

        long cellsLeft = budget.ExcerptCells;
        foreach (Finding finding in ranked.DistinctBy(finding => (finding.Locus, finding.Taxon)))
        {
            (int Rows, int Columns) locus = loci[finding.Locus];
            int rows = _isExcerpt[finding.Locus] ? Math.Min(1 + Relatives, locus.Rows - _rows[finding.Locus]) : 0;
            if ((long)rows * locus.Columns <= cellsLeft)
            {
                cellsLeft -= (long)rows * locus.Columns;
                _rows[finding.Locus] += rows;
                (_wanted[finding.Locus] ??= []).Add(finding);
            }
        }
    }

    /// <summary>The most rows that a locus shows; 0 for none.</summary>
    public int RowsOf(int locus) => _rows[locus];

    /// <summary>Whether a locus shows only <see cref="WantedIn"/> and their relatives.</summary>
    public bool IsExcerpt(int locus) => _isExcerpt[locus] && _rows[locus] > 0;

    /// <summary>The findings whose rows a locus should show, the most needed first.</summary>
    public IReadOnlyList<Finding> WantedIn(int locus) => _wanted[locus] ?? [];

    private static Finding[] Rank(Finding[][] kinds) =>
    [
        .. from kind in kinds
           from order in (IEnumerable<Finding>[])
           [
               kind.OrderByDescending(finding => finding.Size),
               kind.OrderBy(finding => finding.Score > 0 ? finding.Score : float.MaxValue),
           ]
           from finding in order.Take(MostRanked).Index()
           orderby finding.Index
           select finding.Item,
    ];
}

/// <summary>A mask or a suspect row: something to review.</summary>
internal readonly record struct Finding(int Locus, int Taxon, int Start, int End, long Size, float Score);
