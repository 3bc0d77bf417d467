using Gleaner.Alignments;
using Gleaner.Trimming;

namespace Gleaner.Reporting;

/// <summary>The page of one trimmed alignment: its cells and kept columns, under the entropy and gap curves.</summary>
public static class TrimPage
{
    /// <summary>Writes one HTML file that needs no other, and leaves the stream open.</summary>
    public static void Write(Stream stream, Alignment alignment, ColumnMask kept, ColumnScores scores, string title)
    {
        ArgumentNullException.ThrowIfNull(alignment);
        ArgumentNullException.ThrowIfNull(kept);
        int rowCount = PageBudget.Default.ViewerRows([(alignment.RowCount, alignment.ColumnCount)])[0];
        string sentence = $"Of {Prose.Count(kept.Length, "column")} in {Prose.Count(alignment.RowCount, "sequence")}, "
            + $"{Prose.Were(kept.KeptCount)} kept and {Prose.Were(kept.Length - kept.KeptCount)} removed.";
        PageFile.Write(stream, new PageText(title, [sentence]), add =>
        {
            if (rowCount > 0)
            {
                add(0, new PageDetail(ViewerData.Of(alignment, rowCount, kept, scores)));
            }

            return new PageData([ViewerData.Outline(title, alignment, kept.KeptCount, rowCount)]);
        });
    }
}
