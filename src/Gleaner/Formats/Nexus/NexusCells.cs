using System.Buffers;
using System.Text;
using Gleaner.Alignments;

namespace Gleaner.Formats;

/// <summary>Reads the cells of a NEXUS matrix into rows, and resolves the file's own symbols.</summary>
internal sealed class NexusCells
{
    private readonly NexusScanner _scanner;
    private readonly NexusLayout _layout;
    private readonly RowCollector _rows;
    private readonly IReadOnlyList<TypedSegment> _checkedSegments;
    private readonly Dictionary<byte, string> _meanings = [];
    private readonly SearchValues<byte> _runEnds;

    /// <summary>
    /// Symbols are checked against the given segments, where there are any, as well as by the collector.
    /// </summary>
    public NexusCells(NexusScanner scanner, NexusLayout layout, RowCollector rows, IReadOnlyList<TypedSegment> segments)
    {
        _scanner = scanner;
        _layout = layout;
        _rows = rows;
        _checkedSegments = segments;
        foreach ((char symbol, string meaning) in layout.Equates)
        {
            Define(symbol, meaning);
        }

        if (layout.Match is not null)
        {
            Define('.', "-");
        }

        Define(layout.Gap, "-");
        Define(layout.Missing, "?");
        Define(layout.Match, ".");
        _runEnds = SearchValues.Create([.. " \t[{(;"u8, .. _meanings.Keys]);
    }

    public Dictionary<Cell, string> Multistate { get; } = [];

    private LineReader Lines => _scanner.Lines;

    /// <summary>Reads at least one cell, and no more than the given number. The scanner must be at text.</summary>
    public void Read(int row, int most)
    {
        ReadOnlySpan<byte> text = _scanner.Rest;
        text = text[..Math.Min(text.Length, most)];
        int length = text.IndexOfAny(_runEnds) is >= 0 and int end ? end : text.Length;
        if (length > 0)
        {
            Append(row, text[..length]);
            _scanner.Advance(length);
        }
        else if (_meanings.TryGetValue(text[0], out string? meaning))
        {
            AppendCell(row, meaning);
            _scanner.Advance(1);
        }
        else
        {
            AppendCell(row, ReadStateSet());
        }
    }

    /// <summary>Gives match characters their meaning, once the rows are whole.</summary>
    public void ResolveDots()
    {
        bool HasDots(int row) => _rows.Cells[row].Span.Contains((byte)'.');
        if (_layout.Match is null)
        {
            if (!HasDots(0) && Enumerable.Range(0, _rows.Count).Any(HasDots) && !MatchDots.ResolveIfMeant(_rows, Lines))
            {
                Lines.Warn("'.' is read as a gap; if it means 'as in the first sequence', add MATCHCHAR=. to FORMAT");
            }

            return;
        }

        if (HasDots(0))
        {
            throw Lines.Error($"the first row has the match character '{_layout.Match}'", _rows.FirstLine(0));
        }

        foreach ((Cell cell, string states) in Multistate.Where(entry => entry.Key.Row == 0).ToArray())
        {
            for (int row = 1; row < _rows.Count; row++)
            {
                if (_rows.Cells[row].Span[cell.Column] == '.')
                {
                    Multistate[cell with { Row = row }] = states;
                }
            }
        }

        _rows.ResolveMatches();
    }

    private void Define(char? symbol, string meaning)
    {
        if (symbol is not { } given)
        {
            return;
        }

        char otherCase = char.IsAsciiLetter(given) && !_layout.RespectsCase ? (char)(given ^ 0x20) : given;
        foreach (byte spelling in (ReadOnlySpan<byte>)[(byte)given, (byte)otherCase])
        {
            if (meaning == $"{(char)spelling}" || MeansThatAlready(spelling, meaning))
            {
                _meanings.Remove(spelling);
            }
            else
            {
                _meanings[spelling] = meaning;
            }
        }
    }

    // MISSING=N and EQUATE="U=T" say nothing new, so those cells stay as they came.
    private bool MeansThatAlready(byte symbol, string meaning)
    {
        if (_layout.Type is not (SequenceType.Dna or SequenceType.Protein))
        {
            return false;
        }

        var alphabet = Alphabet.Of(_layout.Type.Value);
        uint meant = meaning.Aggregate(0u, (set, state) => set | alphabet.ResidueSet((byte)state));
        return meant != 0 && meant == alphabet.ResidueSet(symbol);
    }

    private string ReadStateSet()
    {
        const int MostStates = 100;
        char open = (char)_scanner.Rest[0];
        char close = open == '{' ? '}' : ')';
        long opened = Lines.Number;
        var states = new StringBuilder().Append(open);
        for (_scanner.Advance(1); states.Length <= MostStates && _scanner.SkipToText(); _scanner.Advance(1))
        {
            char state = (char)_scanner.Rest[0];
            if (state == close)
            {
                _scanner.Advance(1);
                return states.Append(close).ToString();
            }

            if (states[^1] == '~' && char.IsAsciiLetterOrDigit(states[^2]))
            {
                states.Length--;
                for (char between = (char)(states[^1] + 1); between < state; between++)
                {
                    states.Append(between);
                }
            }

            states.Append(state is ',' or '/' ? "" : state);
        }

        throw Lines.Error($"'{open}' opens a cell here, and no '{close}' closes it", opened);
    }

    private void AppendCell(int row, string cell)
    {
        byte[] states = Encoding.Latin1.GetBytes(cell.Length > 1 ? cell[1..^1] : cell);
        if (states.Length == 1 && ByteText.BlankLength(states) == 0)
        {
            Append(row, states);
            return;
        }

        SequenceType? type = _checkedSegments.Count > 0 ? SegmentAt(row).Type : _rows.DeclaredType;
        Require(type ?? SequenceType.Standard, row, states);
        if (states.Length == 0)
        {
            throw Lines.Error($"{_rows.Show(row)} has a cell without states, {cell}");
        }

        Multistate[new Cell(row, _rows.Cells.Length(row))] = cell;
        Append(row, "?"u8);
    }

    private void Append(int row, ReadOnlySpan<byte> cells)
    {
        while (_checkedSegments.Count > 0 && !cells.IsEmpty && _rows.Cells.Length(row) < _layout.ColumnCount)
        {
            TypedSegment segment = SegmentAt(row);
            int length = Math.Min(cells.Length, segment.Columns.End - _rows.Cells.Length(row));
            Require(segment.Type, row, cells[..length]);
            _rows.Append(row, cells[..length]);
            cells = cells[length..];
        }

        _rows.Append(row, cells);
    }

    private TypedSegment SegmentAt(int row)
    {
        int column = _rows.Cells.Length(row);
        int low = 0;
        for (int high = _checkedSegments.Count - 1; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = _checkedSegments[middle].Columns.End <= column ? (middle + 1, high) : (low, middle);
        }

        return _checkedSegments[low];
    }

    private void Require(SequenceType type, int row, ReadOnlySpan<byte> cells)
    {
        if (cells.IndexOfAnyExcept(SymbolCensus.SymbolsOf(type)) is >= 0 and int index)
        {
            throw Lines.Error($"{SymbolCensus.Describe(cells[index..], _rows.Names[row])} {SymbolCensus.NotOf(type)}");
        }
    }
}
