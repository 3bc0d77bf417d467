using Gleaner.Alignments;

namespace Gleaner.Regions;

/// <summary>
/// One gene and the rows that were sequenced for it. Whatever asks where a row begins and ends asks this view, so a
/// gene is treated alike whether it comes as a file or as a part of a supermatrix.
/// </summary>
internal sealed class GeneCoverage
{
    // A single N beside a gap is one unclear base, and the gap is real.
    private const int ShortestPadding = 3;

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
            [.. Rows.Select(row => WithPaddingAsMissing(whole.Rows[row], gene))],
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

    /// <summary>
    /// People join two reads with a run of N, and the aligner then puts gaps beside it. Those say how long the run was
    /// typed, and nothing of the organism, so they become <c>?</c>.
    /// </summary>
    private static ReadOnlyMemory<byte> WithPaddingAsMissing(ReadOnlyMemory<byte> row, TypedSegment gene)
    {
        ReadOnlySpan<byte> unknown = gene.Type == SequenceType.Dna ? "Nn"u8 : "Xx"u8;
        ReadOnlySpan<byte> unread = gene.Type == SequenceType.Dna ? "Nn-.~?"u8 : "Xx-.~?"u8;
        ReadOnlySpan<byte> cells = row.Span[gene.Columns.Start..gene.Columns.End];
        byte[]? copy = null;
        int next = 0;
        while (cells[next..].IndexOfAny(unknown) is >= 0 and int ahead)
        {
            int start = cells[..(next + ahead)].LastIndexOfAnyExcept(unread) + 1;
            int length = cells[start..].IndexOfAnyExcept(unread);
            next = length < 0 ? cells.Length : start + length;
            if (cells[start..next].ContainsAny("-.~"u8) && cells[start..next].CountAny(unknown) >= ShortestPadding)
            {
                copy ??= row.ToArray();
                copy.AsSpan(gene.Columns.Start + start, next - start).Fill((byte)'?');
            }
        }

        return copy ?? row;
    }
}
