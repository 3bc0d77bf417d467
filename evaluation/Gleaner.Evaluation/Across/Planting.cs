using Gleaner.Alignments;
using Gleaner.Phylogeny;

namespace Gleaner.Evaluation.Across;

internal enum Fault
{
    /// <summary>A row is replaced by that of another taxon.</summary>
    Copy,

    /// <summary>Two rows change places.</summary>
    Swap,
}

/// <summary>
/// Plants errors between taxa of the farther half of all pairs, by their mean share of differing sites.
/// </summary>
internal sealed class Planting
{
    // Both rows must hold this many residues in common, or there is no error to speak of.
    private const int FewestShared = 50;

    private readonly IReadOnlyList<Alignment> _loci;
    private readonly (int First, int Second)[][] _farPairs;

    public Planting(IReadOnlyList<Alignment> loci)
    {
        _loci = loci;
        var sums = new Dictionary<(string, string), (double Shared, double Differing)>();
        var overlapping = new List<(int First, int Second)>[loci.Count];
        foreach ((int index, Alignment locus) in loci.Index())
        {
            byte[][] rows = EncodedRows.OfMainType(locus).Rows;
            overlapping[index] = [];
            for (int a = 0; a < rows.Length; a++)
            {
                for (int b = 0; b < a; b++)
                {
                    (int shared, int differing) = EncodedRows.Compare(rows[a], rows[b]);
                    if (shared >= FewestShared)
                    {
                        (double allShared, double allDiffering) = sums.GetValueOrDefault(Key(locus, (a, b)));
                        sums[Key(locus, (a, b))] = (allShared + shared, allDiffering + differing);
                        overlapping[index].Add((a, b));
                    }
                }
            }
        }

        HashSet<(string, string)> far =
            [.. sums.OrderBy(pair => pair.Value.Differing / pair.Value.Shared).Skip(sums.Count / 2).Select(p => p.Key)];
        _farPairs =
            [.. loci.Zip(overlapping, (locus, pairs) => pairs.Where(p => far.Contains(Key(locus, p))).ToArray())];
    }

    /// <summary>
    /// Whether a copy is cut to the ends of the row that it replaces, as a contaminant's assembly has ends of its own.
    /// </summary>
    public bool CopiesKeepTheirEnds { get; init; }

    /// <summary>
    /// The loci with one copy in every eighth and one swap in every eighth, and the rows that are wrong.
    /// </summary>
    public (Alignment[] Loci, Dictionary<(int Locus, int Row), Fault> Wrong) Draw(Random random)
    {
        Alignment[] loci = [.. _loci];
        Dictionary<(int, int), Fault> wrong = [];
        int[] order = [.. Enumerable.Range(0, loci.Length).Where(locus => _farPairs[locus].Length > 0)];
        random.Shuffle(order);
        foreach ((int turn, int locus) in order.Take(Math.Max(2, loci.Length / 4)).Index())
        {
            (int first, int second) = _farPairs[locus][random.Next(_farPairs[locus].Length)];
            (int taker, int giver) = random.Next(2) == 0 ? (first, second) : (second, first);
            ReadOnlyMemory<byte>[] rows = [.. loci[locus].Rows];
            rows[taker] = loci[locus].Rows[giver];
            wrong[(locus, taker)] = turn % 2 == 0 ? Fault.Copy : Fault.Swap;
            if (wrong[(locus, taker)] == Fault.Swap)
            {
                rows[giver] = loci[locus].Rows[taker];
                wrong[(locus, giver)] = Fault.Swap;
            }
            else if (CopiesKeepTheirEnds)
            {
                rows[taker] = WithinEnds(rows[giver].ToArray(), loci[locus].Rows[taker].Span);
            }

            loci[locus] = loci[locus].WithRows(loci[locus].Names, rows);
        }

        return (loci, wrong);
    }

    private static byte[] WithinEnds(byte[] copy, ReadOnlySpan<byte> replaced)
    {
        copy.AsSpan(0, replaced.IndexOfAnyExcept("-?"u8)).Fill((byte)'-');
        copy.AsSpan(replaced.LastIndexOfAnyExcept("-?"u8) + 1).Fill((byte)'-');
        return copy;
    }

    private static (string, string) Key(Alignment locus, (int First, int Second) rows) =>
        string.CompareOrdinal(locus.Names[rows.First], locus.Names[rows.Second]) < 0
            ? (locus.Names[rows.First], locus.Names[rows.Second])
            : (locus.Names[rows.Second], locus.Names[rows.First]);
}
