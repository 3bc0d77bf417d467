using System.Runtime.InteropServices;

namespace Gleaner.Alignments;

/// <summary>
/// The outputs of a <see cref="ColumnMap"/> that has splits: site by site, and in a site group by group.
/// </summary>
internal sealed class SplitLayout
{
    // The kept input columns in order, as runs that are copied whole and single columns of split sites.
    private readonly List<Piece> _pieces = [];

    // The input column and the group of each output, and for each input column the outputs of its whole site.
    private readonly List<(int Input, int Group)> _outputs = [];
    private readonly ColumnRange[] _siteOutputs;
    private readonly ushort[]?[] _groupsOfColumn;

    public SplitLayout(ColumnMask kept, IReadOnlyList<ColumnSplit> splits)
    {
        _outputs.Capacity = kept.Length;
        _siteOutputs = new ColumnRange[kept.Length];
        _groupsOfColumn = new ushort[]?[kept.Length];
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

    public int[] InputColumns() => [.. _outputs.Select(output => output.Input)];

    public bool Shows(int row, int output) =>
        _groupsOfColumn[_outputs[output].Input] is not { } groups || groups[row] == _outputs[output].Group;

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
        foreach (ref readonly Piece piece in CollectionsMarshal.AsSpan(_pieces))
        {
            if (piece.GroupOfRow is null)
            {
                source.Slice(piece.Input, piece.Length).CopyTo(cells[piece.Output..]);
            }
            else if (source[piece.Input] != '-' && piece.GroupOfRow[row] is > 0 and var group)
            {
                cells[piece.Output + ((group - 1) * piece.Length)] = source[piece.Input];
            }
        }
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
                _pieces[^1] = _pieces[^1] with { Length = _pieces[^1].Length + 1 };
            }
            else
            {
                _pieces.Add(new Piece(column, Count, 1, null));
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
                    _pieces.Add(new Piece(column, Count, keptColumns, groups));
                }

                _outputs.Add((column, group));
            }
        }

        _siteOutputs.AsSpan(site.Start, site.Length).Fill(new ColumnRange(first, Count));
        _groupsOfColumn.AsSpan(site.Start, site.Length).Fill(groups);
    }

    /// <param name="Input">Its first input column.</param>
    /// <param name="Output">Its first output.</param>
    /// <param name="Length">The columns of a run; in a split site, the outputs from one group to the next.</param>
    /// <param name="GroupOfRow">Null for a run.</param>
    private readonly record struct Piece(int Input, int Output, int Length, ushort[]? GroupOfRow);
}
