using System.Collections.ObjectModel;
using System.Text;

namespace Gleaner.Alignments;

/// <summary>Named rows of equal length, one byte to a cell, spelled as they came. Immutable.</summary>
public sealed record Alignment
{
    /// <summary>Wraps rows of one type, without copying them.</summary>
    public Alignment(IReadOnlyList<string> names, IReadOnlyList<ReadOnlyMemory<byte>> rows, SequenceType type)
        : this(names, rows, [new TypedSegment(new ColumnRange(0, rows is [var first, ..] ? first.Length : 0), type)])
    {
    }

    /// <summary>Wraps rows whose columns the segments cover in order, without copying them.</summary>
    public Alignment(
        IReadOnlyList<string> names, IReadOnlyList<ReadOnlyMemory<byte>> rows, IReadOnlyList<TypedSegment> segments)
    {
        ArgumentNullException.ThrowIfNull(names);
        ArgumentNullException.ThrowIfNull(rows);
        ArgumentNullException.ThrowIfNull(segments);
        ArgumentOutOfRangeException.ThrowIfNotEqual(rows.Count, names.Count);
        ArgumentOutOfRangeException.ThrowIfZero(segments.Count);
        Names = names;
        Rows = rows;
        Segments = segments;
        Type = segments[0].Type;
        foreach (TypedSegment segment in segments)
        {
            if (segment.Columns.Start != ColumnCount || segment.Type == SequenceType.Mixed)
            {
                throw new ArgumentException(
                    "Segments must have one type each and follow one another.", nameof(segments));
            }

            ColumnCount = segment.Columns.End;
            Type = segment.Type == Type ? Type : SequenceType.Mixed;
        }

        for (int row = 0; row < rows.Count; row++)
        {
            if (rows[row].Length != ColumnCount)
            {
                throw new ArgumentException(
                    $"Row '{names[row]}' has {rows[row].Length} columns, not {ColumnCount}.", nameof(rows));
            }
        }
    }

    /// <summary>The rows' names, whole.</summary>
    public IReadOnlyList<string> Names { get; private init; }

    /// <summary>The rows' symbols, in ASCII.</summary>
    public IReadOnlyList<ReadOnlyMemory<byte>> Rows { get; private init; }

    /// <summary>The number of rows.</summary>
    public int RowCount => Rows.Count;

    /// <summary>The number of columns.</summary>
    public int ColumnCount { get; }

    /// <summary>The type of every column, or <see cref="SequenceType.Mixed"/>.</summary>
    public SequenceType Type { get; }

    /// <summary>The columns by type, in order. There is at least one segment.</summary>
    public IReadOnlyList<TypedSegment> Segments { get; }

    /// <summary>The file that messages name.</summary>
    public string? Source { get; init; }

    /// <summary>Charsets, exsets and the parts of partitions.</summary>
    public IReadOnlyList<ColumnSet> Sets { get; init; } = [];

    /// <summary>The consensus secondary structure in WUSS notation, one symbol to a column.</summary>
    public string? Structure { get; init; }

    /// <summary>
    /// Cells that hold several states and have no symbol of their own, as NEXUS writes them: <c>{01}</c> or
    /// <c>(01)</c>. The row itself holds an unknown symbol there.
    /// </summary>
    public IReadOnlyDictionary<Cell, string> MultistateCells { get; init; } = ReadOnlyDictionary<Cell, string>.Empty;

    /// <summary>The order, weights and case of the characters, and the rows that the file leaves out.</summary>
    public Assumptions Assumptions { get; init; } = Assumptions.None;

    /// <summary>Makes an alignment from text.</summary>
    public static Alignment FromStrings(IReadOnlyList<string> names, IEnumerable<string> rows, SequenceType type) =>
        new(names, [.. rows.Select(row => new ReadOnlyMemory<byte>(Encoding.ASCII.GetBytes(row)))], type);

    /// <summary>The symbols of one row.</summary>
    public ReadOnlySpan<byte> Row(int row) => Rows[row].Span;

    /// <summary>One row as text.</summary>
    public string RowText(int row) => Encoding.ASCII.GetString(Row(row));

    /// <summary>The columns that a mask keeps. Sets, types and every other annotation follow them.</summary>
    public Alignment Keep(ColumnMask mask)
    {
        ArgumentNullException.ThrowIfNull(mask);
        ArgumentOutOfRangeException.ThrowIfNotEqual(mask.Length, ColumnCount);
        return ColumnMap.Of(mask).Apply(this);
    }

    /// <summary>Adjacent columns, without copying the cells.</summary>
    public Alignment Slice(ColumnRange columns) => Keep(ColumnMask.FromRanges(ColumnCount, [columns]));

    /// <summary>The given rows, in the given order, without copying the cells.</summary>
    public Alignment KeepRows(IReadOnlyList<int> rows)
    {
        ArgumentNullException.ThrowIfNull(rows);
        return AlignmentSubsets.Rows(this, rows);
    }

    /// <summary>As many rows and columns, with every annotation, under other names or with other cells.</summary>
    public Alignment WithRows(IReadOnlyList<string> names, IReadOnlyList<ReadOnlyMemory<byte>> rows)
    {
        ArgumentNullException.ThrowIfNull(names);
        ArgumentOutOfRangeException.ThrowIfNotEqual(names.Count, RowCount);
        return AlignmentSubsets.Replaced(this, names, rows);
    }

    /// <summary>
    /// The partition that is marked as in force, or else the first, or else charsets that hold each column once.
    /// </summary>
    public PartitionChoice PartitionInForce() => PartitionChoice.Of(this);

    /// <summary>What the file excludes from its own analysis; null where that is nothing.</summary>
    public DefaultExclusions? ExcludedByDefault() => DefaultExclusions.Of(this, Names);

    /// <summary>The same rows and sets, with nothing excluded by default.</summary>
    public Alignment WithoutExclusions() => this with
    {
        Sets = [.. Sets.Select(set => set.IsExcluded ? set with { IsDefault = false } : set)],
        Assumptions = Assumptions with { DeletedRows = [] },
    };

    /// <summary>The columns that a profile holds as insertions, where A2M, A3M or Stockholm marked any.</summary>
    public IReadOnlyList<ColumnRange> InsertColumns() =>
        Sets.FirstOrDefault(set => set is { Kind: ColumnSetKind.Charset, Name: ColumnSet.InsertsName })?.Ranges ?? [];

    /// <summary>The very same alignment, with equal rows or names that are kept elsewhere.</summary>
    internal Alignment Holding(IReadOnlyList<ReadOnlyMemory<byte>> rows, IReadOnlyList<string>? names = null) =>
        this with { Rows = rows, Names = names ?? Names };
}
