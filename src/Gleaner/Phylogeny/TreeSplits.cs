using System.Globalization;
using System.Numerics;

namespace Gleaner.Phylogeny;

/// <summary>
/// A tree as its branches, each with the taxa below it, one bit to a taxon. A split is the side of a branch that
/// lacks the first of the taxa in question, so it does not depend on the root.
/// </summary>
/// <param name="Taxa">The taxa of the tree.</param>
/// <param name="Branches">Its branches, in the order of <see cref="Tree.Clades"/>.</param>
internal sealed record TreeSplits(BigInteger Taxa, TreeSplits.Branch[] Branches)
{
    public bool HasLengths => Branches.Any(branch => branch.Clade.Length > 0);

    /// <param name="tree">The tree.</param>
    /// <param name="number">Gives each tip's bit.</param>
    public static TreeSplits Of(Tree tree, Func<string, int> number)
    {
        List<Branch> branches = [];
        BigInteger taxa = tree.Fold<BigInteger>((clade, within) =>
        {
            BigInteger below = clade.IsTip ? BigInteger.One << number(clade.Label) : within.Aggregate((a, b) => a | b);
            branches.Add(new Branch(below, clade));
            return below;
        });
        return new TreeSplits(taxa, [.. branches]);
    }

    public static TreeSplits Parse(string newick, Func<string, int> number) => Of(Newick.Parse(newick), number);

    /// <summary>The split that a clade makes among some taxa.</summary>
    public static BigInteger Side(BigInteger below, BigInteger taxa) =>
        (below & taxa & -taxa).IsZero ? below & taxa : taxa & ~below;

    /// <summary>Whether a split has two taxa or more on each side, so that not every tree has it.</summary>
    public static bool IsInner(BigInteger split, BigInteger taxa) =>
        BigInteger.PopCount(split) > 1 && BigInteger.PopCount(taxa ^ split) > 1;

    /// <summary>Two splits of the same taxa fit one tree only if they are nested or apart.</summary>
    public static bool AreInConflict(BigInteger a, BigInteger b) => !(a & b).IsZero && (a & b) != a && (a & b) != b;

    /// <summary>The numbers of the taxa in a set, in rising order.</summary>
    public static IEnumerable<int> Members(BigInteger taxa)
    {
        byte[] bytes = taxa.ToByteArray();
        return Enumerable.Range(0, bytes.Length * 8).Where(bit => ((bytes[bit / 8] >> (bit % 8)) & 1) != 0);
    }

    /// <summary>The inner splits that remain among some taxa.</summary>
    public HashSet<BigInteger> Splits(BigInteger taxa, double leastSupport = 0) =>
    [
        .. from branch in Branches
           where leastSupport <= 0 || branch.Support >= leastSupport
           let split = Side(branch.Below, taxa)
           where IsInner(split, taxa)
           select split,
    ];

    /// <summary>The length of the path between each two of some taxa, as a lower triangle by rows.</summary>
    public double[] PathLengths(BigInteger taxa)
    {
        int[] bits = [.. Members(taxa)];
        var paths = new double[bits.Length * (bits.Length - 1) / 2];
        foreach (Branch branch in Branches.Where(branch => !(branch.Below & taxa).IsZero))
        {
            bool[] isBelow = Array.ConvertAll(bits, bit => !(branch.Below >> bit).IsEven);
            for (int i = 0, pair = 0; i < bits.Length; i++)
            {
                for (int j = 0; j < i; j++, pair++)
                {
                    paths[pair] += isBelow[i] == isBelow[j] ? 0 : branch.Clade.KnownLength;
                }
            }
        }

        return paths;
    }

    internal readonly record struct Branch(BigInteger Below, Tree Clade)
    {
        /// <summary>The number at an inner node, or the first of several such as <c>98/61</c>; else NaN.</summary>
        public double Support =>
            !Clade.IsTip && double.TryParse(Clade.Label.Split('/')[0], CultureInfo.InvariantCulture, out double value)
                ? value
                : double.NaN;
    }
}
