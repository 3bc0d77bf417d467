using System.Globalization;
using Gleaner.Across;
using Gleaner.Analysis;
using Gleaner.Formats;

namespace Gleaner.Results;

/// <summary>The tables that <c>clean</c> writes on request. Each covers all loci of the call.</summary>
internal static class CleanTables
{
    /// <summary>The fates of the residues, a line for each row that was read.</summary>
    public static void WriteLedger(GleaningResult result, TextWriter table)
    {
        table.WriteLine(string.Join('\t', ["locus", "row", "read", .. ResidueFates.All.Select(fate => fate.Heading)]));
        foreach ((string locus, (string, ResidueFates)[] rows) in Ledger.RowsByLocus(result))
        {
            foreach ((string taxon, ResidueFates fates) in rows)
            {
                IEnumerable<string> counts = ResidueFates.All.Select(fate => fate.Count(fates)).Prepend(fates.Read)
                    .Select(count => count.ToString(CultureInfo.InvariantCulture));
                table.WriteLine(string.Join('\t', [locus, TableText.Cell(taxon), .. counts]));
            }
        }
    }

    /// <summary>The rows that the other loci contradict; none where the loci were not compared.</summary>
    public static void WriteSuspects(GleaningResult result, TextWriter table) =>
        SuspectTable.Write(result.Across ?? new AcrossResult([], []), table);

    /// <summary>The input column of each written column. Both count from 1 within their locus.</summary>
    public static void WriteMap(GleaningResult result, TextWriter table)
    {
        table.WriteLine("locus\tcolumn\tinput_column");
        foreach (LocusResult locus in result.Loci)
        {
            foreach ((int column, int input) in locus.Columns.InputColumns().Index())
            {
                table.WriteLine(FormattableString.Invariant($"{locus.Name}\t{column + 1}\t{input + 1}"));
            }
        }
    }
}
