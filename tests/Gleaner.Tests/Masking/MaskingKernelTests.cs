using System.Numerics;
using System.Text;
using Gleaner.Alignments;
using Gleaner.Masking;
using Gleaner.Phylogeny;

namespace Gleaner.Tests.Masking;

public sealed class MaskingKernelTests
{
    [Theory]
    [InlineData(SequenceType.Dna)]
    [InlineData(SequenceType.Protein)]
    public void Each_branch_has_the_likelihood_ratio_of_plain_pruning(SequenceType type)
    {
        const int Columns = 21;
        var locus = new SoundLocus(type, 1, levels: 3, Columns, change: 0.2).Put("-----", 3, 0, 1, 6);
        byte[][] rows = [.. locus.Alignment.Rows.Select(row => EncodedRows.Encode(row.Span, type))];
        (var tree, var model, int width) = (GuideTree.Of(rows), new JumpModel(rows, type), EncodedRows.Width(Columns));
        using var evidence = new BranchEvidence(rows.Length, width, model);
        evidence.Measure(rows, tree, new Pace(evidence, width).Rates);

        var cells = tree.Branches.SelectMany(_ => Enumerable.Range(0, Columns), (node, column) => (node, column));
        foreach ((int node, int column) in cells)
        {
            List<int> inside = tree.Leaves(node);
            double Likelihood(Func<int, bool> shows) =>
                Partial(tree, model, tree.Root, row => shows(row) ? rows[row][column] : 0)
                    .Zip(model.Frequencies, (chance, frequency) => chance * frequency).Sum();
            (int block, int lane) = Math.DivRem(column, Vector<float>.Count);
            (double same, double jumped) = (evidence.Of(node)[block].Same[lane], evidence.Of(node)[block].Jumped[lane]);
            double none = 1 / (1.0 + tree.Lengths[node]), some = 1 - none;

            Assert.Equal(inside.TrueForAll(row => rows[row][column] == 0), same < 0);
            double expected =
                Likelihood(_ => true) / Likelihood(inside.Contains) / Likelihood(row => !inside.Contains(row));
            Assert.Equal(expected, (none * Math.Abs(same)) + (none * some * jumped) + (some * some), 1e-4 * expected);
        }
    }

    [Fact]
    public void The_scan_gains_as_much_as_the_best_of_all_choices()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 100; trial++)
        {
            float[] scores =
                [.. Enumerable.Range(0, 16).Select(_ => random.Next(2) * ((8 * random.NextSingle()) - 4.5f))];
            float[] cells = Array.FindAll(scores, score => score != 0);
            float Gain(int choice) => Enumerable.Range(0, cells.Length + 1).Sum(i =>
                (((choice >> i) & 1) == 1 ? cells[i] : 0)
                - ((((choice ^ (choice << 1)) >> i) & 1) * (i == 0 || i == cells.Length ? 0 : 2)));

            (Suspect[] found, float gain) = StretchScan.Best(0, scores, cost: 2);

            int chosen = Enumerable.Range(0, scores.Length).Where(column => scores[column] != 0)
                .Select((column, i) => found.Any(one => one.Start <= column && column < one.End) ? 1 << i : 0).Sum();
            Assert.Equal(Enumerable.Range(0, 1 << cells.Length).Max(Gain), gain, 1e-3);
            Assert.Equal(gain, Gain(chosen), 1e-3);
            Assert.All(found, one => Assert.Equal(scores[one.Start..one.End].Sum(), one.Score, 1e-3));
        }
    }

    [Fact]
    public void The_log_is_right_within_a_thousandth() => Assert.All(
        Enumerable.Range(-500, 1000).Select(i => Math.Exp(i / 23.0)),
        value => Assert.Equal(Math.Log(value), StretchScan.Log(new Vector<float>((float)value))[0], 1e-3));

    [Theory]
    [InlineData(1)]
    [InlineData(333)]
    [InlineData(20_000)]
    public void Rows_are_compared_as_cell_by_cell(int columns)
    {
        var random = new Random(columns);
        byte[][] rows = [.. "A AC- ACGTN- -".Split(' ').Append("A").Select(symbols =>
            EncodedRows.Encode(Encoding.ASCII.GetBytes(random.GetString(symbols, columns)), SequenceType.Dna))];
        var comparison = new RowComparison(rows);

        foreach ((int first, byte[] own) in rows.Index())
        {
            comparison.Choose(first);
            foreach ((int second, byte[] other) in rows.Index())
            {
                (byte First, byte Second)[] shared = [.. own.Zip(other).Where(cell => cell is ( > 0, > 0))];
                (int, int) expected = (shared.Length, shared.Count(cell => cell.First != cell.Second));
                Assert.Equal(expected, comparison.With(second));
                Assert.Equal(expected, EncodedRows.Compare(own, other));
            }
        }
    }

    [Fact]
    public void The_guide_tree_has_the_true_clades()
    {
        var locus = new SoundLocus(SequenceType.Dna, 1, levels: 5, columns: 9000);
        var tree = GuideTree.Of(
            [.. locus.Alignment.Rows.Select(row => EncodedRows.Encode(row.Span, SequenceType.Dna))]);

        Assert.All(
            tree.Branches.Select(tree.Leaves), clade => Assert.Single(clade.DistinctBy(row => row / clade.Count)));
    }

    [Theory]
    [InlineData(SequenceType.Dna, "ACGTUacgtuRYrNnXx?!*-.~", "Nn?-.~")]
    [InlineData(SequenceType.Protein, "ANnZzBJXxUuOo?!*-.~", "Xx?-.~")]
    public void Residues_are_all_cells_but_gaps_and_the_unknown(SequenceType type, string symbols, string others)
    {
        string row = new Random(1).GetString(symbols, 333);

        Assert.Equal(
            [row.Count(symbol => !others.Contains(symbol, StringComparison.Ordinal))],
            ResidueCount.OfRows(Alignment.FromStrings(["a"], [row], type)));
    }

    /// <summary>The chance of what shows below a node, for each state at it.</summary>
    private static double[] Partial(GuideTree tree, JumpModel model, int node, Func<int, int> codeOf)
    {
        int[] states = [.. Enumerable.Range(0, model.States)];
        if (node < tree.LeafCount)
        {
            return Array.ConvertAll(states, state => codeOf(node) == 0 || codeOf(node) == state + 1 ? 1.0 : 0);
        }

        double[] Carried(int child)
        {
            double[] below = Partial(tree, model, child, codeOf);
            double none = 1 / (1.0 + tree.Lengths[child]), some = 1 - none;
            return Array.ConvertAll(states, from => states.Sum(to => below[to] * ((from == to ? none : 0)
                + (none * some * model.Jumps[(from * states.Length) + to]) + (some * some * model.Frequencies[to]))));
        }

        return [.. Carried(tree.Children[node].Left).Zip(Carried(tree.Children[node].Right), (a, b) => a * b)];
    }
}
