using Gleaner.Files;

namespace Gleaner.Formats;

/// <summary>Reads the value of an option that takes <c>NAMES|FILE</c>.</summary>
internal static class GivenNames
{
    /// <summary>Names with commas between them, or a file that has one name on each line.</summary>
    public static IReadOnlyList<string> Read(string namesOrFile, WorkContext? work = null) =>
        File.Exists(namesOrFile) ? Of(Open(namesOrFile, work)) : Clean(namesOrFile.Split(','));

    /// <summary>The lines of a list. A name may hold any symbol, so a lone quote joins no lines.</summary>
    public static UserTable Open(string path, WorkContext? work)
    {
        using FileStream stream = InputFile.Open(path);
        return InputText.Parse(
            stream, path, work, lines => new UserTable(path, [.. TableLine.ReadAll(lines, cellsMayBreak: false)]));
    }

    /// <summary>The name on each line, without what a spreadsheet puts round it.</summary>
    public static IReadOnlyList<string> Of(UserTable list)
    {
        // A spreadsheet ends every line with the delimiters of its empty columns.
        char padding = ",;".FirstOrDefault(delimiter => list.Lines.All(line => line.Text.EndsWith(delimiter)), ' ');
        return Clean(list.Lines.Where(line => !IsRemark(line)).Select(line =>
        {
            string text = line.Text.TrimEnd(padding).Trim();
            string name = text is ['"', .., '"'] && (line with { Text = text }).Split('\t') is [var only]
                ? only
                : TableText.Unescape(text);
            return SpreadsheetCell.IsError(name)
                ? throw new InputException(SpreadsheetCell.Complaint(name), list.File, line.Number)
                : name;
        }));
    }

    // A voucher such as #12 may begin a name.
    private static bool IsRemark(TableLine line) => line.Text.TrimStart(' ', '"') is "#" or ['#', ' ' or '#', ..];

    private static string[] Clean(IEnumerable<string> names) =>
        [.. names.Select(name => name.Trim().TrimStart('>').Trim()).Where(name => name.Length > 0)];
}
