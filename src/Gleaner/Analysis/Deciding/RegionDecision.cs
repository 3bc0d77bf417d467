using System.Collections.ObjectModel;
using Gleaner.Alignments;
using Gleaner.Coding;
using Gleaner.Regions;

namespace Gleaner.Analysis;

/// <summary>What is done with one region, and why.</summary>
/// <param name="Region">The region.</param>
/// <param name="Treatment">Its treatment; never <see cref="Treatment.Auto"/>.</param>
/// <param name="Reason">A plain sentence, with the numbers that decided.</param>
public sealed record RegionDecision(AmbiguousRegion Region, Treatment Treatment, string Reason)
{
    /// <summary>The measurements behind an automatic decision, by name.</summary>
    public IReadOnlyDictionary<string, double> Evidence { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>Whether the rule decides, or did in the run whose table of regions was handed back.</summary>
    internal bool IsAutomatic { get; init; }

    /// <summary>The split that an automatic decision judged by, so that it need not be made again.</summary>
    internal ColumnSplit? Split { get; init; }

    /// <summary>The characters from the same second alignment.</summary>
    internal CodedRegion? Gaps { get; init; }

    /// <summary>Writes decisions as suggestions, in a table that serves as a file of regions.</summary>
    public static void WriteTable(IEnumerable<RegionDecision> decisions, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(decisions);
        using var table = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };

        // A column named "treatment" would bind a run to it, and is left for the user to add.
        table.WriteLine("start\tend\tlength\tterminal\tsuggested\treason");
        foreach (((ColumnRange columns, bool isTerminal), Treatment treatment, string reason) in decisions)
        {
            string terminal = isTerminal ? "yes" : "no";
            table.WriteLine(
                $"{columns.Start + 1}\t{columns.End}\t{columns.Length}\t{terminal}\t"
                + $"{Treatments.WordOf(treatment)}\t{reason}");
        }
    }
}
