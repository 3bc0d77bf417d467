using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;
using Gleaner.Phylogeny;
using Gleaner.Regions;

namespace Gleaner.Splitting;

/// <summary>
/// Gives second opinions on the regions of one alignment, from any thread. Each gene's tree is built once.
/// </summary>
/// <param name="alignment">The alignment, with <c>?</c> in every masked cell.</param>
/// <param name="frames">Its coding stretches, which are aligned as amino acids and split by whole codons.</param>
internal sealed class RegionSplitter(Alignment alignment, IReadOnlyList<ReadingFrame> frames)
{
    private readonly Dictionary<TypedSegment, RowTree> _trees = [];
    private readonly Lock _gate = new();
    private List<TypedSegment>? _genes;

    public SplitSettings Settings { get; init; } = SplitSettings.Default;

    /// <summary>Aligns a region anew. Of one that is only partly coding, it takes the longest run of codons.</summary>
    /// <param name="region">The columns.</param>
    /// <param name="work">Threads and cancellation.</param>
    /// <param name="isAutomatic">Whether <c>auto</c> asks, whose exact matrix is not promised.</param>
    public SecondAlignment Align(ColumnRange region, WorkContext work, bool isAutomatic = true)
    {
        (ColumnRange columns, GeneticCode? code) = frames
            .Select(frame => (Columns: frame.WholeCodonsIn(region), (GeneticCode?)frame.Code))
            .Where(part => part.Columns.Length > 0)
            .DefaultIfEmpty((Columns: region, null))
            .MaxBy(part => part.Columns.Length);
        (TypedSegment gene, RowTree tree) = GeneOf(columns, work);
        return new SecondAlignment(
            new RegionSites(alignment, gene, columns, code, tree), tree, Settings, isAutomatic, work.Cancellation);
    }

    private (TypedSegment Gene, RowTree Tree) GeneOf(ColumnRange columns, WorkContext work)
    {
        lock (_gate)
        {
            // A region that the user gave may span genes.
            _genes ??= GeneBounds.Of(alignment);
            TypedSegment gene = _genes.FirstOrDefault(
                gene => gene.Columns.Start <= columns.Start && columns.End <= gene.Columns.End,
                RegionRows.SegmentOf(alignment, columns));
            if (!_trees.TryGetValue(gene, out RowTree? tree))
            {
                tree = new RowTree(alignment, gene, work);
                _trees.Add(gene, tree);
            }

            return (gene, tree);
        }
    }
}
