using Gleaner.Alignments;

namespace Gleaner.Formats;

/// <summary>Reads one MATRIX command: sequential or interleaved, upright or transposed.</summary>
internal sealed class NexusMatrix
{
    private readonly NexusScanner _scanner;
    private readonly NexusLayout _layout;
    private readonly IReadOnlyList<string> _taxa;
    private readonly RowCollector _rows;
    private readonly NexusCells _cells;
    private readonly Dictionary<string, int> _rowsByKey = [];
    private readonly SequenceType? _type;
    private readonly bool _mayHideTypes;
    private readonly long? _rowCount;
    private readonly int _columnCount;

    public NexusMatrix(NexusScanner scanner, NexusLayout layout, IReadOnlyList<string> taxa, ReadOptions options)
    {
        _scanner = scanner;
        _layout = layout;
        _taxa = taxa;
        _type = options.Type ?? layout.Type;
        _mayHideTypes = options.Type is null && layout.Symbols.Length > 0
            && _type is null or SequenceType.Standard or SequenceType.Dna;
        _rowCount = layout.RowCount ?? (taxa.Count > 0 ? taxa.Count : null);
        SequenceType? accepted = _mayHideTypes || _type == SequenceType.Mixed ? SequenceType.Standard : _type;
        _rows = new RowCollector(Lines, options with { Type = accepted });
        if (layout.ColumnCount is null)
        {
            throw Lines.Error("MATRIX comes before DIMENSIONS NCHAR");
        }

        _rows.Expect(_rowCount ?? 0, layout.ColumnCount.Value);
        _columnCount = (int)layout.ColumnCount.Value;
        _cells = new NexusCells(scanner, layout, _rows, _type == SequenceType.Mixed ? MixedSegments() : []);
        if (taxa.Count == 0 && (layout.IsTransposed || !layout.HasLabels))
        {
            throw Lines.Error("a matrix without row names needs TAXLABELS before it");
        }
    }

    /// <summary>The labels that a transposed matrix gives its columns.</summary>
    public List<string> ColumnLabels { get; } = [];

    private LineReader Lines => _scanner.Lines;

    public Alignment Read()
    {
        if (_layout.IsTransposed)
        {
            ReadTransposed();
        }
        else
        {
            ReadUpright();
        }

        if (_rows.Count < _rowCount)
        {
            throw Lines.Error($"the matrix has {_rows.Count} rows, but the file declares {_rowCount}");
        }

        for (int row = 0; row < _rows.Count; row++)
        {
            if (_rows.Cells.Length(row) != _columnCount)
            {
                throw _rows.NotAsDeclared(row, _rows.FirstLine(row));
            }
        }

        TypedSegment[] whole = [new(new ColumnRange(0, _columnCount), _rows.Conclude())];
        _cells.ResolveDots();
        IReadOnlyList<TypedSegment> segments = _type == SequenceType.Mixed ? _layout.MixedSegments
            : _mayHideTypes ? HiddenTypes.Find(_rows, _cells.Multistate, _layout, Lines)
            : whole;
        SpellMultistateCells(segments);
        return new Alignment(_rows.Names, _rows.Rows(), segments)
        {
            Source = Lines.Name,
            MultistateCells = _cells.Multistate,
            Assumptions = segments.Any(segment => segment.Type == SequenceType.Standard)
                ? new Assumptions { RespectsCase = _layout.RespectsCase, StateSymbols = _layout.StatesInOrder() }
                : Assumptions.None,
        };
    }

    private List<TypedSegment> MixedSegments()
    {
        int end = 0;
        foreach (ColumnRange range in _layout.MixedSegments.Select(part => part.Columns).Append(new(_columnCount, 0)))
        {
            if (range.Start != end)
            {
                throw Lines.Error($"DATATYPE=MIXED must give column {Math.Min(end, range.Start) + 1} exactly one type");
            }

            end = range.End;
        }

        return _layout.MixedSegments;
    }

    private void ReadUpright()
    {
        InputException? tooLong = null;
        for (int turn = 0; !_scanner.TakeSemicolon("the matrix"); turn++)
        {
            try
            {
                int row = FindRow(_layout.HasLabels ? _scanner.ReadName() : _taxa[turn % _taxa.Count]);
                bool wasInterleaved = _layout.IsInterleaved;
                ReadRow(row);

                // What follows on the line is the next row, or else a surplus of this one.
                tooLong = wasInterleaved == _layout.IsInterleaved && IsAtCellOnLine() ? tooLong ?? TooLong(row) : null;
            }
            catch (InputException) when (tooLong is not null)
            {
                throw tooLong;
            }
        }
    }

