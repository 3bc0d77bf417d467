using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Coding;
using Gleaner.Files;

namespace Gleaner.Export.Layout;

/// <summary>
/// A matrix as blocks: every locus's output columns, then every region's characters. No cell is copied until it is
/// <see cref="LaidOut"/>.
/// </summary>
internal sealed class MatrixLayout
{
    private readonly PartitionedMatrix _matrix;
    private readonly LocusParts[] _parts;
    private readonly List<string> _genes = [];
    private readonly IEnumerable<int> _candidates;

    public MatrixLayout(PartitionedMatrix matrix)
    {
        _matrix = matrix;
        _parts = [.. matrix.Loci.Select(locus => new LocusParts(locus, matrix.Loci.Count == 1, _genes))];
        _candidates = Enumerable.Range(0, matrix.Taxa.Count);
        Blocks = Build([.. matrix.Loci.Select(locus => locus.Columns)]);
    }

    private MatrixLayout(MatrixLayout whole, IReadOnlyList<ColumnBlock> blocks, IEnumerable<int> candidates)
    {
        (_matrix, _parts, _genes, _candidates) = (whole._matrix, whole._parts, whole._genes, candidates);
        Blocks = blocks;
    }

    /// <summary>The blocks in the result's order. None is empty.</summary>
    public IReadOnlyList<ColumnBlock> Blocks { get; }

    /// <summary>The taxa that have data, as indices into the matrix's.</summary>
    public IReadOnlyList<int> Taxa => field ??= WithData(_candidates);

    /// <summary>Their names, as the user wrote them.</summary>
    public IReadOnlyList<string> Names => [.. Taxa.Select(taxon => _matrix.Taxa[taxon])];

    public int GeneCount => _genes.Count;

    public IReadOnlyList<string> TaxaWithoutData => [.. _matrix.Taxa.Except(Names)];

    private IReadOnlyList<ColumnBlock>? AllColumns { get; init; }

    /// <summary>The blocks with every input column in its place. Those not kept have no result column.</summary>
    public IReadOnlyList<ColumnBlock> BlocksWithAllColumns() => AllColumns ?? BuildAll(WorkContext.Default);

    /// <summary>The same with its cells ready to be read by rows.</summary>
    /// <param name="spill">Takes the cells that have no room in memory; null where all stay there.</param>
    /// <param name="work">Threads and cancellation.</param>
    /// <param name="withAllColumns">Whether <see cref="BlocksWithAllColumns"/> will be asked for.</param>
    public MatrixLayout LaidOut(SpillFile? spill, WorkContext work, bool withAllColumns = false)
    {
        int[] taxa = [.. _candidates];
        List<ColumnBlock>? all = withAllColumns ? BuildAll(work) : null;

        // Where few columns were removed, one set of cells serves both forms.
        if (all is null || all.Sum(block => (long)block.Width) > 1.25 * Blocks.Sum(block => (long)block.Width))
        {
            return new(this, Strip.LayOut(Blocks, taxa, spill, work), taxa) { AllColumns = all };
        }

        ColumnBlock[] laid = Strip.LayOut(all, taxa, spill, work);
        return new(this, [.. Blocks.Zip(KeptCells(laid), (block, cells) => block with { Cells = cells })], taxa)
        {
            AllColumns = laid,
        };
    }

    /// <summary>The same columns for some of the taxa.</summary>
    public MatrixLayout Among(Func<string, bool> isKept) =>
        new(this, Blocks, Taxa.Where(taxon => isKept(_matrix.Taxa[taxon])));

    /// <summary>
    /// Each gene alone, with its own coded characters and taxa, laid out when it is asked for. A gene is a locus, but
    /// a matrix of one locus is divided by its partition.
    /// </summary>
    public IReadOnlyList<(string Name, Func<MatrixLayout> Layout)> Genes()
    {
        var pieces = Blocks
            .SelectMany(block => block.Parts.GroupBy(part => part.Gene), (block, parts) => (Block: block, Parts: parts))
            .ToLookup(piece => piece.Parts.Key);
        Func<MatrixLayout> LayoutOf(int gene) =>
            () => new MatrixLayout(this, [.. pieces[gene].Select(piece => piece.Block.Only([.. piece.Parts]))], Taxa);

        return [.. _genes.Select((name, gene) => (name, LayoutOf(gene)))];
    }

    public static (DataKind Kind, string Partition) PoolOf(CodingMethod method) => method switch
    {
        CodingMethod.PicsOrd => (DataKind.Ordered, "pics_ord"),
        CodingMethod.Inaase => (DataKind.Stepped, "inaase"),
        CodingMethod.Indels => (DataKind.Binary, "indels"),
    };

    private int[] WithData(IEnumerable<int> taxa)
    {
        List<int> lacking = [.. taxa];
        foreach (ColumnBlock block in Blocks.TakeWhile(_ => lacking.Count > 0))
        {
            lacking.RemoveAll(block.HasData);
        }

        return [.. taxa.Except(lacking)];
    }

    /// <summary>The cells of the result's blocks, as picks from those of the blocks with all columns.</summary>
    private static IEnumerable<StripColumns?> KeptCells(IEnumerable<ColumnBlock> all) =>
        from block in all
        let kept = Enumerable.Range(0, block.Width).Where(column => block.ResultColumn(column) >= 0).ToArray()
        where kept.Length > 0
        // Morphology numbers its states by the symbols that its columns use.
        select block.Kind == DataKind.Morphology ? null : block.Cells!.Pick(kept);

    private List<ColumnBlock> BuildAll(WorkContext work)
    {
        var shown = new ColumnMap[_matrix.Loci.Count];
        work.For(shown.Length, index => shown[index] = _matrix.Loci[index].Columns.WithRemovedColumns());
        return Build(shown);
    }

    private List<ColumnBlock> Build(ColumnMap[] shown)
    {
        var blocks = new List<ColumnBlock>();
        var names = new SetNames();
        int resultColumn = 0;
        foreach ((int index, MatrixLocus locus) in _matrix.Loci.Index())
        {
            var ofLocus = new LocusBlocks(locus, _parts[index], names, isOnlyLocus: _matrix.Loci.Count == 1);
            blocks.AddRange(ofLocus.Build(shown[index], RowsOf(index), resultColumn));
            resultColumn += locus.Columns.Count;
        }

        // A region has too few characters to estimate a model from, so all of one method share a partition.
        var pools = new Dictionary<DataKind, string>();
        foreach ((int index, MatrixLocus locus) in _matrix.Loci.Index())
        {
            foreach (MatrixRegion region in locus.CodedRegions.Where(region => region.Coding.Characters.Count > 0))
            {
                (DataKind kind, string pool) = PoolOf(region.Coding.Method);
                if (!pools.TryGetValue(kind, out string? partition))
                {
                    pools[kind] = partition = names.Take(pool);
                }

                int first = resultColumn;
                ColumnRange[] whole = [new(0, region.Coding.Characters.Count)];
                var part = new NamedColumns(partition, whole)
                {
                    Gene = _parts[index].GeneOf(region.Columns),
                    IsOrdered = kind == DataKind.Ordered,
                };
                blocks.Add(CharacterBlock.Of($"region {region.Name}", region.Coding, RowsOf(index)) with
                {
                    Parts = [part],
                    Sets = [new NamedColumns(names.Take(region.Name), whole)],
                    ResultColumn = column => first + column,
                });
                resultColumn += region.Coding.Characters.Count;
            }
        }

        return blocks;
    }

    private Func<int, int> RowsOf(int locus) => taxon => _matrix.RowOf(locus, taxon);
}
