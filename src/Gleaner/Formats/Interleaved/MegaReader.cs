using System.Buffers;
using System.Globalization;
using System.Text;
using Gleaner.Alignments;
using Gleaner.Files;

namespace Gleaner.Formats;

/// <summary>
/// Reads MEGA's statements, which run from <c>!</c> to <c>;</c>, and its rows, which begin with <c>#</c>. Each gene,
/// or each domain outside a gene, becomes a charset.
/// </summary>
internal sealed class MegaReader(LineReader lines, ReadOptions options)
{
    private readonly ArrayBufferWriter<byte> _cleaned = new();
    private readonly Dictionary<string, string> _format = [];
    private readonly List<(string? Name, int Start)> _genes = [];
    private readonly Leftovers _leftovers = new();
    private (int Depth, long Line) _comment;
    private int _row = -1;
    private bool _isPastFirstBlock;

    // Made at the first row, when the statements have given the type.
    private RowCollector Rows =>
        field ??= new RowCollector(lines, options with { Type = options.Type ?? StatedType() });

    public Alignment Read()
    {
        MemoryBudget.Require(lines.Size ?? 0, "reading the alignment", lines.Name);
        ReadOnlySpan<byte> first = ByteText.TrimStart(WithoutComments());
        ReadOnlySpan<byte> afterMark = first;
        ReadLine(Ascii.EqualsIgnoreCase(ByteText.Take(ref afterMark), "#MEGA"u8) ? afterMark : first);
        while (lines.MoveNext())
        {
            ReadLine(ByteText.TrimStart(WithoutComments()));
        }

        if (_comment.Depth > 0)
        {
            throw lines.Error("a comment opens here and never closes", _comment.Line);
        }

        Alignment alignment = Rows.ToAlignment();
        RequireAsDeclared("rows", alignment.RowCount, Setting("NSEQS", "NTAXA"));
        RequireAsDeclared("columns", alignment.ColumnCount, Setting("NSITES"));
        if (Rows.Cells[0].Span.Contains((byte)'.'))
        {
            throw lines.Error("the first row has the symbol that means 'as in the first row'", Rows.FirstLine(0));
        }

        Rows.ResolveMatches();
        _leftovers.Warn(lines);
        return alignment with { Sets = Charsets(alignment.ColumnCount) };
    }

    private static Dictionary<string, string> Settings(string statement)
    {
        var settings = new Dictionary<string, string>();
        string[] words = statement.Replace("=", " = ", StringComparison.Ordinal)
            .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        for (int i = 1; i + 1 < words.Length; i++)
        {
            if (words[i] == "=")
            {
                settings[words[i - 1].ToUpperInvariant()] = words[i + 1];
            }
        }

        return settings;
    }

    private string? Setting(string key, string? synonym = null) =>
        _format.GetValueOrDefault(key) ?? _format.GetValueOrDefault(synonym ?? key);

    private SequenceType? StatedType() => Setting("DATATYPE")?.ToUpperInvariant() switch
    {
        "DNA" or "RNA" or "NUCLEOTIDE" => SequenceType.Dna,
        "PROTEIN" => SequenceType.Protein,
        _ => null,
    };

    // Comments stand in brackets, or in the oldest files between quotes.
    private ReadOnlySpan<byte> WithoutComments()
    {
        if (_comment.Depth == 0 && !lines.Line.ContainsAny((byte)'[', (byte)'"'))
        {
            return lines.Line;
        }

        _cleaned.ResetWrittenCount();
        bool hasQuotation = lines.Line.Count((byte)'"') > 1;
        bool isQuoted = false;
        foreach (byte symbol in lines.Line)
        {
            if (symbol == '"' && _comment.Depth == 0)
            {
                isQuoted = !isQuoted && hasQuotation;
            }
            else if (symbol == '[' && !isQuoted)
            {
                _comment = (_comment.Depth + 1, _comment.Depth == 0 ? lines.Number : _comment.Line);
            }
            else if (_comment.Depth > 0)
            {
                _comment.Depth -= symbol == ']' ? 1 : 0;
            }
            else if (!isQuoted)
            {
                _cleaned.Write([symbol]);
            }
        }

        return _cleaned.WrittenSpan;
    }

    private void ReadLine(ReadOnlySpan<byte> text)
    {
        while (text is [(byte)'!', .. var statement])
        {
            text = ReadStatement(ByteText.TrimStart(statement));
        }

        if (text is [(byte)'#', .. var rest])
        {
            StartRow(ByteText.Take(ref rest));
            Append(rest);
        }
        else if (_row >= 0)
        {
            Append(text);
        }
    }

