using System.Buffers;

namespace Gleaner.Formats;

/// <summary>Walks through NEXUS text, past blanks and nested comments, from the reader's current line.</summary>
internal sealed class NexusScanner(LineReader lines)
{
    private static readonly SearchValues<byte> WordEnds = SearchValues.Create(" \t[;=,:()-\\*\""u8);
    private static readonly SearchValues<byte> NameEnds = SearchValues.Create(" \t[;"u8);

    private int _position;

    public LineReader Lines => lines;

    /// <summary>What is left of the current line.</summary>
    public ReadOnlySpan<byte> Rest => lines.Line[_position..];

    public void Advance(int count) => _position += count;

    /// <summary>Moves to the next text, and tells whether there is any.</summary>
    public bool SkipToText()
    {
        while (!SkipToTextOnLine())
        {
            if (!NextLine())
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Moves to the next text, unless a line ends first outside a comment.</summary>
    public bool SkipToTextOnLine()
    {
        while (true)
        {
            _position = lines.Line.Length - ByteText.TrimStart(Rest).Length;
            if (Rest is not [(byte)'[', ..])
            {
                return !Rest.IsEmpty;
            }

            SkipComment();
        }
    }

    /// <summary>Moves to the next text, and tells whether it is a whole number.</summary>
    public bool IsAtNumber()
    {
        ReadOnlySpan<byte> rest = SkipToText() ? Rest : [];
        return ByteText.IsDigits(ByteText.Take(ref rest));
    }

    /// <summary>The next word, quoted text or punctuation mark; null at the end of the file.</summary>
    public NexusToken? ReadToken()
    {
        if (!SkipToText())
        {
            return null;
        }

        bool isQuoted = Rest[0] is (byte)'\'' or (byte)'"';
        return new NexusToken(InputText.Decode(isQuoted ? ReadQuoted() : ReadUntil(WordEnds)), isQuoted);
    }

    /// <summary>
    /// The name that begins here. Programs leave punctuation in names unquoted, so only a blank ends one.
    /// </summary>
    public string ReadName() =>
        lines.DecodeName(Rest[0] is (byte)'\'' or (byte)'"' ? ReadQuoted() : ReadUntil(NameEnds));

    /// <summary>The names up to the semicolon.</summary>
    public List<string> ReadNames()
    {
        var names = new List<string>();
        while (!TakeSemicolon("a list of names"))
        {
            if (names.Count == Limits.Rows)
            {
                throw lines.Error($"more than {Limits.Rows} names");
            }

            names.Add(ReadName());
        }

        return names;
    }

    /// <summary>The rest of a command, up to its semicolon.</summary>
    public NexusCommand ReadCommand(NexusToken name)
    {
        long line = lines.Number;
        var tokens = new List<NexusToken>();
        while (!TakeSemicolon(name.Text))
        {
            if (tokens.Count == Limits.CommandTokens)
            {
                throw lines.Error($"the command is over the limit of {Limits.CommandTokens} words", line);
            }

            tokens.Add(ReadToken()!.Value);
        }

        return new NexusCommand(tokens, lines, line);
    }

    public void SkipCommand()
    {
        while (ReadToken() is { } token && !token.Is(";"))
        {
        }
    }

    /// <summary>Takes a semicolon if one comes next. The file must not end inside what is named.</summary>
    public bool TakeSemicolon(string inside)
    {
        if (!SkipToText())
        {
            throw lines.Error($"the file ends inside {inside}, before its ';'; it may be cut short");
        }

        bool found = Rest[0] == ';';
        _position += found ? 1 : 0;
        return found;
    }

    /// <summary>
    /// At the end of a matrix's first line, tells whether its first two rows begin lines again after a block of rows,
    /// and moves on to the next line.
    /// </summary>
    public bool RowsComeAgain(string firstName, long? rowCount)
    {
        const int MostUncountedRows = 10_000;
        List<string> names = [firstName];
        lines.Mark();
        while (names.Count < (rowCount ?? MostUncountedRows) + 2 && lines.MoveToText())
        {
            ReadOnlySpan<byte> text = ByteText.TrimStart(lines.Line);
            text = text is [(byte)'[', ..] ? ByteText.TrimStart(text[(text.IndexOf((byte)']') + 1)..]) : text;
            text = text[..Math.Min(text.Length, Limits.NameBytes)];
            bool ends = text.Contains((byte)';');
            if (text is [(byte)'\'' or (byte)'"', .. var quoted] && quoted.LastIndexOf(text[0]) is > 0 and int end)
            {
                names.Add(InputText.Decode(quoted[..end]).Replace("''", "'", StringComparison.Ordinal));
            }
            else if (text is [not (byte)'[', ..])
            {
                ReadOnlySpan<byte> word = ByteText.Take(ref text);
                names.Add(text.IsEmpty ? "" : InputText.Decode(word));
            }

            if (ends)
            {
                break;
            }
        }

        lines.Rewind();
        lines.Unmark();
        NextLine();
        int again = rowCount is { } count ? (int)count : names.IndexOf(firstName, 1);
        return again > 1 && again + 1 < names.Count && names[again] == firstName && names[again + 1] == names[1]
            && names[..again].Distinct().Count() == again;
    }

    private bool NextLine()
    {
        _position = 0;
        return lines.MoveNext();
    }

    private ReadOnlySpan<byte> ReadUntil(SearchValues<byte> ends)
    {
        ReadOnlySpan<byte> rest = Rest;
        int length = rest.IndexOfAny(ends) is >= 0 and int end ? Math.Max(1, end) : rest.Length;
        _position += length;
        return rest[..length];
    }

    private ReadOnlySpan<byte> ReadQuoted()
    {
        long opened = lines.Number;
        byte quote = Rest[0];
        var text = new ArrayBufferWriter<byte>();
        _position++;
        while (true)
        {
            int end = Rest.IndexOf(quote);
            text.Write(end < 0 ? Rest : Rest[..end]);
            if (end < 0)
            {
                text.Write(" "u8);
                if (text.WrittenCount > Limits.LineBytes / 32 || !NextLine())
                {
                    throw lines.Error("a quotation opens here and never closes", opened);
                }

                continue;
            }

            _position += end + 1;
            if (Rest.IsEmpty || Rest[0] != quote)
            {
                return text.WrittenSpan;
            }

            text.Write(Rest[..1]);
            _position++;
        }
    }

    private void SkipComment()
    {
        long opened = lines.Number;
        int depth = 0;
        do
        {
            int bracket = Rest.IndexOfAny((byte)'[', (byte)']');
            if (bracket >= 0)
            {
                depth += Rest[bracket] == '[' ? 1 : -1;
                _position += bracket + 1;
            }
            else if (!NextLine())
            {
                throw lines.Error("a comment opens here and never closes", opened);
            }

            if (depth > Limits.CommentDepth)
            {
                throw lines.Error($"comments are nested deeper than the limit of {Limits.CommentDepth}");
            }
        }
        while (depth > 0);
    }
}
