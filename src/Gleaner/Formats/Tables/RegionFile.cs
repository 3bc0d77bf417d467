using Gleaner.Alignments;
using Gleaner.Files;

namespace Gleaner.Formats;

/// <summary>One region of a region file.</summary>
/// <param name="Columns">The region's columns.</param>
/// <param name="Line">Its line in the file, for messages.</param>
/// <param name="Locus">The cell under <c>locus</c>, unless absent or empty.</param>
/// <param name="Treatment">The cell under <c>treatment</c>, unless absent or empty.</param>
public sealed record RegionFileRow(ColumnRange Columns, long Line, string? Locus, string? Treatment)
{
    /// <summary>The cell under <c>terminal</c>, unless absent or empty: whether the region ends its locus.</summary>
    public bool? IsTerminal { get; init; }

    /// <summary>Whether the cell under <c>automatic</c> says that a run chose the treatment itself.</summary>
    internal bool IsAutomatic { get; init; }

    /// <summary>
    /// Whether it comes from BED, whose first cell may name a reference sequence rather than a locus.
    /// </summary>
    internal bool IsBed { get; init; }
}

/// <summary>Reads the table that <c>gleaner regions</c> prints, also after a spreadsheet has saved it.</summary>
public static class RegionFile
{
    /// <summary>
    /// Reads the regions by the headings <c>start</c>, <c>end</c>, <c>locus</c>, <c>treatment</c> and
    /// <c>terminal</c>. A file without headings has a start and an end on each line. Columns count from 1, and both
    /// ends are included. BED is read too, and counts in its own way.
    /// </summary>
    /// <exception cref="InputException">The file is missing or malformed.</exception>
    public static IReadOnlyList<RegionFileRow> Read(string path, WorkContext? work = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        using FileStream stream = InputFile.Open(path);
        return Read(stream, path, work);
    }

    /// <summary>The same from a stream, which stays open. Messages call it by the given name.</summary>
    /// <exception cref="InputException">The text is malformed.</exception>
    public static IReadOnlyList<RegionFileRow> Read(Stream stream, string name, WorkContext? work = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return InputText.Parse(stream, name, work, Parse);
    }

    private static List<RegionFileRow> Parse(LineReader lines)
    {
        const int LongestTitle = 100;
        var beforeHeadings = new List<TableLine>();
        var regions = new List<RegionFileRow>();
        Headings? headings = null;
        TableLine[] table = [.. TableLine.ReadAll(lines).Take(Limits.Rows + 1)];
        if (table.Length > Limits.Rows)
        {
            throw lines.Error($"the table is over the limit of {Limits.Rows} lines");
        }

        if (BedFile.Is(lines.Name, table))
        {
            return BedFile.Read(table, lines);
        }

        foreach (TableLine line in table)
        {
            // Tables that were joined repeat their headings.
            if ((headings is not null || beforeHeadings.Count <= LongestTitle)
                && Headings.Find(line, lines) is { } found)
            {
                headings = found;
            }
            else if (line.IsComment)
            {
                continue;
            }
            else if (headings is null)
            {
                beforeHeadings.Add(line);
            }
            else
            {
                regions.Add(headings.Read(line, lines));
            }
        }

        if (headings is null && beforeHeadings.Count == 0)
        {
            throw lines.Error("the file is empty; expected the headings 'start' and 'end'");
        }

        return headings is null ? beforeHeadings.ConvertAll(line => ReadBare(line, lines)) : regions;
    }

    private static RegionFileRow ReadBare(TableLine line, LineReader lines)
    {
        string[] cells =
            line.Text.Split([.. TableLine.Delimiters, '-', '–', '"'], StringSplitOptions.RemoveEmptyEntries);
        if (cells is not [var start, var end] || !char.IsAsciiDigit(line.Text.TrimStart(' ', '\t', '"')[0]))
        {
            throw lines.Error(
                $"expected the headings 'start' and 'end', or two numbers, but found {InputText.Show(line.Text)}",
                line.Number);
        }

        return new RegionFileRow(ParseRange(start, end, line, lines), line.Number, null, null);
    }

    private static ColumnRange ParseRange(string start, string end, TableLine line, LineReader lines)
    {
        InputException Error(string cause) => lines.Error(cause, line.Number);
        int first = SpreadsheetCell.Position(start, "start", Error);
        int last = SpreadsheetCell.Position(end, "end", Error);
        if (first > last)
        {
            throw Error($"the region {first}-{last} ends before it starts");
        }

        return new ColumnRange(first - 1, last);
    }

    /// <summary>The delimiter, and the place of each heading or -1.</summary>
    private sealed record Headings(
        char Delimiter, int Start, int End, int Locus, int Treatment, int Terminal, int Automatic)
    {
        public static Headings? Find(TableLine line, LineReader lines)
        {
            if (!line.Text.Contains("start", StringComparison.OrdinalIgnoreCase))
            {
                return null;
            }

            foreach (char delimiter in TableLine.Delimiters)
            {
                List<string> cells = (line with { Text = line.Text.TrimStart('#') }).Split(delimiter)
                    .ConvertAll(cell => cell.ToUpperInvariant());

                // A sentence in a title may hold both words too, but not side by side.
                if (cells.Contains("START") && cells.Contains("END")
                    && (delimiter != ' ' || cells.IndexOf("END") == cells.IndexOf("START") + 1))
                {
                    return new Headings(
                        delimiter,
                        Place("START"),
                        Place("END"),
                        Place("LOCUS"),
                        Place("TREATMENT"),
                        Place("TERMINAL"),
                        Place("AUTOMATIC"));
                }

                int Place(string heading)
                {
                    if (cells.IndexOf(heading) != cells.LastIndexOf(heading))
                    {
                        throw lines.Error($"the heading '{heading.ToLowerInvariant()}' stands twice", line.Number);
                    }

                    return cells.IndexOf(heading);
                }
            }

            return null;
        }

        public RegionFileRow Read(TableLine line, LineReader lines)
        {
            // A line added by hand often has spaces where the others have tabs.
            List<string> cells = line.Split(Delimiter == '\t' && !line.Text.Contains('\t') ? ' ' : Delimiter);
            string? Cell(int place) => cells.ElementAtOrDefault(place) switch
            {
                null or "" => null,
                var cell when SpreadsheetCell.IsError(cell) =>
                    throw lines.Error(SpreadsheetCell.Complaint(cell), line.Number),
                var cell => cell,
            };
            ColumnRange columns = ParseRange(Cell(Start) ?? "", Cell(End) ?? "", line, lines);
            return new RegionFileRow(columns, line.Number, Cell(Locus), Cell(Treatment))
            {
                IsTerminal = YesOrNo(Cell(Terminal)),
                IsAutomatic = YesOrNo(Cell(Automatic)) == true,
            };
        }

        // Any other word is the user's own note, which leaves the question open.
        private static bool? YesOrNo(string? cell) => cell?.ToUpperInvariant() switch
        {
            "YES" or "Y" or "TRUE" or "1" => true,
            "NO" or "N" or "FALSE" or "0" => false,
            _ => null,
        };
    }
}
