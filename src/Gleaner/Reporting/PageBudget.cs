using Gleaner.Alignments;

namespace Gleaner.Reporting;

/// <summary>How much a page may hold, so that any result gives a file of a few megabytes in a second or two.</summary>
internal sealed record PageBudget
{
    // Fewer rows than this say nothing of an alignment.
    private const int FewestRows = 4;

    // Of several loci, none may take more than this part of the cells, unless they are fewer than that.
    private const int MostShares = 8;

    // A study of a few markers looks at its regions one by one.
    private const int FewLoci = 12;

    public static PageBudget Default { get; } = new();

    /// <summary>The cells of all viewers together; the curves count as rows.</summary>
    public long Cells { get; init; } = 10_000_000;

    /// <summary>The loci that get a viewer.</summary>
    public int Viewers { get; init; } = 200;

    /// <summary>The regions whose decisions are listed.</summary>
    public int ListedRegions { get; init; } = 20_000;

    /// <summary>The masked stretches that are listed and marked.</summary>
    public int ListedStretches { get; init; } = 30_000;

    /// <summary>The loci, taxa and rows that are listed as left out.</summary>
    public int ListedLeftOut { get; init; } = 20_000;

    /// <summary>The suspects that are listed with their evidence.</summary>
    public int ListedSuspects { get; init; } = 5000;

    /// <summary>The tiles of the occupancy of taxa by loci.</summary>
    public int Tiles { get; init; } = 1_000_000;

    /// <summary>The cells of all drawings of split regions together.</summary>
    public long SplitCells { get; init; } = 3_000_000;

    /// <summary>The regions that get plots.</summary>
    public int PlottedRegions { get; init; } = 400;

    /// <summary>The work of all plots together, in cells of pairwise alignments.</summary>
    public double PlotWork { get; init; } = 1.5e9;

    /// <summary>Among many loci, plots can show only a few of the regions anyway, so they get less.</summary>
    public PageBudget Among(int loci) => loci <= FewLoci ? this : this with
    {
        PlottedRegions = PlottedRegions / 8,
        PlotWork = PlotWork / 50,
        SplitCells = SplitCells / 2,
    };

    /// <summary>The rows that each locus's viewer gets, first come first served; 0 for no viewer.</summary>
    public int[] ViewerRows(IReadOnlyList<Alignment> loci)
    {
        static long Size(Alignment locus, long rows) => (rows + ViewerData.TrackCount) * locus.ColumnCount;

        bool allFit = loci.Sum(locus => Size(locus, locus.RowCount)) <= Cells;
        long share = allFit ? Cells : Cells / Math.Min(loci.Count, MostShares);
        var rows = new int[loci.Count];
        long cellsLeft = Cells;
        int viewersLeft = Viewers;
        foreach ((int index, Alignment locus) in loci.Index().Where(locus => locus.Item.ColumnCount > 0))
        {
            long fitting = Math.Min(locus.RowCount, (share / locus.ColumnCount) - ViewerData.TrackCount);
            if (viewersLeft > 0 && fitting >= Math.Min(locus.RowCount, FewestRows) && Size(locus, fitting) <= cellsLeft)
            {
                rows[index] = (int)fitting;
                cellsLeft -= Size(locus, fitting);
                viewersLeft--;
            }
        }

        return rows;
    }
}
