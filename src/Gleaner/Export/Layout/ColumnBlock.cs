using System.Buffers;
using Gleaner.Alignments;

namespace Gleaner.Export.Layout;

/// <summary>Columns under a name that every tree program accepts, as rising ranges.</summary>
internal sealed record NamedColumns(string Name, IReadOnlyList<ColumnRange> Ranges)
{
    /// <summary>For a part: the gene whose tree it goes into, as an index into the layout's genes.</summary>
    public int Gene { get; init; }

    /// <summary>For a part: whether the states of its characters are ordered.</summary>
    public bool IsOrdered { get; init; }
}

/// <summary>A cell of several states, whose row holds an unknown symbol in its place.</summary>
/// <param name="Column">The column within its block.</param>
/// <param name="Symbols">The states.</param>
/// <param name="IsPolymorphic">Whether the taxon has them all, rather than one of them.</param>
internal readonly record struct StateSet(int Column, string Symbols, bool IsPolymorphic);

/// <summary>Adjacent output columns of one kind from one locus. A block makes its cells on demand.</summary>
/// <param name="Kind">The kind of its columns.</param>
/// <param name="RowOf">A taxon's row in the locus, or -1.</param>
internal abstract record ColumnBlock(DataKind Kind, Func<int, int> RowOf)
{
    public const byte Missing = (byte)'?';

    public abstract int Width { get; }

    /// <summary>The partition of each column. Parts of one name in several blocks are one partition.</summary>
    public IReadOnlyList<NamedColumns> Parts { get; init; } = [];

    /// <summary>Other sets, for the targets that take charsets. They too are joined by name.</summary>
    public IReadOnlyList<NamedColumns> Sets { get; init; } = [];

    /// <summary>Each column's weight; null where all are 1.</summary>
    public IReadOnlyList<double>? Weights
    {
        get;
        init => field = value?.Any(weight => weight != 1) == true ? value : null;
    }

    /// <summary>Each column's place in the result's own <c>columns.tsv</c>, from 0, or -1 where it has none.</summary>
    public Func<int, int> ResultColumn { get; init; } = static _ => -1;

    /// <summary>For a whole locus of DNA: how many constant columns of each base were removed on request.</summary>
    public Lazy<int[]>? RemovedConstants { get; init; }

    /// <summary>Its cells, once they have been laid out.</summary>
    public StripColumns? Cells { get; init; }

    /// <summary>Whether <see cref="StateSets"/> is worth asking; few blocks have any.</summary>
    public abstract bool MayHaveStateSets { get; }

    /// <summary>Writes a taxon's cells in upper case, with <c>-</c> for a gap and <c>?</c> for missing data.</summary>
    public void Fill(int taxon, Span<byte> cells)
    {
        if (RowOf(taxon) is not (>= 0 and int row))
        {
            cells.Fill(Missing);
        }
        else if (Cells is not null)
        {
            Cells.Read(taxon, cells);
        }
        else
        {
            MakeRow(row, cells);
        }
    }

    /// <summary>A taxon's cells of several states, by rising column.</summary>
    public abstract IEnumerable<StateSet> StateSets(int taxon);

    /// <summary>Whether any cell of a taxon says something.</summary>
    public bool HasData(int taxon)
    {
        if (RowOf(taxon) < 0)
        {
            return false;
        }

        byte[] buffer = ArrayPool<byte>.Shared.Rent(Width);
        Span<byte> cells = buffer.AsSpan(0, Width);
        Fill(taxon, cells);
        bool hasData = cells.ContainsAnyExcept(Missing, (byte)'-', Kind.Alphabet?.Unknown ?? Missing);
        ArrayPool<byte>.Shared.Return(buffer);
        return hasData;
    }

    /// <summary>
    /// Some columns, in rising order and each as often as it is listed, with all that is said of them.
    /// </summary>
    public ColumnBlock Pick(int[] columns)
    {
        NamedColumns[] Follow(IEnumerable<NamedColumns> sets) =>
        [
            .. sets.Select(set => set with { Ranges = ColumnList.PlacesIn(columns, set.Ranges) })
                .Where(set => set.Ranges.Count > 0),
        ];

        return PickCells(columns) with
        {
            Cells = Cells?.Pick(columns),
            Parts = Follow(Parts),
            Sets = Follow(Sets),
            RemovedConstants = null,
            Weights = Weights is null ? null : Array.ConvertAll(columns, column => Weights[column]),
            ResultColumn = column => ResultColumn(columns[column]),
        };
    }

    /// <summary>The columns of some of its parts. The other sets are left behind, unless nothing else is.</summary>
    public ColumnBlock Only(IReadOnlyList<NamedColumns> parts) => parts.Count == Parts.Count
        ? this
        : (this with { Parts = parts, Sets = [] })
            .Pick([.. parts.SelectMany(part => ColumnList.Members(part.Ranges)).Order()]);

    protected abstract void MakeRow(int row, Span<byte> cells);

    protected abstract ColumnBlock PickCells(int[] columns);
}