    private void ReadRow(int row)
    {
        ReadLineOfCells(row);
        long line = Lines.Number;
        if (row == 0 && !_layout.IsInterleaved && _layout.HasLabels && _rows.Cells.Length(0) is > 0 and int length
            && length < _columnCount && !_scanner.SkipToTextOnLine()
                && _scanner.RowsComeAgain(_rows.Names[0], _rowCount))
        {
            Lines.Note($"the matrix on line {line} is read as interleaved, though its FORMAT does not say so");
            _layout.IsInterleaved = true;
            return;
        }

        while (!_layout.IsInterleaved && _rows.Cells.Length(row) < _columnCount)
        {
            ContinueRow(row, line);
            line = Lines.Number;
        }

        if (HasSurplus())
        {
            throw TooLong(row);
        }
    }

    private InputException TooLong(int row)
    {
        ReadOnlySpan<byte> rest = _scanner.Rest;
        rest = rest.IndexOfAny((byte)';', (byte)'[') is >= 0 and int end ? rest[..end] : rest;
        return _rows.NotAsDeclared(row, Lines.Number, _columnCount + rest.Length - rest.CountAny(" \t"u8));
    }

    private bool HasSurplus() => _layout.IsInterleaved
        ? IsAtCellOnLine()
        : _scanner.Rest is [not ((byte)';' or (byte)'['), ..] && ByteText.BlankLength(_scanner.Rest) == 0;

    private bool IsAtCellOnLine() => _scanner.SkipToTextOnLine() && _scanner.Rest[0] != ';';

    private void ReadLineOfCells(int row)
    {
        while (_rows.Cells.Length(row) < _columnCount && IsAtCellOnLine())
        {
            _cells.Read(row, _columnCount - _rows.Cells.Length(row));
        }
    }

    // A short row runs on into the next name. Whatever then goes wrong, the row's length is the likely cause.
    private void ContinueRow(int row, long line)
    {
        int length = _rows.Cells.Length(row);
        if (!_scanner.SkipToText() || _scanner.Rest[0] == ';')
        {
            throw _rows.NotAsDeclared(row, line, length);
        }

        ReadOnlySpan<byte> rest = _scanner.Rest;
        bool mayBeNextRow = length > 0 && !ByteText.Take(ref rest).IsEmpty && !rest.IsEmpty;
        try
        {
            ReadLineOfCells(row);
        }
        catch (InputException) when (mayBeNextRow)
        {
            throw _rows.NotAsDeclared(row, line, length);
        }

        if (mayBeNextRow && IsAtCellOnLine())
        {
            throw _rows.NotAsDeclared(row, line, length);
        }
    }

    private int FindRow(string name)
    {
        if (_rows.Find(name) is { } same)
        {
            bool isLaterBlock = _layout.IsInterleaved && (_rows.Count >= _rowCount || same == 0 || _rowCount is null);
            if (!isLaterBlock || _rows.Cells.Length(same) >= _columnCount)
            {
                throw _rows.Duplicate(same);
            }

            return same;
        }

        string key = NexusText.Key(name);
        if (_rows.Count == _rowCount)
        {
            if (!_layout.IsInterleaved || !_rowsByKey.TryGetValue(key, out int alike))
            {
                throw Lines.Error($"found {InputText.Show(name)} after the {_rowCount} rows that the file declares");
            }

            return alike;
        }

        _rowsByKey.TryAdd(key, _rows.Count);
        return _rows.Add(name);
    }

    private void ReadTransposed()
    {
        foreach (string taxon in _taxa)
        {
            _rows.Add(taxon);
        }

        // In an interleaved matrix, each block holds every column of the next few rows.
        int firstRow = 0;
        for (int column = 0; !_scanner.TakeSemicolon("the matrix"); column = (column + 1) % _columnCount)
        {
            if (firstRow == _rows.Count)
            {
                throw Lines.Error($"the matrix goes on after the {_columnCount} columns that the file declares");
            }

            string label = _layout.HasLabels ? _scanner.ReadName() : "";
            if (firstRow == 0)
            {
                ColumnLabels.Add(label);
            }

            int row = firstRow;
            for (; row < _rows.Count && (_layout.IsInterleaved || _scanner.SkipToText()) && IsAtCellOnLine(); row++)
            {
                _cells.Read(row, 1);
            }

            firstRow = column == _columnCount - 1 ? row : firstRow;
        }
    }

    private void SpellMultistateCells(IReadOnlyList<TypedSegment> segments)
    {
        int[] starts = [.. segments.Select(segment => segment.Columns.Start)];
        foreach ((Cell cell, string states) in _cells.Multistate)
        {
            int found = Array.BinarySearch(starts, cell.Column);
            SequenceType type = segments[found < 0 ? ~found - 1 : found].Type;
            if (type == SequenceType.Standard)
            {
                continue;
            }

            uint[] sets = [.. states[1..^1].Select(state => Alphabet.Of(type).ResidueSet((byte)state))];
            bool hasSymbol = type == SequenceType.Dna && !sets.Contains(0u);
            _rows.Cells[cell.Row].Span[cell.Column] =
                Alphabet.Of(type).SymbolOf(hasSymbol ? sets.Aggregate((all, set) => all | set) : 0);
            if (hasSymbol)
            {
                _cells.Multistate.Remove(cell);
            }
        }
    }
}
