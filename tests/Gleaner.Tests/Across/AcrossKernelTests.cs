using CsCheck;
using Gleaner.Across;
using Gleaner.Alignments;
using Gleaner.Phylogeny;

namespace Gleaner.Tests.Across;

/// <summary>The packed and the incremental computations, against plain slow ones.</summary>
public class AcrossKernelTests
{
    [Fact]
    public void Packed_rows_differ_where_their_letters_do() => Gen.Int.Holds(
        seed =>
        {
            var random = new Random(seed);
            Alphabet alphabet = random.Next(2) == 0 ? Alphabet.Dna : Alphabet.Protein;
            int columns = random.Next(1, 200);
            string[] rows = [.. Enumerable.Range(0, random.Next(3, 300))
                .Select(_ => random.GetString(alphabet.Residues + new string('-', 2 * alphabet.Size), columns))];
            var sites = new VariableSites(
                Array.ConvertAll(rows, row => EncodedRows.Encode([.. row.Select(cell => (byte)cell)], alphabet.Type)),
                alphabet.Type);

            int[] held = [.. Enumerable.Range(0, columns)
                .Where(column => rows.Count(row => row[column] != '-') >= Math.Max(3, rows.Length / 4.0))];
            Assert.Equal(held.Length, sites.Sites);
            Assert.Equal(
                held.Count(column =>
                    rows[0][column] != '-' && rows[1][column] != '-' && rows[0][column] != rows[1][column]),
                sites.Compare(0, 1).Differing);
        },
        cases: 40);

    [Fact]
    public void Rows_that_share_only_conserved_columns_do_not_look_closer()
    {
        // A star: every row has its own changes, twenty times as many in the second half as in the first.
        var random = new Random(1);
        bool Changes(int column) => random.NextDouble() < (column < 4000 ? 0.01 : 0.2);
        string[] rows = [.. Enumerable.Range(0, 40).Select(row => string.Concat(Enumerable.Range(0, 8000)
            .Select(column => column >= 4000 && row < 10 ? '-' : Changes(column) ? "CGT"[random.Next(3)] : 'A')))];
        var survey = LocusSurvey.Of(
            "locus", Alignment.FromStrings([.. rows.Select((_, row) => $"t{row:00}")], rows, SequenceType.Dna));

        float MeanAmong(int first) => Enumerable.Range(first, 9).Average(row => survey.Distance(row, row + 1));
        Assert.InRange(MeanAmong(0) / MeanAmong(20), 0.8, 1.5);
    }

    [Fact]
    public void A_row_needs_the_branches_that_trying_each_place_anew_gives() => Gen.Int.Holds(
        seed =>
        {
            var random = new Random(seed);
            int count = random.Next(5, 40);
            int[] rows = [.. Enumerable.Range(0, count)];
            var joined = new NeighbourJoining(RandomSquare(count, random));
            float[][] square = RandomSquare(count, random);
            var tree = new BranchSides(joined, rows);
            using var distances = new SideDistances(tree, square, rows);
            int row = random.Next(count);
            using var placer = new RowPlacer(tree, distances);
            placer.Place(random.Next(count));
            Placement place = placer.Place(row);

            int[] others = [.. rows.Where(other => other != row)];
            var rest = new BranchSides(joined, others);
            (int Row, double Weight)[] Weights(int side) => side < others.Length
                ? [(others[side], 1)]
                : [.. Weights(rest.Parts[side].Left).Concat(Weights(rest.Parts[side].Right))
                    .Select(one => (one.Row, one.Weight / 2))];
            double Between((int Row, double Weight)[] first, (int Row, double Weight)[] second) =>
                first.Sum(a => second.Sum(b => a.Weight * b.Weight * square[a.Row][b.Row]));
            double Branch(int side) =>
                (Between([(row, 1)], Weights(side)) + Between([(row, 1)], Weights(rest.Opposite[side]))
                - Between(Weights(side), Weights(rest.Opposite[side]))) / 2;

            int[] sisters = [.. tree.Rows(tree.Parts[tree.Opposite[row]].Left).Order()];
            int home = Enumerable.Range(0, rest.Count)
                .Single(side => Weights(side).Select(one => one.Row).Order().SequenceEqual(sisters));
            Assert.Equal(Branch(home), place.AtHome, 1e-4);

            // A place nearer to home may be preferred for a thousandth of the path.
            Assert.Equal(Enumerable.Range(0, rest.Count).Min(Branch), place.AtBest, 2e-3);
        },
        cases: 60);

    [Fact]
    public void A_cut_tree_keeps_the_paths_between_its_rows() => Gen.Int.Holds(seed =>
    {
        var random = new Random(seed);
        var joined = new NeighbourJoining(RandomSquare(12, random));
        int[] leaves = [.. Enumerable.Range(0, 12).OrderBy(_ => random.Next()).Take(random.Next(3, 13))];
        var tree = new BranchSides(joined, leaves);

        double path = Enumerable.Range(0, tree.Count)
            .Where(side => tree.Rows(side).Contains(0) && !tree.Rows(side).Contains(1)).Sum(side => tree.Lengths[side]);
        Assert.Equal(joined.PathLengths()[leaves[0]][leaves[1]], path, 1e-4);
    });

    private static float[][] RandomSquare(int count, Random random)
    {
        float[][] square = [.. Enumerable.Range(0, count).Select(_ => new float[count])];
        for (int a = 0; a < count; a++)
        {
            for (int b = 0; b < a; b++)
            {
                square[a][b] = 1 + random.NextSingle();
                square[b][a] = square[a][b];
            }
        }

        return square;
    }
}
