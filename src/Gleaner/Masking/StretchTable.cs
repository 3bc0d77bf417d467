using System.Globalization;
using Gleaner.Alignments;
using Gleaner.Formats;

namespace Gleaner.Masking;

/// <summary>The table of masked stretches. Columns count from 1, and both ends are included.</summary>
internal static class StretchTable
{
    public const string Header = "locus\trow\tstart\tend\tscore\tresidues\treason";

    private const string Apart = "apart";

    /// <summary>
    /// The column <c>residues</c> counts what is lost, which is nothing where a stretch is set apart or its locus is
    /// left out anyway.
    /// </summary>
    public static IEnumerable<string> Lines(
        string locus, Alignment alignment, IEnumerable<MaskedStretch> stretches, bool isLost = true) =>
        from stretch in stretches
        let residues = stretch.IsApart || !isLost ? 0 : ResidueCount.Of(alignment, stretch.Row, stretch.Columns)
        select string.Join(
            '\t',
            locus,
            TableText.Cell(alignment.Names[stretch.Row]),
            FormattableString.Invariant($"{stretch.Columns.Start + 1}\t{stretch.Columns.End}\t{stretch.Score:0.0}"),
            FormattableString.Invariant($"{residues}"),
            stretch.IsApart ? $"{Apart} {stretch.Group}" : MaskingText.Word(stretch.Reason));

    /// <summary>The lines of such a table, edited or written by hand.</summary>
    public static IEnumerable<TableRow> Read(string path, WorkContext work) => UserTable.Open(path, work)
        .Rows(
            new("locus"),
            new("row", "taxon"),
            new("start"),
            new("end"),
            new("score") { IsOptional = true },
            new("reason") { IsOptional = true });

    /// <summary>The stretch that a line gives for a row. Without a start and an end it is the whole row.</summary>
    public static MaskedStretch Stretch(TableRow line, int row, int columnCount)
    {
        (int? start, int? end) = (line.Position("start"), line.Position("end"));
        if (start is null != end is null)
        {
            throw line.Error("give both start and end, or neither for the whole row");
        }

        var columns = new ColumnRange((start ?? 1) - 1, end ?? columnCount);
        if (columns.Length <= 0 || columns.End > columnCount)
        {
            throw line.Error(columns.Length <= 0
                ? $"the stretch {start}-{end} ends before it starts"
                : $"the stretch {columns} lies outside the locus, whose columns are 1-{columnCount}");
        }

        // The score decides nothing any more, so what a spreadsheet made of it is no fault.
        double score = TableLine.ParseNumber(line["score"] ?? "") is { } given && double.IsFinite(given) ? given : 0;
        return new MaskedStretch(row, columns, score)
        {
            Reason = MaskingText.Reason(line["reason"]),
            Group = GroupOf(line),
        };
    }

    /// <summary>The number after the reason <c>apart</c>, or 0 for any other reason.</summary>
    private static int GroupOf(TableRow line)
    {
        if (line["reason"] is not { } reason || !reason.StartsWith(Apart, StringComparison.OrdinalIgnoreCase))
        {
            return 0;
        }

        return int.TryParse(reason.AsSpan(Apart.Length), CultureInfo.InvariantCulture, out int group) && group > 0
            ? group
            : throw line.Error($"expected a number from 1 up after '{Apart}', the same for rows that stay together");
    }
}