    /// <summary>Returns what follows the statement on its last line.</summary>
    private ReadOnlySpan<byte> ReadStatement(ReadOnlySpan<byte> text)
    {
        long first = lines.Number;
        var statement = new StringBuilder();
        bool isProse = ByteText.StartsWithIgnoringCase(text, "Title"u8)
            || ByteText.StartsWithIgnoringCase(text, "Description"u8);
        bool isLabel = ByteText.StartsWithIgnoringCase(text, "Label"u8);
        for (; !text.Contains((byte)';'); text = WithoutComments())
        {
            statement.Append(isProse || isLabel ? "" : InputText.Decode(text) + " ");
            if (statement.Length > Limits.NameBytes || !lines.MoveNext())
            {
                throw lines.Error("a statement begins here, and no ';' ends it", first);
            }
        }

        if (!isProse && !isLabel)
        {
            Follow(statement.Append(lines.Decode(text[..text.IndexOf((byte)';')])).ToString().Trim());
        }

        // A title may go on after a semicolon of its own.
        ReadOnlySpan<byte> rest = ByteText.TrimStart(text[(text.IndexOf((byte)';') + 1)..].TrimStart((byte)';'));
        int next = rest is [(byte)'#', ..] || !isProse ? 0 : rest.IndexOf((byte)'!');
        return next < 0 || (isProse && rest[next..] is [(byte)'!'] or [(byte)'!', (byte)' ' or (byte)';', ..])
            ? []
            : rest[next..];
    }

    private void Follow(string statement)
    {
        Dictionary<string, string> settings = Settings(statement);
        if (settings.GetValueOrDefault("CODETABLE", "Standard") is var code
            && !code.Equals("Standard", StringComparison.OrdinalIgnoreCase))
        {
            _leftovers.Add($"the genetic code {InputText.Show(code)}");
        }

        if (!statement.StartsWith("Format", StringComparison.OrdinalIgnoreCase))
        {
            bool ends = settings.GetValueOrDefault("PROPERTY")?.ToUpperInvariant() is "END" or "DOMAINEND";
            if ((settings.GetValueOrDefault("GENE") ?? settings.GetValueOrDefault("DOMAIN")) is { } name)
            {
                _genes.Add((ends ? null : name, _row < 0 ? 0 : Rows.Cells.Length(0)));
            }

            return;
        }

        foreach ((string key, string value) in settings)
        {
            _format[key] = value;
        }

        if (Setting("DATATYPE") is { } type && StatedType() is null)
        {
            throw lines.Error($"MEGA data of the kind {InputText.Show(type)} cannot be read as an alignment");
        }
    }

    private void StartRow(ReadOnlySpan<byte> label)
    {
        // A group and other facts of the sample follow the name in braces.
        if (label.IndexOf((byte)'{') is > 0 and int brace)
        {
            label = label[..(label[brace - 1] == '_' ? brace - 1 : brace)];
        }

        string name = lines.DecodeName(label);
        int? known = Rows.Find(name);
        if (known is { } row && row != (_row + 1) % Rows.Count)
        {
            throw _isPastFirstBlock
                ? lines.Error($"expected {Rows.Show((_row + 1) % Rows.Count)}, but found {InputText.Show(name)}")
                : Rows.Duplicate(row);
        }

        if (known is null && _isPastFirstBlock)
        {
            throw lines.Error(
                $"{InputText.Show(name)} is not in the first block of rows, or an earlier name is a duplicate");
        }

        _isPastFirstBlock |= known is not null;
        _row = known ?? Rows.Add(name);
    }

    private void Append(ReadOnlySpan<byte> text)
    {
        byte[] symbols = text.ToArray();
        (char indel, char missing) = (Setting("INDEL")?[0] ?? '-', Setting("MISSING")?[0] ?? '?');
        char identical = Setting("IDENTICAL", "MATCHCHAR")?[0] ?? '.';
        foreach (ref byte symbol in symbols.AsSpan())
        {
            symbol = symbol == indel ? (byte)'-'
                : symbol == missing ? (byte)'?'
                : symbol == identical ? (byte)'.'
                : symbol == '.' ? (byte)'-'
                : symbol;
        }

        Rows.Append(_row, symbols);
    }

    private void RequireAsDeclared(string things, int count, string? declared)
    {
        if (long.TryParse(declared, CultureInfo.InvariantCulture, out long expected) && expected != count)
        {
            throw lines.Error($"the file has {count} {things}, but declares {expected}");
        }
    }

    private ColumnSet[] Charsets(int width)
    {
        ColumnSet[] sets = [.. _genes
            .Select((gene, i) =>
                (gene.Name, Columns: new ColumnRange(gene.Start, i + 1 < _genes.Count ? _genes[i + 1].Start : width)))
            .Where(gene => gene.Name is not null && gene.Columns.Length > 0)
            .GroupBy(gene => gene.Name!, gene => gene.Columns)
            .Select(gene => new ColumnSet(gene.Key, ColumnSetKind.Charset, AlignmentSubsets.JoinTouching(gene)))];

        // MEGA gives every file one domain of all its columns.
        return sets is [{ Ranges: [var only] }] && only.Length == width ? [] : sets;
    }
}
