using Gleaner.Alignments;
using Gleaner.Coding;
using Gleaner.Distances;
using Gleaner.Phylogeny;
using MathNet.Numerics.Statistics;
using Tree = Gleaner.Evaluation.Simulation.Tree;

namespace Gleaner.Evaluation.Experiments;

/// <summary>How well the ordered steps between coded rows keep their distances and their tree.</summary>
internal sealed class CodeFidelity
{
    public static readonly string[] Measures =
        ["r, all pairs", "r, nearest 5%", "Tree error, drawn rows", "Tree error, within clades"];

    private const int PairedRows = 400;
    private const int RowsPerTree = 100;
    private const int Trees = 40;

    private readonly Tree _tree;
    private readonly IReadOnlyList<string> _names;
    private readonly (int First, int Second, double Distance)[] _pairsByDistance;
    private readonly int[][] _draws;
    private readonly int[][] _clades;

    public CodeFidelity(SequenceSet sequences, Tree tree, Random random)
    {
        (_tree, _names) = (tree, sequences.Names);
        int[] rows = [.. Enumerable.Range(0, sequences.Count)];
        random.Shuffle(rows);
        int[] paired = rows[..PairedRows];
        var drawn = new SequenceSet(
            [.. paired.Select(row => _names[row])], [.. paired.Select(sequences.Sequence)], sequences.Alphabet.Type);
        DistanceMatrix distances = PairDistances.Compute(drawn, work: Seeds.OneThread);
        _pairsByDistance =
        [
            .. paired
                .SelectMany((row, x) => paired[..x].Select((other, y) => (row, other, Distance: distances[x, y])))
                .OrderBy(pair => pair.Distance),
        ];
        _draws = [.. rows.Chunk(RowsPerTree).Take(Trees)];
        Dictionary<string, int> rowOf = rows.ToDictionary(row => _names[row]);
        _clades =
        [
            .. Clades(tree).Where(clade => clade.Length > RowsPerTree / 2).Take(Trees)
                .Select(clade => Array.ConvertAll(clade, name => rowOf[name])),
        ];
    }

    /// <summary>The <see cref="Measures"/>, in percent.</summary>
    public double[] Of(CodedCharacter[] characters)
    {
        byte[][] codes = [.. _names.Select((_, row) => Array.ConvertAll(characters, code => code.States.Span[row]))];
        double Fidelity(int nearest) => 100 * Correlation.Pearson(
            _pairsByDistance.Take(nearest).Select(pair => (double)Steps(codes[pair.First], codes[pair.Second])),
            _pairsByDistance.Take(nearest).Select(pair => pair.Distance));

        return
        [
            Fidelity(_pairsByDistance.Length),
            Fidelity(_pairsByDistance.Length / 20),
            _draws.Average(rows => TreeError(rows, codes)),
            _clades.Average(rows => TreeError(rows, codes)),
        ];
    }

    private static float Steps(byte[] first, byte[] second)
    {
        int steps = 0;
        for (int column = 0; column < first.Length; column++)
        {
            steps += Math.Abs(first[column] - second[column]);
        }

        return steps;
    }

    private static IEnumerable<string> Taxa(Tree tree) =>
        tree.Children.Length == 0 ? [tree.Name] : tree.Children.SelectMany(Taxa);

    /// <summary>The largest clades that a tree of <see cref="RowsPerTree"/> holds.</summary>
    private static IEnumerable<string[]> Clades(Tree tree) =>
        Taxa(tree).Skip(RowsPerTree).Any() ? tree.Children.SelectMany(Clades) : [[.. Taxa(tree)]];

    /// <summary>The tree of some taxa in Newick, or null where it has none of them.</summary>
    private static string? Pruned(Tree tree, HashSet<string> taxa)
    {
        string[] kept = [.. tree.Children.Select(child => Pruned(child, taxa)).OfType<string>()];
        return taxa.Contains(tree.Name) ? tree.Name
            : kept.Length > 1 ? $"({string.Join(',', kept)})"
            : kept.FirstOrDefault();
    }

    // Rows enter in the order of their names, so that the way ties fall says nothing of the true tree.
    private double TreeError(int[] chosen, byte[][] codes)
    {
        int[] rows = [.. chosen.OrderBy(row => _names[row], StringComparer.Ordinal)];
        var joined = new NeighbourJoining(
            Array.ConvertAll(rows, first => Array.ConvertAll(rows, second => Steps(codes[first], codes[second]))));
        string Newick(int node) => node < rows.Length
            ? _names[rows[node]]
            : $"({Newick(joined.Children[node].Left)},{Newick(joined.Children[node].Right)})";

        return Splits.Error(Pruned(_tree, [.. rows.Select(row => _names[row])])!, Newick(joined.Children.Length - 1));
    }
}
