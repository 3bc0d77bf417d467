using System.Buffers;
using Gleaner.Alignments;
using Gleaner.Files;

namespace Gleaner.Formats;

/// <summary>
/// The columns of an alignment to a profile. Upper case and <c>-</c> stand in the profile's own columns. Lower case
/// is inserted between them, and other rows have a <c>.</c> there (A2M) or nothing at all (A3M).
/// </summary>
internal static class ProfileColumns
{
    private static readonly SearchValues<byte> Inserted = SearchValues.Create("abcdefghijklmnopqrstuvwxyz."u8);

    /// <summary>Whether every row has the same number of the profile's columns, and some row has more.</summary>
    public static bool HaveInsertions(RowCollector rows)
    {
        int matches = CountMatches(rows.Cells[0].Span);
        IEnumerable<int> all = Enumerable.Range(0, rows.Count);
        return matches > 0
            && all.All(row => CountMatches(rows.Cells[row].Span) == matches)
            && all.Any(row => rows.Cells.Length(row) > matches);
    }

    /// <summary>Marks the insert columns of rows whose dots and case follow A2M throughout.</summary>
    public static Alignment MarkIfA2m(Alignment alignment)
    {
        ReadOnlySpan<byte> first = alignment.Row(0);
        if (!first.ContainsAny(Inserted) || !first.ContainsAnyInRange((byte)'A', (byte)'Z')
            || InsertColumns(alignment.Rows) is not { } inserts)
        {
            return alignment;
        }

        // Dots alone are gaps, and lower case alone is a repeat mask.
        return alignment.Rows.Any(row => row.Span.Contains((byte)'.'))
            && alignment.Rows.Any(row => row.Span.ContainsAnyInRange((byte)'a', (byte)'z'))
                ? Marked(alignment, inserts)
                : alignment;
    }

    /// <summary>Lines the rows up by the profile's columns. Each insertion begins at the left of its space.</summary>
    public static Alignment Align(RowCollector rows, LineReader lines, ReadOptions options)
    {
        SequenceType type = rows.Conclude();
        if (rows.AreEquallyLong && InsertColumns(rows.Rows()) is { } dotted)
        {
            return Marked(rows.ToAlignment(), dotted);
        }

        int[] spaces = LongestInsertions(rows, lines);
        long width = spaces.Sum(space => space + 1L) - 1;
        if (options.RefusesSparseInsertions)
        {
            RefuseSparse(rows, width, spaces.Length - 1, lines);
        }

        RowCollector.RequireRoom(rows.Count, width, lines);
        MemoryBudget.Require(rows.Count * width, "making room for the insertions", lines.Name);
        var starts = new int[spaces.Length];
        for (int place = 1; place < starts.Length; place++)
        {
            starts[place] = starts[place - 1] + spaces[place - 1] + 1;
        }

        ReadOnlyMemory<byte>[] spread = [.. rows.Rows().Select(row => Spread(row.Span, starts, (int)width))];
        IEnumerable<ColumnRange> inserts = starts.Zip(spaces, (start, space) => new ColumnRange(start, start + space));
        return Marked(
            new Alignment(rows.Names, spread, type) { Source = lines.Name }, AlignmentSubsets.JoinTouching(inserts));
    }

    public static Alignment Marked(Alignment alignment, IReadOnlyList<ColumnRange> inserts) => inserts.Count == 0
        ? alignment
        : alignment with { Sets = [new ColumnSet(ColumnSet.InsertsName, ColumnSetKind.Charset, inserts)] };

    // Insertions that few rows have are not aligned with anything, yet each takes its columns in every row.
    private static void RefuseSparse(RowCollector rows, long width, int matches, LineReader lines)
    {
        const long MostCells = 100_000_000;
        const int MostGrowth = 20;
        long cells = rows.Count * width;
        if (cells > MostCells && cells > MostGrowth * rows.Rows().Sum(row => (long)row.Length))
        {
            throw new InputException(
                $"its insertions would spread {Prose.Number(matches)} columns to {Prose.Number(width)}, nearly all "
                    + $"empty, and take {MemoryBudget.Describe(cells)} of memory or more; they are not aligned, so "
                    + "remove them first, as with sed '/^>/!s/[a-z.]//g' FILE > OUT.fasta",
                lines.Name);
        }
    }

    private static int CountMatches(ReadOnlySpan<byte> row) => row.Length - row.CountAny(Inserted);

    /// <summary>The insert columns, or null where a column mixes the two kinds of cell.</summary>
    private static IReadOnlyList<ColumnRange>? InsertColumns(IReadOnlyList<ReadOnlyMemory<byte>> rows)
    {
        var inserts = new ColumnMask(Array.ConvertAll(rows[0].ToArray(), Inserted.Contains));
        IReadOnlyList<ColumnRange> ranges = inserts.KeptRanges();
        foreach (ReadOnlyMemory<byte> row in rows)
        {
            if (row.Span.CountAny(Inserted) != inserts.KeptCount
                || ranges.Any(range => row.Span.Slice(range.Start, range.Length).ContainsAnyExcept(Inserted)))
            {
                return null;
            }
        }

        return ranges;
    }

    /// <summary>The room needed before each of the profile's columns, and after the last.</summary>
    private static int[] LongestInsertions(RowCollector rows, LineReader lines)
    {
        var spaces = new int[CountMatches(rows.Cells[0].Span) + 1];
        for (int row = 0; row < rows.Count; row++)
        {
            ReadOnlySpan<byte> cells = rows.Cells[row].Span;
            if (CountMatches(cells) != spaces.Length - 1)
            {
                throw lines.Error(
                    $"{rows.Show(row)} has {CountMatches(cells)} columns in upper case or '-', "
                        + $"but {rows.Show(0)} has {spaces.Length - 1}",
                    rows.FirstLine(row));
            }

            (int place, int length) = (0, 0);
            foreach (byte cell in cells)
            {
                (place, length) = Inserted.Contains(cell) ? (place, length + (cell == '.' ? 0 : 1)) : (place + 1, 0);
                spaces[place] = Math.Max(spaces[place], length);
            }
        }

        if (spaces is [0])
        {
            throw lines.Error("the rows have names but no sequences", rows.FirstLine(0));
        }

        return spaces;
    }

    private static ReadOnlyMemory<byte> Spread(ReadOnlySpan<byte> row, int[] starts, int width)
    {
        var cells = new byte[width];
        Array.Fill(cells, (byte)'.');
        (int place, int next) = (0, 0);
        foreach (byte cell in row)
        {
            if (!Inserted.Contains(cell))
            {
                place++;
                next = starts[place];
                cells[next - 1] = cell;
            }
            else if (cell != '.')
            {
                cells[next++] = cell;
            }
        }

        return cells;
    }
}
