using Gleaner.Phylogeny;

namespace Gleaner.Tests.Phylogeny;

internal static class RandomTrees
{
    /// <summary>An unrooted binary tree of the taxa t0, t1 and so on, whose inner labels all differ.</summary>
    public static Tree Draw(Random random, int taxa, double shortest = 0.01, double longest = 0.05)
    {
        double Length() => shortest + ((longest - shortest) * random.NextDouble());
        List<Tree> clades = [.. Enumerable.Range(0, taxa).Select(taxon => new Tree($"t{taxon}", Length()))];
        while (clades.Count > 3)
        {
            Tree[] pair = [.. clades.OrderBy(_ => random.Next()).Take(2)];
            clades = [.. clades.Except(pair), new Tree($"{clades.Count}", Length(), pair)];
        }

        return new Tree("", double.NaN, [.. clades]);
    }

    public static int NumberOf(string tip) => int.Parse(tip[1..], System.Globalization.CultureInfo.InvariantCulture);

    public static TreeSplits SplitsOf(Tree tree) => TreeSplits.Of(tree, NumberOf);

    /// <summary>A row for each taxon, in order, evolved without gaps or rate variation.</summary>
    public static string[] Evolve(Random random, Tree tree, int sites)
    {
        var rows = new Dictionary<Tree, string> { [tree] = random.GetString("ACGT", sites) };
        foreach (Tree parent in Enumerable.Reverse(tree.Clades()))
        {
            foreach (Tree child in parent.Children)
            {
                double redrawn = 1 - Math.Exp(-4 * child.Length / 3);
                rows[child] = string.Concat(
                    rows[parent].Select(cell => random.NextDouble() < redrawn ? "ACGT"[random.Next(4)] : cell));
            }
        }

        return [.. rows.Where(row => row.Key.IsTip).OrderBy(row => NumberOf(row.Key.Label)).Select(row => row.Value)];
    }
}
