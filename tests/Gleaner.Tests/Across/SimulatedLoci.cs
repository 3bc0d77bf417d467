using System.Text;
using Gleaner.Across;
using Gleaner.Alignments;
using Gleaner.Phylogeny;

namespace Gleaner.Tests.Across;

/// <summary>
/// Loci of the 16 taxa t00 to t15 on a symmetric tree: t00 and t01 are sisters, t00 to t03 a clade, and so on. The
/// loci's rates differ fourfold.
/// </summary>
internal static class SimulatedLoci
{
    public const int Columns = 600;

    /// <summary>Changes the rows of one locus.</summary>
    public delegate void Fault(byte[][] rows);

    public static Alignment[] Simulate(int count = 24, SequenceType type = SequenceType.Dna, int taxa = 16)
    {
        var random = new Random(1);
        byte[] residues = Encoding.ASCII.GetBytes(Alphabet.Of(type).Residues);
        return [.. Enumerable.Range(0, count).Select(locus =>
        {
            double branch = 0.01 * (1 + (locus % 4));
            byte[][] rows = [random.GetItems<byte>(residues, Columns)];
            while (rows.Length < taxa)
            {
                rows = [.. rows.SelectMany(row => new[] { row, row })
                    .Select(row => Mutate(row, branch, residues, random))];
            }

            return new Alignment(
                [.. rows.Select((_, taxon) => $"t{taxon:00}")],
                [.. rows.Select(row => new ReadOnlyMemory<byte>(row))], type)
            {
                Source = $"locus{locus}.fasta",
            };
        })];
    }

    public static Fault Copy(int taker, int giver) => rows => rows[taker] = rows[giver];

    public static Fault Swap(int first, int second) =>
        rows => (rows[first], rows[second]) = (rows[second], rows[first]);

    /// <summary>Gives rows of DNA a long branch in common, by the same changes at a share of their sites.</summary>
    public static Fault Lengthen(double share, params int[] taxa) => rows =>
    {
        byte[] changes = Mutate(new byte[Columns], share, "ACGT"u8.ToArray(), new Random(rows[0].Count((byte)'A')));
        Array.ForEach(taxa, row =>
            rows[row] = [.. rows[row].Zip(changes, (own, change) => change == 0 ? own : change)]);
    };

    /// <summary>Evolves DNA rows anew along a tree whose tips are the taxa's numbers, in branches of 4%.</summary>
    public static Fault Along(string newick) => rows =>
    {
        (Random random, byte[] bases) = (new Random(1), "ACGT"u8.ToArray());
        Descend(Newick.Parse(newick), random.GetItems<byte>(bases, Columns));

        void Descend(Tree node, byte[] row)
        {
            if (node.IsTip)
            {
                rows[int.Parse(node.Label, provider: null)] = row;
            }

            foreach (Tree child in node.Children)
            {
                Descend(child, Mutate(row, 0.04 * (double.IsNaN(child.Length) ? 1 : child.Length), bases, random));
            }
        }
    };

    public static Alignment[] Planted(this Alignment[] loci, int locus, Fault fault) =>
        loci.Planted(index => index == locus, fault);

    public static Alignment[] Planted(this Alignment[] loci, Func<int, bool> isChosen, Fault fault) =>
        [.. loci.Select((locus, index) =>
        {
            byte[][] rows = [.. locus.Rows.Select(row => row.ToArray())];
            if (isChosen(index))
            {
                fault(rows);
            }

            return locus.WithRows(locus.Names, [.. rows.Select(row => new ReadOnlyMemory<byte>(row))]);
        })];

    public static AcrossResult Compared(
        this IEnumerable<Alignment> loci, string[]? protect = null, string[]? outgroup = null, int threads = 1) =>
        LocusComparison.Compare(
            [.. loci.Select(locus => LocusSurvey.Of(Path.GetFileNameWithoutExtension(locus.Source!), locus))],
            protect ?? [],
            outgroup ?? [],
            new WorkContext { Threads = threads });

    /// <summary>Writes the loci as files of a folder, and returns its path.</summary>
    public static string Written(this IEnumerable<Alignment> loci, Scratch scratch, string folder)
    {
        foreach (Alignment locus in loci)
        {
            scratch.Write(
                Path.Combine(folder, locus.Source!),
                string.Concat(locus.Names.Select((name, row) => $">{name}\n{locus.RowText(row)}\n")));
        }

        return scratch[folder];
    }

    private static byte[] Mutate(byte[] row, double share, byte[] residues, Random random) =>
        Array.ConvertAll(row, cell => random.NextDouble() < share ? residues[random.Next(residues.Length)] : cell);
}
