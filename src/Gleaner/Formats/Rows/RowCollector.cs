using System.Text;
using Gleaner.Alignments;
using Gleaner.Files;

namespace Gleaner.Formats;

/// <summary>Takes names and symbols from any reader, and makes the checks that all formats share.</summary>
internal sealed class RowCollector(LineReader lines, ReadOptions options)
{
    private readonly SymbolCensus _census = new(lines, options.Type, options.Lenient);
    private readonly Dictionary<string, int> _rowsByName = [];
    private readonly List<string> _names = [];
    private readonly List<long> _firstLines = [];

    public RowStore Cells { get; } = new(lines);

    public IReadOnlyList<string> Names => _names;

    public SequenceType? DeclaredType => options.Type;

    public int Count => _names.Count;

    public bool AreEquallyLong => Enumerable.Range(0, Count).All(row => Cells.Length(row) == Cells.Length(0));

    /// <summary>Refuses a size that is over the limits, or that the file bears out and memory cannot hold.</summary>
    public static void RequireRoom(long rows, long columns, LineReader lines)
    {
        if (rows > Limits.Rows || columns > Limits.Columns || rows * columns > Limits.Cells)
        {
            throw lines.Error($"the declared size is over the limit of {Limits.Rows} rows, "
                + $"{Limits.Columns} columns or {Limits.Cells} cells");
        }

        if (rows * columns <= lines.Size)
        {
            MemoryBudget.Require(rows * columns, "reading the alignment", lines.Name);
        }
    }

    /// <summary>Takes note of a header's counts. Nothing is allocated on their word.</summary>
    public void Expect(long rows, long columns)
    {
        RequireRoom(rows, columns, lines);
        Cells.Declared = ((int)rows, (int)columns);
    }

    /// <summary>Starts a row on the current line.</summary>
    public int Add(string name)
    {
        if (!_rowsByName.TryAdd(name, Count))
        {
            throw Duplicate(_rowsByName[name]);
        }

        if (Count == Limits.Rows)
        {
            throw lines.Error($"the alignment is over the limit of {Limits.Rows} rows");
        }

        _names.Add(name);
        _firstLines.Add(lines.Number);
        return Cells.Add();
    }

    public int? Find(string name) => _rowsByName.TryGetValue(name, out int row) ? row : null;

    /// <summary>Adds the symbols of the text to a row, leaving out blanks.</summary>
    public void Append(int row, ReadOnlySpan<byte> text)
    {
        while (true)
        {
            int known = _census.CountKnown(text);
            Cells.Append(row, text[..known]);
            if (known == text.Length)
            {
                return;
            }

            text = text[known..];
            if (ByteText.BlankLength(text) > 0)
            {
                text = ByteText.TrimStart(text);
            }
            else if (!_census.Widen(text, _names[row]))
            {
                Cells.Append(row, SymbolCensus.Unknown);
                Rune.DecodeFromUtf8(text, out _, out int length);
                text = text[length..];
            }
        }
    }

    /// <summary>
    /// Adds the lines ahead that are as long as the current one and hold only known symbols. Wrapped rows are mostly
    /// such lines, and checking many at once is several times faster than finding the end of each.
    /// </summary>
    public void AppendAlikeLines(int row)
    {
        const int Batch = 64;
        int width = lines.Line.Length;
        int stride = width + lines.Ending.Length;
        if (lines.Ending is not [var ending, ..] || lines.Ending[^1] != '\n')
        {
            return;
        }

        for (int count = Batch; count == Batch;)
        {
            ReadOnlySpan<byte> text = lines.Ahead;
            Span<byte> room = Cells.Room(row);
            int most = Math.Min(Batch, Math.Min(text.Length / stride, room.Length / width));
            for (count = 0; count < most && text[width] == ending && text[stride - 1] == '\n'; count++)
            {
                text[..width].CopyTo(room[(count * width)..]);
                text = text[stride..];
            }

            count = _census.CountKnown(room[..(count * width)]) / width;
            Cells.Commit(row, count * width);
            lines.SkipAlike(count);
        }
    }

    /// <summary>The row's name as messages show it.</summary>
    public string Show(int row) => $"row {InputText.Show(_names[row])}";

    public long FirstLine(int row) => _firstLines[row];

    /// <summary>The fault of a row whose name comes again on the current line.</summary>
    public InputException Duplicate(int row) =>
        lines.Error($"duplicate name {InputText.Show(_names[row])}: the row on line {_firstLines[row]} has it too");

    /// <summary>The fault of a row that is not as long as the file declares.</summary>
    public InputException NotAsDeclared(int row, long? line = null, int? length = null) => lines.Error(
        $"{Show(row)} has {length ?? Cells.Length(row)} columns, but the file declares {Cells.Declared.Columns}", line);

    /// <summary>The rows as an alignment; they must be equally long.</summary>
    public Alignment ToAlignment()
    {
        SequenceType type = Conclude();
        RequireEqualLengths();
        if (Cells.Length(0) == 0)
        {
            throw lines.Error("the rows have names but no sequences", _firstLines[0]);
        }

        return new Alignment(_names, Rows(), type) { Source = lines.Name };
    }

    /// <summary>The type of the rows, of which there must be one or more.</summary>
    public SequenceType Conclude()
    {
        if (Count == 0)
        {
            throw lines.Error("the file has no rows");
        }

        return _census.Conclude(Cells);
    }

    public ReadOnlyMemory<byte>[] Rows()
    {
        var rows = new ReadOnlyMemory<byte>[Count];
        for (int row = 0; row < rows.Length; row++)
        {
            rows[row] = Cells[row];
        }

        return rows;
    }

    /// <summary>Gives each <c>.</c> the symbol of the first row, which must be as long as any.</summary>
    public void ResolveMatches()
    {
        ReadOnlySpan<byte> first = Cells[0].Span;
        for (int row = 1; row < Count; row++)
        {
            Span<byte> cells = Cells[row].Span;
            for (int column = cells.IndexOf((byte)'.'); column >= 0 && column < cells.Length; column++)
            {
                cells[column] = cells[column] == '.' ? first[column] : cells[column];
            }
        }
    }

    private void RequireEqualLengths()
    {
        if (AreEquallyLong)
        {
            return;
        }

        // The odd row is the one to mend, even where it comes first.
        IEnumerable<int> rows = Enumerable.Range(0, Count);
        int usual = rows.GroupBy(Cells.Length).MaxBy(group => group.Count())!.First();
        int odd = rows.First(row => Cells.Length(row) != Cells.Length(usual));
        string advice = rows.Any(row => Cells[row].Span.ContainsAny("-.~"u8))
            ? "the rows of an alignment must be equally long"
            : "no row has a gap, so the sequences look unaligned: align them first, with gleaner align";
        throw lines.Error(
            $"{Show(odd)} has {Cells.Length(odd)} columns, but {Show(usual)} has {Cells.Length(usual)}; {advice}",
            _firstLines[odd]);
    }
}
