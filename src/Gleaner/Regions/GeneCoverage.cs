using Gleaner.Alignments;

namespace Gleaner.Regions;

/// <summary>
/// One gene and the rows that were sequenced for it. Whatever asks where a row begins and ends asks this view, so a
/// gene is treated alike whether it comes as a file or as a part of a supermatrix.
/// </summary>
internal sealed class GeneCoverage
{
    private GeneCoverage(Alignment whole, TypedSegment gene)
    {
        Segment = gene;
        Rows = [.. Enumerable.Range(0, whole.RowCount).Where(row =>
            MissingData.HasResidue(whole.Row(row)[Columns.Start..Columns.End], Alphabet.Of(gene.Type)))];
        PlaceOfRow = new int[whole.RowCount];
        Array.Fill(PlaceOfRow, -1);
        foreach ((int place, int row) in Rows.Index())
        {
            PlaceOfRow[row] = place;
        }

        TypedSegment[] segments =
        [
            new(new ColumnRange(0, Columns.Start), SequenceType.Standard),
            gene,
            new(new ColumnRange(Columns.End, whole.ColumnCount), SequenceType.Standard),
        ];
        Alignment = new Alignment(
            [.. Rows.Select(row => whole.Names[row])],
            [.. Rows.Select(row => whole.Rows[row])],
            Array.FindAll(segments, segment => segment.Columns.Length > 0))
        {
            Source = whole.Source,
            Structure = whole.Structure,
        };
    }

    public TypedSegment Segment { get; }

    public ColumnRange Columns => Segment.Columns;

    /// <summary>The rows of the whole alignment that hold a residue of the gene.</summary>
    public IReadOnlyList<int> Rows { get; }

    /// <summary>For each row of the whole alignment, its place in <see cref="Rows"/>, or -1.</summary>
    public int[] PlaceOfRow { get; }

    /// <summary>
    /// Those rows, with the columns numbered as before. Only the gene's columns count as sequence, so that gaps at its
    /// ends are missing data and no flank lies beyond them.
    /// </summary>
    public Alignment Alignment { get; }

    /// <summary>The genes of which anything was sequenced.</summary>
    public static List<GeneCoverage> AllOf(Alignment alignment) =>
        [.. GenesOf(alignment).Select(gene => new GeneCoverage(alignment, gene)).Where(gene => gene.Rows.Count > 0)];

    /// <summary>The <see cref="GeneBounds"/>, where an unbroken part of a partition is a gene however short.</summary>
    public static List<TypedSegment> GenesOf(Alignment alignment) => GeneBounds.Of(alignment, shortestPart: 1);
}
