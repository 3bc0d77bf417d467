namespace Gleaner.Reporting;

/// <summary>How much a page may hold, so that any result gives a file of a few megabytes that opens at once.</summary>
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
    public long Cells { get; init; } = 20_000_000;

    /// <summary>The loci that get a viewer.</summary>
    public int Viewers { get; init; } = 1000;

    /// <summary>The cells of the other loci, which show only rows to review beside their nearest relatives.</summary>
    public long ExcerptCells { get; init; } = 4_000_000;

    /// <summary>The regions whose decisions are listed.</summary>
    public int ListedRegions { get; init; } = 20_000;

    /// <summary>The loci, taxa and rows that are listed as left out.</summary>
    public int ListedLeftOut { get; init; } = 20_000;

    /// <summary>The suspects that are listed with their evidence.</summary>
    public int ListedSuspects { get; init; } = 5000;

    /// <summary>The tiles of the occupancy of taxa by loci.</summary>
    public int Tiles { get; init; } = 1_000_000;

    /// <summary>The work of all plots of PICS-Ord's regions together, in cells of pairwise alignments.</summary>
    public double PlotWork { get; init; } = 1.5e9;

    /// <summary>Among many loci, few regions are ever looked at, so their plots get less.</summary>
    public PageBudget Among(int loci) => loci <= FewLoci ? this : this with { PlotWork = PlotWork / 50 };

    /// <summary>The rows that each locus's viewer gets, first come first served; 0 for no viewer.</summary>
    public int[] ViewerRows(IReadOnlyList<(int Rows, int Columns)> loci)
    {
        static long Size(long rows, int columns) => (rows + ViewerData.TrackCount) * columns;

        bool allFit = loci.Sum(locus => Size(locus.Rows, locus.Columns)) <= Cells;
        long share = allFit ? Cells : Cells / Math.Min(loci.Count, MostShares);
        var shown = new int[loci.Count];
        long cellsLeft = Cells;
        int viewersLeft = Viewers;
        foreach ((int index, (int rows, int columns)) in loci.Index().Where(locus => locus.Item.Columns > 0))
        {
            long fitting = Math.Min(rows, (share / columns) - ViewerData.TrackCount);
            if (viewersLeft > 0 && fitting >= Math.Min(rows, FewestRows) && Size(fitting, columns) <= cellsLeft)
            {
                shown[index] = (int)fitting;
                cellsLeft -= Size(fitting, columns);
                viewersLeft--;
            }
        }

        return shown;
    }
}
