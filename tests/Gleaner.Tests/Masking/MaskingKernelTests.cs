using System.Numerics;
using System.Text;
using Gleaner.Alignments;
using Gleaner.Masking;
using Gleaner.Phylogeny;

namespace Gleaner.Tests.Masking;

public sealed class MaskingKernelTests
{
    [Theory]
    [InlineData(SequenceType.Dna, 3)]
    [InlineData(SequenceType.Protein, 3)]
    [InlineData(SequenceType.Protein, 5)]
    public void Each_branch_has_the_likelihood_ratio_of_plain_pruning(SequenceType type, int levels)
    {
        const int Columns = 53;
        var locus = new SoundLocus(type, 1, levels, Columns, change: 0.2)
            .Put("-----", 3, 0, 1, 6)
            .Put(new string('-', 18), 15, 2);
        byte[][] rows = [.. locus.Alignment.Rows.Select(row => EncodedRows.Encode(row.Span, type))];
        (var tree, var model, int width) = (GuideTree.Of(rows), new JumpModel(rows, type), EncodedRows.Width(Columns));
        using var pruning = new BranchPruning(rows.Length, width, model);
        BranchEvidence evidence = pruning.Evidence;
        pruning.Measure(rows, tree, new Pace(evidence, width).Rates);

        var cells = tree.Branches.SelectMany(_ => Enumerable.Range(0, Columns), (node, column) => (node, column));
        foreach ((int node, int column) in cells.Where((_, index) => levels == 3 || index % 11 == 0))
        {
            List<int> inside = tree.Leaves(node);
            double Likelihood(float[] jumps, Func<int, bool> shows) =>
                Partial(tree, model, jumps, tree.Root, row => shows(row) ? rows[row][column] : 0)
                    .Zip(model.Frequencies, (chance, frequency) => chance * frequency).Sum();
            double Ratio(float[] jumps) => Likelihood(jumps, _ => true)
                / Likelihood(jumps, inside.Contains) / Likelihood(jumps, row => !inside.Contains(row));
            (int block, int lane) = Math.DivRem(column, Vector<float>.Count);
            int place = evidence.BlocksOf(node).IndexOf(block);
            bool isAbsent = place < 0 || evidence.Of(node)[place].Same[lane] < 0;
            Assert.Equal(inside.TrueForAll(row => rows[row][column] == 0), isAbsent);
            if (!isAbsent)
            {
                Ratios ratios = evidence.Of(node)[place];
                double none = 1 / (1.0 + tree.Lengths[node]), some = 1 - none;
                double found = (none * ratios.Same[lane]) + (none * some * ratios.Jumped[lane]) + (some * some);
                bool IsHeld(int state) => type == SequenceType.Dna || rows.Any(row => row[column] == state + 1);
                Assert.Equal(1, found / Ratio(Lumped(model, IsHeld)), 0.005);
                Assert.Equal(0, Math.Log(found / Ratio(model.Jumps)), 0.4);
            }
        }
    }

    [Fact]
    public void The_scan_gains_as_much_as_the_best_of_all_choices()
    {
        const int Cost = 200;
        var random = new Random(1);
        var path = new ScorePath(150);
        for (int trial = 0; trial < 200; trial++)
        {
            int[] cells = [.. Enumerable.Range(0, random.Next(1, 11)).Select(_ => (2 * random.Next(400)) - 451)];
            int[] places = [.. Enumerable.Range(0, 150).OrderBy(_ => random.Next()).Take(cells.Length).Order()];
            int Gain(int choice) => Enumerable.Range(0, cells.Length + 1).Sum(i =>
                (((choice >> i) & 1) == 1 ? cells[i] : 0)
                - ((((choice ^ (choice << 1)) >> i) & 1) * (i == 0 || i == cells.Length ? 0 : Cost)));
            Array.Clear(path.Scores);
            places.Zip(cells).ToList().ForEach(cell => path.Scores[cell.First] = cell.Second);
            path.Sum(150);

            List<ScoredRun> found = [];
            int gain = Math.Max(0, path.BestRuns(Cost, found));

            int chosen = places
                .Select((cell, i) => found.Any(run => run.Start <= cell && cell < run.End) ? 1 << i : 0).Sum();
            Assert.Equal(Enumerable.Range(0, 1 << cells.Length).Max(Gain), gain);
            Assert.Equal(gain, Gain(chosen));
            Assert.All(found, run => Assert.Equal(path.Scores[run.Start..run.End].Sum(), run.Score));
            IEnumerable<int> falls = from end in Enumerable.Range(0, cells.Length + 1)
                                     from start in Enumerable.Range(0, end + 1)
                                     select -cells[start..end].Sum();
            Assert.Equal(falls.Max(), path.GreatestFall());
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
                (int, int) before = EncodedRows.CompareIn(own, other, 0, columns / 3);
                (int, int) after = EncodedRows.CompareIn(own, other, columns / 3, columns);
                Assert.Equal(expected, (before.Item1 + after.Item1, before.Item2 + after.Item2));
            }
        }
    }

    [Fact]
    public void Bytes_are_mapped_as_one_by_one()
    {
        byte[] all = [.. Enumerable.Range(0, 259).Select(symbol => (byte)symbol)];
        static byte Entry(byte symbol) => symbol is > 40 and < 100 or > 250 ? (byte)(symbol * 7) : (byte)0;
        var mapped = new byte[all.Length];

        new ByteMap(Entry).Apply(all, mapped);

        Assert.Equal(all.Select(Entry), mapped);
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

    /// <summary>The jumps if the residues that a column lacks cannot be told apart.</summary>
    private static float[] Lumped(JumpModel model, Func<int, bool> isHeld)
    {
        int[] states = [.. Enumerable.Range(0, model.States)];
        int[] rest = Array.FindAll(states, state => !isHeld(state));
        float[] shares = model.Frequencies;
        return [.. from source in states
                   from target in states
                   let sources = rest.Contains(source) ? rest : [source]
                   let targets = rest.Contains(target) ? rest : [target]
                   let flow = sources.Sum(a => targets.Sum(b => shares[a] * model.Jumps[(a * states.Length) + b]))
                   select flow / sources.Sum(a => shares[a]) * shares[target] / targets.Sum(b => shares[b])];
    }

    /// <summary>The chance of what shows below a node, for each state at it.</summary>
    private static double[] Partial(GuideTree tree, JumpModel model, float[] jumps, int node, Func<int, int> codeOf)
    {
        int[] states = [.. Enumerable.Range(0, model.States)];
        if (node < tree.LeafCount)
        {
            return Array.ConvertAll(states, state => codeOf(node) == 0 || codeOf(node) == state + 1 ? 1.0 : 0);
        }

        double[] Carried(int child)
        {
            double[] below = Partial(tree, model, jumps, child, codeOf);
            double none = 1 / (1.0 + tree.Lengths[child]), some = 1 - none;
            return Array.ConvertAll(states, from => states.Sum(to => below[to] * ((from == to ? none : 0)
                + (none * some * jumps[(from * states.Length) + to]) + (some * some * model.Frequencies[to]))));
        }

        return [.. Carried(tree.Children[node].Left).Zip(Carried(tree.Children[node].Right), (a, b) => a * b)];
    }
}
