using System.Numerics;
using Gleaner.Evaluation.RealLoci;
using Gleaner.Phylogeny;
using Gleaner.Trees.Comparing;
using static Gleaner.Evaluation.Across.Judging;

namespace Gleaner.Evaluation.Across;

/// <summary>
/// What masking the contradicted rows does to gene trees and to the species tree, beside the removal of as many rows
/// at random from the same loci. The species tree joins the taxa's mean numbers of branches apart in the gene trees
/// (Liu and Yu 2011), and its standard error comes from drawing the loci anew.
/// </summary>
internal static class TreeEffects
{
    private const int Bootstraps = 100;

    public static void Run(IEnumerable<LocusSet> sets, WorkContext work) => Markdown.Table(
        "The change from masking within each locus alone. A split lost with a row counts as missed.",
        ["Group", "Loci", "Rows removed", "Gene trees: percent missed", "Misfit", "Species tree: percent missed"],
        sets.SelectMany(set => Measure(set, work)));

    private static IEnumerable<string[]> Measure(LocusSet set, WorkContext work)
    {
        Locus[] loci = [.. set.Read(Part.All)];
        HashSet<(int Locus, int Row)> masked = Compare([.. loci.Select(locus => locus.Alignment)], work).Masked();
        if (masked.Count == 0)
        {
            yield return [set.Name, $"{loci.Length}", "None", "0", "0", "0"];
            yield break;
        }

        var random = new Random(1001);
        HashSet<(int, int)> drawn = [.. masked.CountBy(row => row.Locus).OrderBy(locus => locus.Key).SelectMany(locus =>
            Enumerable.Range(0, loci[locus.Key].Alignment.RowCount).OrderBy(_ => random.Next()).Take(locus.Value)
                .Select(row => (locus.Key, row)))];
        string[] Trees(HashSet<(int, int)> removed)
        {
            var trees = new string[loci.Length];
            work.For(loci.Length, index => trees[index] = TreeSearch.IqTree.Infer(
                Matrix.Of(Without(Masked(loci[index].Alignment), row => removed.Contains((index, row))))).Newick);
            return trees;
        }

        string[] before = Trees([]);
        foreach ((string name, HashSet<(int, int)> rows) in new[] { ("as judged", masked), ("at random", drawn) })
        {
            string[] after = Trees(rows);
            string Change(Func<TreeScore, double> figure)
            {
                double[] Figures(string[] trees) => [.. loci.Zip(trees, (locus, tree) => figure(locus.Score(tree)))];
                var change = Estimate.OfDifference(Figures(after), Figures(before));
                return double.IsNaN(change.Mean) ? "–" : $"{change}";
            }

            yield return
            [
                set.Name, $"{loci.Length}", $"{rows.Count} {name}", Change(score => score.Missed),
                Change(score => score.Misfit), $"{OfSpeciesTree(loci, before, after)}",
            ];
        }
    }

    private static Estimate OfSpeciesTree(Locus[] loci, string[] before, string[] after)
    {
        Locus all = loci[0] with { Taxa = loci.Aggregate(BigInteger.Zero, (taxa, locus) => taxa | locus.Taxa) };
        int[] taxa = [.. TreeSplits.Members(all.Taxa)];
        double[][] Apart(string[] trees) => Array.ConvertAll(trees, tree => BranchesApart(tree, taxa));
        (double[][] first, double[][] second) = (Apart(before), Apart(after));
        double Change(int[] sample) =>
            all.Score(Join(second, sample, taxa)).Missed - all.Score(Join(first, sample, taxa)).Missed;

        var random = new Random(1001);
        int[] every = [.. Enumerable.Range(0, loci.Length)];
        var drawn =
            Estimate.Of(Enumerable.Range(0, Bootstraps).Select(_ => Change(random.GetItems(every, every.Length))));
        return new Estimate(Change(every), drawn.StandardError * Math.Sqrt(Bootstraps));
    }

    /// <summary>The square of the branches between the taxa in a tree; 0 where it lacks one of them.</summary>
    private static double[] BranchesApart(string newick, int[] taxa)
    {
        Tree unit = Newick.Parse(newick).Fold<Tree>((clade, within) => new Tree(clade.Label, 1, within));
        var splits = TreeSplits.Of(unit, name => Array.IndexOf(taxa, Number(name.AsSpan(1))));
        int[] present = [.. TreeSplits.Members(splits.Taxa)];
        var square = new double[taxa.Length * taxa.Length];
        IEnumerable<(int, int)> pairs = present.SelectMany((a, place) => present.Take(place).Select(b => (a, b)));
        foreach (((int a, int b), double path) in pairs.Zip(splits.PathLengths(splits.Taxa)))
        {
            (square[(a * taxa.Length) + b], square[(b * taxa.Length) + a]) = (path, path);
        }

        return square;
    }

    private static string Join(double[][] apart, int[] sample, int[] taxa)
    {
        double Mean(int pair) =>
            sample.Select(locus => apart[locus][pair]).Where(path => path > 0).DefaultIfEmpty().Average();
        var joined = new NeighbourJoining(
            [.. taxa.Select((_, a) => taxa.Select((_, b) => (float)Mean((a * taxa.Length) + b)).ToArray())]);
        string Text(int node) => node < taxa.Length
            ? $"T{taxa[node]}"
            : $"({Text(joined.Children[node].Left)},{Text(joined.Children[node].Right)})";
        return Text(joined.Children.Length - 1) + ";";
    }
}
