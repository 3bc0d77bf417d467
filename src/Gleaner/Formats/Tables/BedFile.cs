using Gleaner.Alignments;

namespace Gleaner.Formats;

/// <summary>
/// BED as a file of regions: a name, a start that counts from 0, and an end that is not included. Its intervals may
/// overlap, and are then one region.
/// </summary>
internal static class BedFile
{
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
        var regions = new List<RegionFileRow>();
        foreach (RegionFileRow next in table.Where(line => !line.IsComment && !IsHeading(line))
            .Select(line => Read(line, lines))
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

        lines.Note("read as BED, whose starts count from 0; its positions are the alignment's columns, gaps included");
        return regions;
    }

    private static RegionFileRow Read(TableLine line, LineReader lines)
    {
        InputException Error(string cause) => lines.Error(cause, line.Number);
        if (Cells(line) is not [var name, var first, var last, ..] || SpreadsheetCell.IsError(name))
        {
            throw Error($"expected BED's name, start and end, but found {InputText.Show(line.Text)}");
        }

        int start = SpreadsheetCell.Position(first, "start", Error, least: 0);
        int end = SpreadsheetCell.Position(last, "end", Error, least: 0);
        return start > end
            ? throw Error($"the interval {start}-{end} ends before it starts")
            : new RegionFileRow(new ColumnRange(start, end), line.Number, name, null) { IsBed = true };
    }

    private static bool IsHeading(TableLine line) =>
        line.Text.Split([' ', '\t'], 2)[0] is "track" or "browser"
        || (Cells(line) is [var name, var start, ..] && name.TrimStart('#').ToUpperInvariant() is "CHROM" or "CHR"
            && !IsNumber(start));

    private static bool IsNumber(string cell) => cell.Length > 0 && cell.All(char.IsAsciiDigit);

    private static List<string> Cells(TableLine line) =>
        "\t;, ".Select(delimiter => line.Split(delimiter)).FirstOrDefault(cells => cells.Count >= 3, []);
}
