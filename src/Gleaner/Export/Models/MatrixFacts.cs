using Gleaner.Export.Layout;
using Gleaner.Files;

namespace Gleaner.Export.Models;

/// <summary>What must be known of a matrix to plan its search and to judge its tree.</summary>
/// <param name="Taxa">The taxa that have data.</param>
/// <param name="Sites">Its columns and coded characters.</param>
/// <param name="VariableSites">Those of them that have two states or more.</param>
/// <param name="Residues">The cells of DNA and protein that are neither gaps nor unknown.</param>
/// <param name="Equal">Each group of taxa whose rows a likelihood cannot tell apart.</param>
/// <param name="Cost">The time of a search, in proportion to that of others.</param>
internal sealed record MatrixFacts(
    IReadOnlyList<string> Taxa, int Sites, int VariableSites, long Residues, IReadOnlyList<string[]> Equal, double Cost)
{
    private const int ProteinWeight = 12;
    private const int SitesOfOverhead = 200;

    /// <summary>For each kind of data, each symbol's state as a bit; none for an ambiguous or missing one.</summary>
    private static readonly ulong[][] StateBits =
    [
        .. Enum.GetValues<DataKind>().Select(kind => Enumerable.Range(0, 256)
            .Select(symbol => kind.Symbols.IndexOf((char)symbol) is >= 0 and int state ? 1UL << state : 0)
            .ToArray()),
    ];

    public static MatrixFacts Of(MatrixLayout layout)
    {
        layout = layout.LaidOut(null, WorkContext.Default with { Threads = 1 });
        IReadOnlyList<string> names = layout.Names;
        var row = new byte[layout.Blocks.Sum(block => block.Width)];
        var digests = new string[names.Count];
        var statesSeen = new ulong[row.Length];
        long residues = 0;
        foreach ((int index, int taxon) in layout.Taxa.Index())
        {
            int start = 0;
            foreach (ColumnBlock block in layout.Blocks)
            {
                Span<byte> cells = row.AsSpan(start, block.Width);
                block.Fill(taxon, cells);
                Note(cells, StateBits[(int)block.Kind], statesSeen.AsSpan(start));
                start += block.Width;
                cells.Replace((byte)'-', ColumnBlock.Missing);
                if (block.Kind.Alphabet is { } alphabet)
                {
                    cells.Replace(alphabet.Unknown, ColumnBlock.Missing);
                    residues += cells.Length - cells.Count(ColumnBlock.Missing);
                }
            }

            digests[index] = Convert.ToHexString(Sha256.Of(row));
        }

        IEnumerable<string[]> groups = names.Zip(digests).GroupBy(
            taxon => taxon.Second, taxon => taxon.First, (_, group) => group.ToArray());
        double sites =
            layout.Blocks.Sum(block => (double)block.Width * (block.Kind == DataKind.Protein ? ProteinWeight : 1));
        return new MatrixFacts(
            names,
            row.Length,
            statesSeen.Count(states => ulong.PopCount(states) > 1),
            residues,
            [.. groups.Where(group => group.Length > 1)],
            Math.Pow(names.Count, 1.5) * (sites + SitesOfOverhead));
    }

    private static void Note(ReadOnlySpan<byte> cells, ulong[] bitOf, Span<ulong> statesSeen)
    {
        for (int column = 0; column < cells.Length; column++)
        {
            statesSeen[column] |= bitOf[cells[column]];
        }
    }
}
