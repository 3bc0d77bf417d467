using Gleaner.Formats;

namespace Gleaner.Analysis;

/// <summary>The row that a taxon has in one locus.</summary>
/// <param name="locus">Gleaner's name for the locus, or the name of its file.</param>
/// <param name="taxon">The taxon, or the row's header.</param>
public sealed class RowOfLocus(string locus, string taxon)
{
    private static readonly TableColumn[] Columns =
    [
        new("locus", "gene", "genes", "marker", "alignment", "file"),
        new("taxon", "row", "header", "sample", "species", "sequence", "tip", "name"),
    ];

    /// <summary>Gleaner's name for the locus, or the name of its file.</summary>
    public string Locus => locus;

    /// <summary>The taxon, or the row's header.</summary>
    public string Taxon => taxon;

    /// <summary>The line of a table that named it.</summary>
    internal TableRow? Origin { get; init; }

    /// <summary>That line read as one name, where no headings say that the file is a table.</summary>
    internal string? WholeLine { get; init; }

    /// <summary>Reads a table of loci and taxa, with those headings or in that order.</summary>
    /// <exception cref="InputException">The file is missing or malformed.</exception>
    public static IReadOnlyList<RowOfLocus> ReadTable(string path, WorkContext? work = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return [.. UserTable.Open(path, work).Rows(Columns).Select(Of)];
    }

    /// <summary>The rows of a file that may as well be a list of names, or null where it can only be that.</summary>
    internal static RowOfLocus[]? FromList(UserTable list)
    {
        if (list.HasHeadings(Columns))
        {
            return [.. list.Rows(Columns).Select(Of)];
        }

        char? delimiter = list.DelimiterFor(Columns.Length);
        TableLine[] data = [.. list.Lines.Where(line => !line.IsComment)];
        bool IsPair(TableLine line) => line.Split(delimiter.Value) is [not "" and not ['>', ..], not "", ..];
        if (delimiter is null || !(delimiter == '\t' ? data.Any(IsPair) : data.All(IsPair)))
        {
            return null;
        }

        // Only the loci can tell a name with a comma or a blank in it from a line of two cells.
        return [.. data.Select(line =>
        {
            List<string> cells = line.Split(delimiter == '\t' && !line.Text.Contains('\t') ? ' ' : delimiter.Value);
            return new RowOfLocus(cells[0], cells.ElementAtOrDefault(1) ?? "")
            {
                Origin = new TableRow(list.File, line.Number, new Dictionary<string, string>()),
                WholeLine = GivenNames.Of(list with { Lines = [line] })[0],
            };
        })];
    }

    internal InputException Error(string cause) => Origin?.Error(cause) ?? new InputException($"`DropRows`: {cause}");

    private static RowOfLocus Of(TableRow row) => new(row.Text("locus"), row.Text("taxon")) { Origin = row };
}
