using CsCheck;
using Gleaner.Alignments;
using Gleaner.Splitting;

namespace Gleaner.Tests.Splitting;

public sealed class AncestorAlignerTests
{
    private const double Branch = 0.2;

    private static readonly SplitSettings Settings = new() { InputOdds = 1, PoorStretch = double.MaxValue };

    [Theory]
    [InlineData(SequenceType.Dna, false, 1e-5)]
    [InlineData(SequenceType.Protein, false, 1e-5)]
    [InlineData(SequenceType.Dna, true, 1e-4)]
    [InlineData(SequenceType.Protein, true, 1e-4)]
    public void It_agrees_with_a_list_of_all_alignments(SequenceType type, bool quick, double error) => Gen.Int.Holds(
        seed =>
        {
            var random = new Random(seed);
            var model = SiteModel.Of(Alphabet.Of(type));
            (Ancestor one, Ancestor other) = (Draw(random, model, 1, 3), Draw(random, model, 4, 11));
            (one, other) = random.Next(4) == 0 ? (other, one) : (one, other);
            (Pairing[] Pairs, double Odds)[] all = [.. Alignments(model, one, other, 0, 0, 'M')];
            double total = all.Sum(path => path.Odds);
            Dictionary<Pairing, double> posteriors = all
                .SelectMany(path => path.Pairs, (path, pair) => (pair, path.Odds))
                .GroupBy(entry => entry.pair, entry => entry.Odds / total)
                .ToDictionary(pair => pair.Key, pair => pair.Sum());
            using var aligner = new AncestorAligner(model, Settings, quick);

            List<Pairing> found = aligner.Align(one, other);

            Assert.Equal(
                posteriors.Where(pair => pair.Key.One == pair.Key.Other).Sum(pair => pair.Value),
                aligner.InputSupport,
                error);
            double best = all.Max(path => path.Pairs.Sum(pair => posteriors[pair]));
            Assert.Equal(best, found.Sum(posteriors.GetValueOrDefault), error);
        },
        cases: 30);

    [Theory]
    [InlineData(SequenceType.Dna)]
    [InlineData(SequenceType.Protein)]
    public void The_diagonals_give_the_probabilities_of_the_rows_on_long_relatives(SequenceType type) => Gen.Int.Holds(
        seed =>
        {
            var random = new Random(seed);
            var model = SiteModel.Of(Alphabet.Of(type));
            uint[] root = [.. Enumerable.Range(0, 900).Select(_ => 1u << random.Next(Alphabet.Of(type).Size))];
            Ancestor Descendant()
            {
                int gap = random.Next(root.Length);
                int[] sites = [.. Enumerable.Range(0, root.Length)
                    .Where(site => random.Next(40) > 0 && (site < gap || site >= gap + 7))];
                return Leaf(model, sites, [.. sites.Select(site => random.Next(10) > 0 ? root[site] : root[0])]);
            }

            (Ancestor one, Ancestor other, JoinSide left, JoinSide right) = (Descendant(), Descendant(), new(), new());
            JoinSide.Match(left, one, right, other);
            left.Price(other, 0.01, SplitSettings.Default);
            right.Price(one, 0.01, SplitSettings.Default);
            var rows = new PairHmm(left, right, model, SplitSettings.Default);
            using var diagonals = new DiagonalHmm(left, right, model, SplitSettings.Default);

            Assert.True(rows.TrySolve(one, other) && diagonals.TrySolve(one, other));
            Assert.All(
                Enumerable.Range(0, one.Count).Where(i => left.Partners[i] >= 0),
                i => Assert.Equal(rows.Posterior(i, left.Partners[i]), diagonals.Posterior(i, left.Partners[i]), 1e-3));
            double Gain(IPairHmm hmm)
            {
                List<Pairing> path = [];
                hmm.Trace(path);
                return path.Where(step => step is ( >= 0, >= 0)).Sum(step => rows.Posterior(step.One, step.Other));
            }

            Assert.Equal(Gain(rows), Gain(diagonals), 1e-2);
        },
        cases: 10);

    private static Ancestor Draw(Random random, SiteModel model, int fewest, int most)
    {
        int[] sites = [.. Enumerable.Range(0, random.Next(fewest, most + 1))];
        return Leaf(model, sites, [.. sites.Select(_ => 1u << random.Next(4))]);
    }

    private static Ancestor Leaf(SiteModel model, int[] sites, uint[] residues)
    {
        var leaf = new Ancestor(model.States);
        leaf.Reset(sites.Length, new(0, 1000));
        Array.ConvertAll(sites, site => new AncestralSite(site, 0)).CopyTo(leaf.Sites);
        model.Observe(residues, leaf);
        leaf.Branch = Branch;
        model.Carry(leaf);
        return leaf;
    }

    /// <summary>Every way to go on from some sites of each, after a step of the given kind.</summary>
    private static IEnumerable<(Pairing[], double)> Alignments(
        SiteModel model, Ancestor one, Ancestor other, int i, int j, char last)
    {
        (bool hasOne, bool hasOther) = (i < one.Count, j < other.Count);
        IEnumerable<(Pairing[], double)> Gap(char kind, int nextOne, int nextOther)
        {
            double odds =
                last == kind ? Settings.Extension : Settings.IndelRate * 2 * Branch * (1 - Settings.Extension);
            return Alignments(model, one, other, nextOne, nextOther, kind)
                .Select(rest => (rest.Item1, rest.Item2 * odds));
        }

        IEnumerable<(Pairing[], double)> Paired()
        {
            double odds = Enumerable.Range(0, model.States)
                .Sum(state => model.Priors[state] * one.Line(state)[i] * other.Line(state)[j]);
            return Alignments(model, one, other, i + 1, j + 1, 'M')
                .Select(rest => ((Pairing[])[new(i, j), .. rest.Item1], rest.Item2 * odds));
        }

        return !hasOne && !hasOther
            ? [([], 1)]
            :
            [
                .. hasOne && hasOther ? Paired() : [],
                .. hasOne ? Gap('X', i + 1, j) : [],
                .. hasOther ? Gap('Y', i, j + 1) : [],
            ];
    }
}
