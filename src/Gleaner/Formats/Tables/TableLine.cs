using System.Globalization;
using System.Text;

namespace Gleaner.Formats;

/// <summary>A line of a table as a spreadsheet, a script or a person writes it.</summary>
internal readonly record struct TableLine(string Text, long Number)
{
    /// <summary>The delimiters in the order to try them. A space stands for any run of blanks.</summary>
    public const string Delimiters = "\t;,| ";

    /// <summary>What locales put between groups of digits.</summary>
    public const string GroupMarks = ".,' ’\u00A0\u202F";

    /// <summary>
    /// Whether it begins with <c>#</c>, and not as a spreadsheet's error does, or tells Excel the delimiter.
    /// </summary>
    public bool IsComment => Text.TrimStart(' ', '"') switch
    {
        ['#', ..] text => !SpreadsheetCell.IsError(text.Split([.. Delimiters, '"'], 2)[0]),
        ['s', 'e', 'p', '=', _] => true,
        _ => false,
    };

    /// <summary>The lines that hold more than delimiters.</summary>
    public static IEnumerable<TableLine> ReadAll(LineReader lines, bool cellsMayBreak = true)
    {
        while (lines.MoveToText())
        {
            long number = lines.Number;
            string text = cellsMayBreak ? ReadWithBrokenCells(lines) : lines.Decode(lines.Line);
            if (text.AsSpan().Trim().ContainsAnyExcept(Delimiters + '"'))
            {
                yield return new TableLine(text, number);
            }
        }
    }

    /// <summary>The cells, without their quotes and outer blanks, as a rule up to the last with text.</summary>
    public List<string> Split(char delimiter, bool keepsEmptyEnd = false)
    {
        var cells = new List<string>();
        ReadOnlySpan<char> rest = Text;
        while (true)
        {
            rest = delimiter == '\t' ? rest.TrimStart(' ') : rest.TrimStart();
            string quoted = rest is ['"', ..] ? TakeQuoted(ref rest) : "";
            int end = delimiter == ' ' ? rest.IndexOfAny(' ', '\t') : rest.IndexOf(delimiter);
            cells.Add(TableText.Unescape(string.Concat(quoted, (end < 0 ? rest : rest[..end]).TrimEnd()).Trim()));
            if (end < 0)
            {
                return keepsEmptyEnd ? cells : cells[..(cells.FindLastIndex(cell => cell.Length > 0) + 1)];
            }

            rest = rest[(end + 1)..];
        }
    }

    /// <summary>
    /// The value of a cell: NaN where it is empty or marked as missing, and null where it is no number.
    /// </summary>
    public static double? ParseNumber(string cell) =>
        ParseDecimal(cell.Replace(',', '.'))
        ?? (cell.ToUpperInvariant() is "" or "NA" or "N/A" or "#N/A" or "?" or "-" ? double.NaN : ParseGrouped(cell));

    // A spreadsheet writes a line break inside a cell as it is, between quotes.
    private static string ReadWithBrokenCells(LineReader lines)
    {
        const int MostBreaks = 100;
        long first = lines.Number;
        string text = lines.Decode(lines.Line);
        int quote = text.LastIndexOf('"');
        bool opensCell = quote == 0 || (quote > 0 && text[quote - 1] is '\t' or ';' or ',');
        while (opensCell && text.AsSpan().Count('"') % 2 == 1)
        {
            if (lines.Number - first >= MostBreaks || text.Length >= Limits.LineBytes / MostBreaks || !lines.MoveNext())
            {
                throw lines.Error("a quotation opens here and never closes", first);
            }

            text += " " + lines.Decode(lines.Line);
        }

        return text;
    }

    private static double? ParseDecimal(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    // Of two different marks in a number, the last is the decimal one.
    private static double? ParseGrouped(string cell)
    {
        int mark = cell.AsSpan().LastIndexOfAny('.', ',');
        string[] groups = cell[..Math.Max(0, mark)].Split(GroupMarks.ToCharArray());
        return groups.Length > 1 && groups.Skip(1).All(group => group.Length == 3) && cell.IndexOf(cell[mark]) == mark
            ? ParseDecimal($"{string.Concat(groups)}.{cell[(mark + 1)..]}")
            : null;
    }

    private static string TakeQuoted(ref ReadOnlySpan<char> rest)
    {
        var text = new StringBuilder();
        do
        {
            int end = rest[1..].IndexOf('"') is >= 0 and int found ? found + 1 : rest.Length;
            text.Append(rest[1..end]);
            rest = rest[Math.Min(end + 1, rest.Length)..];
            text.Append(rest is ['"', ..] ? "\"" : "");
        }
        while (rest is ['"', ..]);
        return text.ToString();
    }
}
