using System.Buffers;
using Gleaner.Files;

namespace Gleaner.Alignments;

/// <summary>
/// All that is done to the columns of an alignment: an output column is an input column and the rows that show in it.
/// Trimming leaves a column out, masking leaves rows out, and splitting gives a column several outputs. So a residue
/// appears at most once, stays in order, and is never paired anew. Immutable.
/// </summary>
/// <example>
/// <code>
/// Alignment treated = ColumnMap.Of(kept).Hiding([new RowStretch(3, new ColumnRange(10, 70))]).Apply(alignment);
/// </code>
/// </example>
public sealed class ColumnMap
{
    private readonly ILookup<int, ColumnRange> _hiddenByRow;

    // Without splits the mask says it all, and thousands of loci go without an entry for each column.
    private readonly SplitLayout? _layout;

    // Where the groups are not kept in memory, neither is their layout.
    private readonly Reloaded<SplitLayout>? _reloadedLayout;
    private ColumnGatherer? _gatherer;

    private ColumnMap(
        ColumnMask kept, IReadOnlyList<RowStretch> hidden, IReadOnlyList<ColumnSplit> splits, int? knownCount = null)
    {
        Hidden = hidden;
        Splits = splits;
        _hiddenByRow = hidden.ToLookup(stretch => stretch.Row, stretch => stretch.Columns);
        if (splits.Any(split => split.Groups is ReloadedList<ushort[]>))
        {
            _reloadedLayout = new(() => new SplitLayout(kept, splits));
        }
        else if (splits.Count > 0)
        {
            _layout = new SplitLayout(kept, splits);
        }

        Kept = knownCount is null ? Layout?.Kept ?? kept : kept;
        Count = knownCount ?? Layout?.Count ?? kept.KeptCount;
    }

    /// <summary>The input columns that have an output.</summary>
    public ColumnMask Kept { get; }

    /// <summary>The number of output columns.</summary>
    public int Count { get; }

    /// <summary>The input cells that show nowhere.</summary>
    public IReadOnlyList<RowStretch> Hidden { get; }

    /// <summary>The regions whose columns are split, in rising order.</summary>
    public IReadOnlyList<ColumnSplit> Splits { get; }

    private SplitLayout? Layout => _layout ?? _reloadedLayout?.Value;

    /// <summary>Changes nothing.</summary>
    public static ColumnMap All(int length) => Of(ColumnMask.All(length));

    /// <summary>Shows the kept columns whole.</summary>
    public static ColumnMap Of(ColumnMask kept)
    {
        ArgumentNullException.ThrowIfNull(kept);
        return new ColumnMap(kept, [], []);
    }

    /// <summary>This map with more cells hidden.</summary>
    public ColumnMap Hiding(IEnumerable<RowStretch> stretches)
    {
        RowStretch[] hidden = [.. Hidden, .. stretches];
        if (hidden.Any(stretch => stretch is { Row: < 0 } or { Columns: { Start: < 0 } or { Length: < 0 } }
            || stretch.Columns.End > Kept.Length))
        {
            throw new ArgumentException("A stretch lies outside the alignment.", nameof(stretches));
        }

        return hidden.Length == Hidden.Count ? this : new ColumnMap(Kept, hidden, Splits);
    }

    /// <summary>This map with more regions split. No two may overlap.</summary>
    public ColumnMap Splitting(IEnumerable<ColumnSplit> splits)
    {
        ColumnSplit[] all = [.. Splits.Concat(splits).OrderBy(split => split.Columns.Start)];
        return all.Length == Splits.Count ? this : new ColumnMap(Kept, Hidden, all);
    }

    /// <summary>This map without the outputs of the input columns that a mask removes.</summary>
    public ColumnMap Keeping(ColumnMask columns) => new(Kept.And(columns), Hidden, Splits);

    /// <summary>
    /// This map with every removed column back in its place, for programs that exclude columns themselves.
    /// </summary>
    public ColumnMap WithRemovedColumns() => Kept.KeptCount == Kept.Length ? this : new(
        ColumnMask.All(Kept.Length),
        Hidden,
        [.. Splits.Select(split => split with
        {
            Groups = split.Groups is ReloadedList<ushort[]>
                ? new ReloadedList<ushort[]>(split.Groups.Count, () => WithEmptySitesWhole(split.Groups))
                : WithEmptySitesWhole(split.Groups),
        })]);

    /// <summary>The input column of each output column. They rise, except within a split codon.</summary>
    public int[] InputColumns() => Layout?.InputColumns() ?? Kept.KeptColumns();

    /// <summary>The number of outputs of some input columns.</summary>
    public int CountIn(ColumnRange columns) =>
        Layout?.OutputsOf(columns).Sum(outputs => outputs.Length)
        ?? Kept.AsSpan()[columns.Start..columns.End].Count(true);

