using System.Globalization;
using Gleaner.Alignments;
using Gleaner.Trimming;

namespace Gleaner.Reporting;

/// <summary>The page of a <see cref="TrimComparison"/>: its totals, and each method's columns over the cells.</summary>
public static class ComparisonPage
{
    private const string Caution = "Keeping more or less says nothing of the tree by itself. What each method did to "
        + "the gene trees of real loci is measured in Gleaner's manual, in docs/accuracy.md.";

    /// <summary>Writes one HTML file that needs no other, and leaves the stream open.</summary>
    public static void Write(Stream stream, TrimComparison comparison, string title, WorkContext? work = null)
    {
        ArgumentNullException.ThrowIfNull(comparison);
        WorkContext silent = (work ?? WorkContext.Default) with { OnWarning = null, OnNote = null };
        string[] names = ComparisonTable.LocusNamesOf(comparison);
        int[] rowCounts = PageBudget.Default.ViewerRows(
            [.. comparison.Alignments.Select(alignment => (alignment.RowCount, alignment.ColumnCount))]);
        var details = new PageDetail?[names.Length];
        silent.Batch("Drawing", details.Length, (i, inner) =>
            details[i] = rowCounts[i] == 0 ? null : PageFile.Packed(Detail(comparison, i, rowCounts[i], inner)));
        PageLocus[] loci = [.. comparison.Alignments.Select((alignment, i) =>
            ViewerData.Outline(names[i], alignment, alignment.ColumnCount, rowCounts[i]))];
        string sentence = $"What each trimming method would keep of {Prose.Count(loci.Length, "alignment")}.";
        PageFile.Write(stream, new PageText(title, [sentence, Caution]) { Table = Totals(comparison) }, add =>
        {
            foreach ((int index, PageDetail? detail) in details.Index().Where(entry => entry.Item is not null))
            {
                add(index, detail!);
            }

            return new PageData(loci)
            {
                Omission = Array.Exists(loci, locus => locus.Share != PageShare.Whole)
                    ? "To keep this page small, not every alignment is shown in full. The totals are those of all."
                    : null,
            };
        });
    }

    private static PageDetail Detail(TrimComparison comparison, int index, int rowCount, WorkContext work)
    {
        Alignment alignment = comparison.Alignments[index];
        var scores = ColumnScores.Of(alignment, comparison.Options, work);
        return new PageDetail(ViewerData.Of(alignment, rowCount, comparison.Kept(index, TrimMethods.None), scores))
        {
            Methods = [.. comparison.Methods.Skip(1)
                .Select(method => PageMethod.Of(TrimMethodWords.Of(method), comparison.Kept(index, method)))],
        };
    }

    private static PageTable Totals(TrimComparison comparison)
    {
        TrimYield whole = comparison.Total(TrimMethods.None);
        string[] ofMany = comparison.Alignments.Count > 1 ? ["Loci left"] : [];
        return new PageTable(
            "What stays",
            ["Method", .. ofMany, "Columns", "Informative columns", "Residues"],
            [.. comparison.Methods.Select(Row)]);

        string[] Row(TrimMethods method)
        {
            TrimYield kept = comparison.Total(method);
            return
            [
                method == TrimMethods.None ? "untrimmed" : TrimMethodWords.Of(method),
                .. ofMany.Select(_ => Prose.Number(kept.Loci)),
                Figure(kept.Columns, whole.Columns),
                Figure(kept.Informative, whole.Informative),
                Figure(kept.Residues, whole.Residues),
            ];
        }
    }

    private static string Figure(long kept, long whole) => string.Create(
        CultureInfo.InvariantCulture, $"{kept:N0} ({100 * ComparisonTable.Share(kept, whole):F1}%)");
}
