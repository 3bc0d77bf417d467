using System.Globalization;
using Gleaner.Analysis;
using Gleaner.Formats;

namespace Gleaner.Results;

/// <summary>
/// What <c>loci.tsv</c> and <c>samples.tsv</c> share: a name, some figures, and the fates of its residues.
/// </summary>
internal static class StatisticsTable
{
    /// <summary>Writes a line for each entry of the ledger. A figure that is null or NaN is written as NA.</summary>
    /// <param name="table">Where to write.</param>
    /// <param name="subject">The heading of the names.</param>
    /// <param name="lines">
    /// Each name with its residues, and what its figures come from; null if it was left out.
    /// </param>
    /// <param name="columns">The heading and the value of each figure.</param>
    public static void Write<T>(
        TextWriter table,
        string subject,
        IEnumerable<(string Name, ResidueFates Fates, T? Source)> lines,
        params (string Heading, Func<T, double?> Value)[] columns)
        where T : class
    {
        IEnumerable<string> ofFates = ["loss", "read", .. ResidueFates.All.Select(fate => fate.Heading)];
        table.WriteLine(string.Join('\t', columns.Select(column => column.Heading).Prepend(subject).Concat(ofFates)));
        foreach ((string name, ResidueFates fates, T? source) in lines)
        {
            IEnumerable<double?> figures =
            [
                .. columns.Select(column => source is null ? null : column.Value(source)),
                fates.LostShare,
                fates.Read,
                .. ResidueFates.All.Select(fate => (double?)fate.Count(fates)),
            ];
            table.WriteLine(string.Join('\t', figures.Select(Text).Prepend(TableText.Cell(name))));
        }
    }

    // Most figures are counts, which are far quicker to write. Adding 0 turns a negative zero into a plain one.
    private static string Text(double? figure) => figure switch
    {
        { } count when count == (long)count => ((long)count).ToString(CultureInfo.InvariantCulture),
        { } value when double.IsFinite(value) =>
            (Math.Round(value, 4) + 0.0).ToString("0.####", CultureInfo.InvariantCulture),
        _ => "NA",
    };
}
