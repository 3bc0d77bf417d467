using Gleaner.Files;

namespace Gleaner.Formats;

/// <summary>
/// A small table that a user hands in: one of our own after a spreadsheet has saved it, another program's, or one
/// typed by hand. Its columns are found by their headings, in any order and among any others.
/// </summary>
/// <param name="File">The table, as messages call it.</param>
/// <param name="Lines">Its lines that hold anything, comments included.</param>
internal sealed record UserTable(string File, IReadOnlyList<TableLine> Lines)
{
    /// <summary>Reads the file once, so that it may be a pipe.</summary>
    public static UserTable Open(string path, WorkContext? work = null)
    {
        using FileStream stream = InputFile.Open(path);
        return Open(stream, path, work);
    }

    public static UserTable Open(Stream stream, string name, WorkContext? work = null) =>
        InputText.Parse(stream, name, work, lines => new UserTable(name, [.. TableLine.ReadAll(lines)]));

    /// <summary>Whether some line names all the columns that are not optional.</summary>
    public bool HasHeadings(params TableColumn[] columns) => Lines.Any(line => HeadingsOn(line, columns) is not null);

    /// <summary>The lines of data. A table without headings has the required columns, in their order.</summary>
    /// <exception cref="InputException">The table is empty or malformed, or a wanted cell shows an error.</exception>
    public IReadOnlyList<TableRow> Rows(params TableColumn[] columns)
    {
        Layout? first = Lines.Select(line => HeadingsOn(line, columns)).FirstOrDefault(found => found is not null);
        Layout layout = first ?? LayoutWithoutHeadings([.. columns.Where(column => !column.IsOptional)]);
        bool isAboveHeadings = first is not null;
        var rows = new List<TableRow>();
        foreach (TableLine line in Lines)
        {
            // Tables that were joined repeat their headings, and sorting may leave data above them.
            if (HeadingsOn(line, columns) is { } found)
            {
                (layout, isAboveHeadings) = (found, false);
            }
            else if (!line.IsComment && !(isAboveHeadings && IsTitle(line, layout)))
            {
                rows.Add(Read(line, layout));
            }
        }

        return rows;
    }

    /// <summary>The delimiter that gives every line so many cells, where there are no headings to tell.</summary>
    public char? DelimiterFor(int cellCount)
    {
        TableLine[] data = [.. Lines.Where(line => !line.IsComment)];
        if (data.Any(line => line.Text.Trim().Contains('\t', StringComparison.Ordinal)))
        {
            return '\t';
        }

        // Names hold blanks and bars too often for further cells to be taken as notes.
        return TableLine.Delimiters.Cast<char?>().FirstOrDefault(delimiter => data.Length > 0 && data.All(line =>
            delimiter is ' ' or '|'
                ? line.Split(delimiter.Value).Count == cellCount
                : line.Split(delimiter!.Value, keepsEmptyEnd: true).Count >= cellCount));
    }

    private static bool IsTitle(TableLine line, Layout layout) =>
        line.Split(layout.Delimiter).Count(cell => cell.Length > 0) <= 1;

    private Layout LayoutWithoutHeadings(TableColumn[] required)
    {
        string headings = Prose.List([.. required.Select(column => $"'{column.Name}'")]);
        TableLine[] data = [.. Lines.Where(line => !line.IsComment)];
        if (data.Length == 0)
        {
            throw new InputException($"the file is empty; expected the headings {headings}", File, 1);
        }

        if (DelimiterFor(required.Length) is not { } delimiter)
        {
            TableLine odd = data.FirstOrDefault(
                line => (this with { Lines = [line] }).DelimiterFor(required.Length) is null, data[0]);
            throw new InputException(
                $"expected {headings}, divided by tabs, commas or semicolons, but found {InputText.Show(odd.Text)}",
                File,
                odd.Number);
        }

        return new Layout(
            delimiter, required.Length, [.. required.Select((column, place) => (column.Name, place))], IsHeaded: false);
    }

    private Layout? HeadingsOn(TableLine line, TableColumn[] columns)
    {
        bool Mentions(TableColumn column) => column.OtherNames.Prepend(column.Name)
            .Any(name => line.Text.Contains(name, StringComparison.OrdinalIgnoreCase));
        if (!columns.All(column => column.IsOptional || Mentions(column)))
        {
            return null;
        }

        // A sentence may hold the same words, so one that blanks divide must consist of them.
        foreach (char delimiter in TableLine.Delimiters)
        {
            List<string> cells = (line with { Text = line.Text.TrimStart('#') }).Split(delimiter)
                .ConvertAll(cell => cell.TrimStart('#', ' ').ToLowerInvariant());
            (string Name, int Place)[] places = [.. columns
                .Select(column => (column.Name, Place: PlaceOf(column, cells, line, delimiter)))
                .Where(column => column.Place >= 0)];
            if (columns.All(column => column.IsOptional || places.Any(found => found.Name == column.Name))
                && (delimiter != ' ' || 2 * places.Length > cells.Count))
            {
                return new Layout(delimiter, cells.Count, places, IsHeaded: true);
            }
        }

        return null;
    }

    private int PlaceOf(TableColumn column, List<string> cells, TableLine line, char delimiter)
    {
        string? heading = column.OtherNames.Prepend(column.Name).FirstOrDefault(cells.Contains);
        if (heading is not null && delimiter != ' ' && cells.IndexOf(heading) != cells.LastIndexOf(heading))
        {
            throw new InputException($"the heading '{heading}' stands twice", File, line.Number);
        }

        return heading is null ? -1 : cells.IndexOf(heading);
    }

    private TableRow Read(TableLine line, Layout layout)
    {
        // A line added by hand often has spaces where the others have tabs.
        char delimiter = layout.Delimiter == '\t' && !line.Text.Contains('\t') ? ' ' : layout.Delimiter;
        List<string> cells = line.Split(delimiter);

        // R numbers its rows, in a column that has no heading.
        if (layout.IsHeaded && cells.Count == layout.Width + 1 && line.Text.StartsWith('"')
            && cells[0].Length > 0 && cells[0].All(char.IsAsciiDigit))
        {
            cells.RemoveAt(0);
        }

        // A delimiter inside a name that has no quotes would move the cells after it.
        if (cells.Count > layout.Width && (delimiter == ' ' || (delimiter != '\t' && !IsWidthOfAll(cells.Count))))
        {
            throw new InputException(
                $"the line has {cells.Count} cells where {layout.Width} were expected; divide cells by tabs, "
                    + "or put quotes round a name that holds a blank, comma or semicolon",
                File,
                line.Number);
        }

        Dictionary<string, string> wanted = layout.Places
            .Where(column => column.Place < cells.Count && cells[column.Place].Length > 0)
            .ToDictionary(column => column.Name, column => cells[column.Place]);
        var row = new TableRow(File, line.Number, wanted);
        if (wanted.Values.FirstOrDefault(cell =>
            cell.Any(symbol => char.IsControl(symbol) && symbol != '\t')) is { } odd)
        {
            throw row.Error($"the cell {InputText.Show(odd)} holds an invisible control character");
        }

        return wanted.Values.FirstOrDefault(SpreadsheetCell.IsError) is { } error
            ? throw row.Error(SpreadsheetCell.Complaint(error))
            : row;

        // A spreadsheet gives every line as many delimiters as its longest has.
        bool IsWidthOfAll(int count) => Lines.Where(other => !other.IsComment).Take(20)
            .All(other => other.Split(delimiter, keepsEmptyEnd: true).Count >= count);
    }

    private sealed record Layout(char Delimiter, int Width, (string Name, int Place)[] Places, bool IsHeaded);
}
