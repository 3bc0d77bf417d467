using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Gleaner.Alignments;

/// <summary>
/// The outputs of a <see cref="ColumnMap"/> that has splits: site by site, and in a site group by group.
/// </summary>
internal sealed class SplitLayout
{
    // The kept columns outside the splits, as runs that are copied whole.
    private readonly List<(int Input, int Output, int Length)> _runs = [];

    // The split regions, and where each of their columns goes.
    private readonly ColumnRange[] _regions;
    private readonly SplitColumn[] _splitColumns;

    // The input column and the group of each output, and for each input column the outputs of its whole site.
    private readonly List<(int Input, int Group)> _outputs = [];
    private readonly ColumnRange[] _siteOutputs;

    public SplitLayout(ColumnMask kept, IReadOnlyList<ColumnSplit> splits)
    {
        _outputs.Capacity = kept.Length;
        _siteOutputs = new ColumnRange[kept.Length];
        _regions = [.. splits.Select(split => split.Columns)];
        _splitColumns = new SplitColumn[kept.Length];
        int column = 0;
        foreach (ColumnSplit split in splits)
        {
            if (split.Columns.Start < column || split.Columns.End > kept.Length || split.SiteWidth < 1
                || (long)split.Groups.Count * split.SiteWidth != split.Columns.Length)
            {
                throw new ArgumentException(
                    $"The split of {split.Columns} overlaps another, or its sites do not fill it.", nameof(splits));
            }

            AddWhole(kept, column, split.Columns.Start);
            column = split.Columns.Start;
            foreach (ushort[] groups in split.Groups)
            {
                AddSite(kept, new ColumnRange(column, column + split.SiteWidth), groups);
                column += split.SiteWidth;
            }
        }

        AddWhole(kept, column, kept.Length);
        var shown = new bool[kept.Length];
        foreach ((int input, _) in CollectionsMarshal.AsSpan(_outputs))
        {
            shown[input] = true;
        }

        Kept = shown.AsSpan().SequenceEqual(kept.AsSpan()) ? kept : new ColumnMask(shown);
    }

    public ColumnMask Kept { get; }

    public int Count => _outputs.Count;

    /// <summary>The highest group of a site.</summary>
    public static int GroupCount(ReadOnlySpan<ushort> groups)
    {
        int highest = 0;
        while (groups.IndexOfAnyExceptInRange((ushort)0, (ushort)highest) is >= 0 and int row)
        {
            highest = groups[row];
            groups = groups[row..];
        }

        return highest;
    }

    public int[] InputColumns()
    {
        var inputs = new int[Count];
        for (int output = 0; output < inputs.Length; output++)
        {
            inputs[output] = _outputs[output].Input;
        }

        return inputs;
    }

    public bool Shows(int row, int output) =>
        _splitColumns[_outputs[output].Input].GroupOfRow is not { } groups || groups[row] == _outputs[output].Group;

    /// <summary>The outputs of some input columns, as rising ranges.</summary>
    public IEnumerable<ColumnRange> OutputsOf(ColumnRange columns)
    {
        if (columns.Length <= 0)
        {
            return [];
        }

        // Only in the first and the last site can an output belong to another column.
        (ColumnRange first, ColumnRange last) = (_siteOutputs[columns.Start], _siteOutputs[columns.End - 1]);
        IEnumerable<ColumnRange> Own(ColumnRange site) => Enumerable.Range(site.Start, site.Length)
            .Where(output => columns.Contains(_outputs[output].Input))
            .Select(output => new ColumnRange(output, output + 1));
        return first == last ? Own(first) : [.. Own(first), new ColumnRange(first.End, last.Start), .. Own(last)];
    }

    /// <summary>Most outputs of a split are gaps, so each input cell is put in its one place among those.</summary>
    public void Gather(ReadOnlySpan<byte> source, int row, Span<byte> cells)
    {
        cells[..Count].Fill((byte)'-');
        foreach ((int input, int output, int length) in CollectionsMarshal.AsSpan(_runs))
        {
            source.Slice(input, length).CopyTo(cells[output..]);
        }

        SplitColumn[] columns = _splitColumns;
        foreach ((int start, int end) in _regions)
        {
            for (int block = start; block < end; block += Vector128<byte>.Count)
            {
                for (uint left = NonGaps(source, block, end); left != 0; left &= left - 1)
                {
                    int input = block + BitOperations.TrailingZeroCount(left);
                    ref readonly SplitColumn column = ref columns[input];
                    if (column.GroupOfRow is { } groups && groups[row] > 0)
                    {
                        cells[column.Output + ((groups[row] - 1) * column.Stride)] = source[input];
                    }
                }
            }
        }
    }

    /// <summary>A bit for each of up to sixteen cells that may be no gap. At the end of the row, all may.</summary>
    private static uint NonGaps(ReadOnlySpan<byte> row, int start, int end)
    {
        uint all = (1u << Math.Min(Vector128<byte>.Count, end - start)) - 1;
        return row.Length - start < Vector128<byte>.Count
            ? all
            : all & ~Vector128.Equals(Vector128.Create(row[start..]), Vector128.Create((byte)'-'))
                .ExtractMostSignificantBits();
    }

    private void AddWhole(ColumnMask kept, int start, int end)
    {
        for (int column = start; column < end; column++)
        {
            _siteOutputs[column] = new ColumnRange(Count, Count + (kept[column] ? 1 : 0));
            if (!kept[column])
            {
                continue;
            }

            if (column > start && kept[column - 1])
            {
                CollectionsMarshal.AsSpan(_runs)[^1].Length++;
            }
            else
            {
                _runs.Add((column, Count, 1));
            }

            _outputs.Add((column, 1));
        }
    }

    private void AddSite(ColumnMask kept, ColumnRange site, ushort[] groups)
    {
        int first = Count, keptColumns = kept.AsSpan()[site.Start..site.End].Count(true);
        int groupCount = GroupCount(groups);
        for (int group = 1; group <= groupCount; group++)
        {
            for (int column = site.Start; column < site.End; column++)
            {
                if (!kept[column])
                {
                    continue;
                }

                if (group == 1)
                {
                    _splitColumns[column] = new SplitColumn(Count, keptColumns, groups);
                }

                _outputs.Add((column, group));
            }
        }

        _siteOutputs.AsSpan(site.Start, site.Length).Fill(new ColumnRange(first, Count));
    }

    /// <param name="Output">Its output in the first group.</param>
    /// <param name="Stride">The outputs from one group to the next.</param>
    /// <param name="GroupOfRow">Null where the column has no output.</param>
    private readonly record struct SplitColumn(int Output, int Stride, ushort[]? GroupOfRow);
}
