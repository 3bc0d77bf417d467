using Gleaner.Alignments;

namespace Gleaner.Formats;

/// <summary>
/// BED as a file of regions: a name, a start that counts from 0, and an end that is not included. Its intervals may
/// overlap, and are then one region.
/// </summary>
internal static class BedFile
{
    private static readonly TableColumn[] Columns =
        [new("chrom", "chr", "locus") { IsOptional = true }, new("start", "chromstart"), new("end", "chromend")];

    /// <summary>Whether a table is BED, by its name, its headings, or lines of a name and two numbers.</summary>
    public static bool Is(string file, IReadOnlyList<TableLine> lines)
    {
        TableLine[] data = [.. lines.Where(line => !line.IsComment)];
        bool IsInterval(TableLine line) =>
            Cells(line) is [var name, var start, var end, ..] && !IsNumber(name) && IsNumber(start) && IsNumber(end);
        return file.EndsWith(".bed", StringComparison.OrdinalIgnoreCase)
            || file.EndsWith(".bed.gz", StringComparison.OrdinalIgnoreCase)
            || lines.Any(line =>
                Cells(line) is [_, var start, ..] && start.Equals("chromStart", StringComparison.OrdinalIgnoreCase))
            || (data.Length > 0 && data.All(line => IsInterval(line) || IsHeading(line)) && data.Any(IsInterval)
                && lines.All(line => IsHeading(line) || !line.Text.Contains("start", StringComparison.OrdinalIgnoreCase)
                    || IsInterval(line)));
    }

    public static List<RegionFileRow> Read(IReadOnlyList<TableLine> table, LineReader lines)
    {
        // BED has no headings, but a spreadsheet's user gives it some, and may then move its columns.
        var headed = new UserTable(lines.Name, table);
        IEnumerable<TableRow> rows = headed.HasHeadings(Columns)
            ? (headed with { Lines = [.. table.Where(line => !IsForBrowser(line))] }).Rows(Columns)
            : table.Where(line => !line.IsComment && !IsHeading(line)).Select(line => RowOf(line, lines));
        var regions = new List<RegionFileRow>();
        foreach (RegionFileRow next in rows.Select(Read)
            .OrderBy(region => region.Locus, StringComparer.Ordinal).ThenBy(region => region.Columns.Start))
        {
            if (regions is [.., var last] && last.Locus == next.Locus && next.Columns.Start < last.Columns.End)
            {
                int end = Math.Max(last.Columns.End, next.Columns.End);
                regions[^1] = last with { Columns = new ColumnRange(last.Columns.Start, end) };
            }
            else if (next.Columns.Length > 0)
            {
                regions.Add(next);
            }
        }

        if (regions.Count == 0)
        {
            lines.Warn("the file has no interval");
        }

        lines.Note("read as BED, whose starts count from 0; its positions are the alignment's columns, gaps included");
        return regions;
    }

    private static TableRow RowOf(TableLine line, LineReader lines) =>
        Cells(line) is [var name, _, _, ..] cells && !SpreadsheetCell.IsError(name)
            ? new(lines.Name, line.Number, Columns.Select(column => column.Name).Zip(cells).ToDictionary())
            : throw lines.Error(
                $"expected BED's name, start and end, but found {InputText.Show(line.Text)}", line.Number);

    private static RegionFileRow Read(TableRow row)
    {
        int start = SpreadsheetCell.Position(row.Text("start"), "start", row.Error, least: 0);
        int end = SpreadsheetCell.Position(row.Text("end"), "end", row.Error, least: 0);
        return start > end
            ? throw row.Error($"the interval {start}-{end} ends before it starts")
            : new RegionFileRow(new ColumnRange(start, end), row.Line, row["chrom"], null) { IsBed = true };
    }

    private static bool IsForBrowser(TableLine line) => line.Text.Split([' ', '\t'], 2)[0] is "track" or "browser";

    private static bool IsHeading(TableLine line) => IsForBrowser(line)
        || (Cells(line) is [var name, var start, ..] && name.TrimStart('#').ToUpperInvariant() is "CHROM" or "CHR"
            && !IsNumber(start));

    private static bool IsNumber(string cell) => cell.Length > 0 && cell.All(char.IsAsciiDigit);

    private static List<string> Cells(TableLine line) =>
        "\t;, ".Select(delimiter => line.Split(delimiter)).FirstOrDefault(cells => cells.Count >= 3, []);
}
