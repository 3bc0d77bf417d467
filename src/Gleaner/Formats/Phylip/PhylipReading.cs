using System.Text;

namespace Gleaner.Formats;

/// <summary>Where a PHYLIP name ends.</summary>
internal enum PhylipNameStyle
{
    /// <summary>At the first blank.</summary>
    Relaxed,

    /// <summary>After ten characters.</summary>
    Strict,

    /// <summary>At two spaces or a tab, as in PAML.</summary>
    Spaced,

    /// <summary>
    /// The same, with PAML's other liberties: positions are numbered beside or above the symbols, a name may follow a
    /// <c>&gt;</c>, and all names may come before the first block.
    /// </summary>
    Numbered,
}

/// <summary>One attempt to read the rows of a PHYLIP file in one dialect.</summary>
internal sealed class PhylipReading(
    LineReader lines,
    ReadOptions options,
    (long Rows, long Columns) size,
    PhylipNameStyle nameStyle,
    bool isInterleaved)
{
    private readonly List<byte[]> _spelledNames = [];
    private int _linesRead;
    private int? _linesBeforeBlank;
    private long _lastLine;
    private int _row;

    public RowCollector Rows { get; } = new(lines, options);

    /// <summary>Whether the header has PAML's option I, under which the names may be a block of their own.</summary>
    public bool MayListNames { get; init; }

    public InputException? Failure { get; private set; }

    /// <summary>How many lines bore the dialect out. The failure that got furthest is the one to report.</summary>
    public int SoundLines { get; private set; }

    /// <summary>Whether it got as far as any symbol.</summary>
    public bool HasSymbols => Rows.Count > 0 && Rows.Cells.Length(0) > 0;

    /// <summary>Where the notes or trees begin that PAML allows after the rows.</summary>
    public long? FirstLineOfNotes { get; private set; }

    /// <summary>Whether an interleaved reading leaves no room for a different sequential one.</summary>
    public bool IsBeyondDoubt =>
        (_linesRead == Rows.Count && IsLastRowWhole) || size.Rows == 1 || _linesBeforeBlank == size.Rows;

    private bool IsLastRowWhole => Rows.Cells.Length(Rows.Count - 1) == size.Columns;

    /// <summary>Reads on to the end of the file, or until that many bytes are past the reader's mark.</summary>
    public bool TryRead(int mostBytes)
    {
        Rows.Expect(size.Rows, size.Columns);

        // Other trials may have rewound the reader since this one stopped.
        while (lines.Number < _lastLine && lines.MoveNext())
        {
        }

        try
        {
            while (FirstLineOfNotes is null && lines.MoveToText())
            {
                if (nameStyle == PhylipNameStyle.Numbered && IsPassedOver())
                {
                    _lastLine = lines.Number;
                    continue;
                }

                if (Rows.Count == size.Rows && IsLastRowWhole)
                {
                    bool areDigitsStates = Rows.Cells[0].Span.ContainsAnyInRange((byte)'0', (byte)'9');
                    FirstLineOfNotes = PhylipNotes.Pass(lines, size, _lastLine, areDigitsStates);
                    break;
                }

                if (_linesRead > 0 && lines.Number > _lastLine + 1)
                {
                    _linesBeforeBlank ??= _linesRead;
                }

                _lastLine = lines.Number;
                _row = ReadLine(_row);
                if (lines.BytesSinceMark > mostBytes)
                {
                    return true;
                }
            }

            RequireComplete();
            return true;
        }
        catch (InputException error) when (error.Line is not null)
        {
            Failure = error;
            return false;
        }
    }

    public int CountNonNucleotides() =>
        Rows.Rows().Sum(row => row.Length - row.Span.CountAny("ACGTUNacgtun-?."u8));

    /// <summary>Adds the current line to a row, and returns the row of the next line.</summary>
    private int ReadLine(int row)
    {
        bool isNumbered = nameStyle == PhylipNameStyle.Numbered;
        bool mayBeNameAlone = isNumbered && MayListNames && row == Rows.Count;
        ReadOnlySpan<byte> symbols = row == Rows.Count ? StartRow() : WithoutRepeatedName(row);
        Rows.Append(row, isNumbered ? WithoutPositions(symbols) : symbols);
        _linesRead++;
        int length = Rows.Cells.Length(row);
        if (length > size.Columns)
        {
            throw Rows.NotAsDeclared(row);
        }

        if (isInterleaved && (length != Rows.Cells.Length(0) || (length == 0 && !mayBeNameAlone)))
        {
            throw row == 0 || Rows.Cells.Length(0) == size.Columns ? Rows.NotAsDeclared(row) : lines.Error(
                $"{Rows.Show(row)} has {length} columns up to here, but {Rows.Show(0)} has {Rows.Cells.Length(0)}");
        }

        if (!isInterleaved && length < size.Columns)
        {
            return row;
        }

        // Any line passes for a name alone, so that bears nothing out.
        SoundLines = length > 0 ? _linesRead : SoundLines;
        return (int)((row + 1) % size.Rows);
    }

    /// <summary>Whether the line only numbers the positions, or announces a name. A name may be a number too.</summary>
    private bool IsPassedOver() => _row == Rows.Count
        ? lines.Line.Trim(" \t"u8) is [(byte)'>']
        : WithoutPositions(lines.Line).IsEmpty
            && !(Rows.Count == size.Rows && IsLastRowWhole && lines.Number > _lastLine + 1);

    private static ReadOnlySpan<byte> WithoutPositions(ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<byte> numbers = " \t0123456789"u8;
        int first = text.IndexOfAnyExcept(numbers);
        int last = text.LastIndexOfAnyExcept(numbers);
        if (first < 0)
        {
            return [];
        }

        // A digit that touches the symbols is one of them, and as a rule a fault.
        int start = text[..first].LastIndexOfAny(" \t"u8) + 1;
        int blank = text[(last + 1)..].IndexOfAny(" \t"u8);
        return blank < 0 ? text[start..] : text[start..(last + 1 + blank)];
    }

    private ReadOnlySpan<byte> StartRow()
    {
        ReadOnlySpan<byte> text = nameStyle == PhylipNameStyle.Strict ? lines.Line : ByteText.TrimStart(lines.Line);
        text = nameStyle == PhylipNameStyle.Numbered ? ByteText.TrimStart(text.TrimStart((byte)'>')) : text;
        int end = nameStyle switch
        {
            PhylipNameStyle.Relaxed => text.IndexOfAny((byte)' ', (byte)'\t'),
            PhylipNameStyle.Strict => StrictNameEnd(text),
            PhylipNameStyle.Numbered when NumberedAfterName(text) is > 0 and int blank => blank,
            _ => text.IndexOf((byte)'\t') is >= 0 and int tab ? tab : text.IndexOf("  "u8),
        };
        ReadOnlySpan<byte> name = end < 0 ? text : text[..end];
        Rows.Add(lines.DecodeName(name));
        _spelledNames.Add(name.Trim((byte)' ').ToArray());
        return text[name.Length..];
    }

    // Other programs number the positions too, and put one blank after the name.
    private static int NumberedAfterName(ReadOnlySpan<byte> text)
    {
        int blank = text.IndexOfAny((byte)' ', (byte)'\t');
        ReadOnlySpan<byte> symbols = WithoutPositions(text[(blank + 1)..]);
        return symbols.Length >= PhylipFormat.StrictNameLength
            && !symbols.ContainsAnyExcept(PhylipNotes.RowSymbols) ? blank : 0;
    }

    // Some programs name the rows in every block.
    private ReadOnlySpan<byte> WithoutRepeatedName(int row)
    {
        ReadOnlySpan<byte> text = lines.Line;
        byte[] name = _spelledNames[row];
        return isInterleaved && text.StartsWith(name) && ByteText.BlankLength(text[name.Length..]) > 0
            && !ByteText.TrimStart(text[name.Length..]).IsEmpty
                ? text[name.Length..]
                : text;
    }

    private static int StrictNameEnd(ReadOnlySpan<byte> text)
    {
        int end = 0;
        for (int letters = 0; letters < PhylipFormat.StrictNameLength && end < text.Length; letters++)
        {
            Rune.DecodeFromUtf8(text[end..], out Rune letter, out int length);
            end += letter == Rune.ReplacementChar ? 1 : length;
        }

        return end;
    }

    private void RequireComplete()
    {
        if (Rows.Count < size.Rows && (isInterleaved || Rows.Count == 0 || IsLastRowWhole))
        {
            throw lines.Error($"the file has {Rows.Count} rows, but declares {size.Rows}");
        }

        for (int row = 0; row < Rows.Count; row++)
        {
            if (Rows.Cells.Length(row) != size.Columns)
            {
                throw Rows.NotAsDeclared(row, Rows.FirstLine(row));
            }
        }
    }
}