    /// <summary>
    /// Writes the output cells of one row. A hidden residue is N or X; one that shows elsewhere, a gap.
    /// </summary>
    public void Gather(Alignment alignment, int row, Span<byte> cells)
    {
        ArgumentNullException.ThrowIfNull(alignment);
        ReadOnlySpan<byte> source = alignment.Row(row);
        if (!_hiddenByRow.Contains(row))
        {
            Gather(source, row, cells);
            return;
        }

        byte[] copy = ArrayPool<byte>.Shared.Rent(source.Length);
        source.CopyTo(copy);
        foreach (ColumnRange stretch in _hiddenByRow[row])
        {
            Hide(copy, stretch, alignment.Segments);
        }

        Gather(copy.AsSpan(0, source.Length), row, cells);
        ArrayPool<byte>.Shared.Return(copy);
    }

    /// <summary>The output as an alignment. Sets, types and all other annotations follow their columns.</summary>
    public Alignment Apply(Alignment alignment)
    {
        ArgumentNullException.ThrowIfNull(alignment);
        ArgumentOutOfRangeException.ThrowIfNotEqual(alignment.ColumnCount, Kept.Length);
        bool changesNothing = Count == Kept.Length && Hidden.Count == 0 && Splits.Count == 0;
        return changesNothing ? alignment : AlignmentSubsets.Columns(alignment, this);
    }

    /// <summary>For a record that holds a mask and a map, and may be copied with another mask.</summary>
    internal static ColumnMap Following(ColumnMask kept, ColumnMap? map) =>
        map?.Kept == kept ? map : new ColumnMap(kept, map?.Hidden ?? [], map?.Splits ?? []);

    /// <summary>The very same map, with equal splits that are kept elsewhere.</summary>
    internal ColumnMap Holding(IReadOnlyList<ColumnSplit> splits) => new(Kept, Hidden, splits, Count);

    /// <summary>Whether a row's output is just its kept cells.</summary>
    internal bool ShowsWhole(int row) => Splits.Count == 0 && !_hiddenByRow.Contains(row);

    /// <summary>Gives the outputs of rising input ranges, as rising ranges. Make it once for many sets.</summary>
    internal Func<IEnumerable<ColumnRange>, List<ColumnRange>> Follower()
    {
        if (Layout is { } layout)
        {
            return ranges => AlignmentSubsets.JoinTouching(
                ranges.SelectMany(layout.OutputsOf).OrderBy(outputs => outputs.Start));
        }

        var keptBefore = new int[Kept.Length + 1];
        for (int column = 0; column < Kept.Length; column++)
        {
            keptBefore[column + 1] = keptBefore[column] + (Kept[column] ? 1 : 0);
        }

        return ranges => AlignmentSubsets.JoinTouching(
            ranges.Select(range => new ColumnRange(keptBefore[range.Start], keptBefore[range.End])));
    }

    /// <summary>The cells of several states that show, each at its output column.</summary>
    internal Dictionary<Cell, string> MultistateCellsOf(Alignment alignment)
    {
        if (alignment.MultistateCells.Count == 0)
        {
            return [];
        }

        ILookup<int, int> outputs = InputColumns().Index().ToLookup(entry => entry.Item, entry => entry.Index);
        return (from entry in alignment.MultistateCells
                let cell = entry.Key
                where !_hiddenByRow[cell.Row].Any(stretch => stretch.Contains(cell.Column))
                from output in outputs[cell.Column]
                where Layout?.Shows(cell.Row, output) ?? true
                select (cell with { Column = output }, entry.Value)).ToDictionary();
    }

    private static ushort[][] WithEmptySitesWhole(IReadOnlyList<ushort[]> sites)
    {
        ushort[]? together = null;
        return [.. sites.Select(groups => groups.AsSpan().ContainsAnyExcept((ushort)0)
            ? groups
            : together ??= [.. Enumerable.Repeat((ushort)1, groups.Length)])];
    }

    private static void Hide(Span<byte> row, ColumnRange stretch, IReadOnlyList<TypedSegment> segments)
    {
        foreach ((ColumnRange columns, SequenceType type) in segments)
        {
            byte unknown = type == SequenceType.Standard ? (byte)'?' : Alphabet.Of(type).Unknown;
            int end = Math.Min(stretch.End, columns.End);
            for (int column = Math.Max(stretch.Start, columns.Start); column < end; column++)
            {
                row[column] = Alphabet.IsGap(row[column]) || row[column] == '?' ? row[column] : unknown;
            }
        }
    }

    private void Gather(ReadOnlySpan<byte> source, int row, Span<byte> cells)
    {
        if (Layout is { } layout)
        {
            layout.Gather(source, row, cells);
            return;
        }

        // Threads that race make equal gatherers.
        _gatherer ??= new ColumnGatherer(Kept);
        _gatherer.Gather(source, cells);
    }
}
