using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;
using Gleaner.Regions;
using Gleaner.Splitting;

namespace Gleaner.Analysis;

/// <summary>A locus as regions are found and treated on it.</summary>
/// <param name="Alignment">The input, with <c>?</c> in every cell of a masked stretch.</param>
/// <param name="Frames">Its coding stretches, in rising order.</param>
/// <param name="Masked">The masked stretches.</param>
internal sealed record PreparedLocus(
    Alignment Alignment, IReadOnlyList<ReadingFrame> Frames, IReadOnlyList<RowStretch> Masked)
{
    public RegionSplitter Splitter { get; } = new(Alignment, Frames);

    public IReadOnlyList<GeneCoverage> Genes => field ??= GeneCoverage.AllOf(Alignment);

    /// <summary>
    /// Marks the masked cells. Their gaps go too, since the gaps of a foreign stretch are no evidence of an indel.
    /// </summary>
    public static PreparedLocus Of(
        Alignment input, IReadOnlyList<ReadingFrame> frames, IReadOnlyList<RowStretch> masked)
    {
        if (masked.Count == 0)
        {
            return new PreparedLocus(input, frames, masked);
        }

        ReadOnlyMemory<byte>[] rows = [.. input.Rows];
        foreach (IGrouping<int, RowStretch> ofRow in masked.GroupBy(stretch => stretch.Row))
        {
            byte[] cells = rows[ofRow.Key].ToArray();
            foreach ((_, ColumnRange columns) in ofRow)
            {
                cells.AsSpan(columns.Start, columns.Length).Fill((byte)'?');
            }

            rows[ofRow.Key] = cells;
        }

        return new PreparedLocus(input.WithRows(input.Names, rows), frames, masked);
    }

    /// <summary>The locus as one of its genes sees it.</summary>
    public PreparedLocus Of(GeneCoverage gene) => new(
        gene.Alignment,
        Frames,
        [.. from stretch in Masked
            where gene.PlaceOfRow[stretch.Row] >= 0
            select stretch with { Row = gene.PlaceOfRow[stretch.Row] }]);

    /// <summary>Null for columns that lie in no one gene, or in one of which nothing was sequenced.</summary>
    public GeneCoverage? GeneHolding(ColumnRange columns) => Genes.FirstOrDefault(gene =>
        gene.Columns.Start <= columns.Start && columns.End <= gene.Columns.End);

    /// <summary>The rows of a region without gaps. One that is masked anywhere in it is missing.</summary>
    public SequenceSet Extract(ColumnRange region) => RegionRows.Extract(
        Alignment,
        region,
        [.. from stretch in Masked
            where stretch.Columns.Start < region.End && region.Start < stretch.Columns.End
            select stretch.Row]);

    public bool IsSequence(ColumnRange region) =>
        Alignment.Segments.First(segment => segment.Columns.Contains(region.Start)).Type != SequenceType.Standard;

    /// <summary>The least range around some columns that cuts no codon.</summary>
    public ColumnRange InWholeCodons(ColumnRange columns) =>
        Frames.Aggregate(columns, (range, frame) => frame.Widen(range));
}
