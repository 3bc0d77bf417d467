using System.Globalization;

namespace Gleaner.Evaluation.Simulation;

/// <summary>A clade with the branch that leads to it. Taxa are named T1, T2 and so on.</summary>
internal sealed record Tree(string Name, double Length, params Tree[] Children)
{
    /// <summary>The row of a taxon in the simulated alignments.</summary>
    public int Row => int.Parse(Name[1..], CultureInfo.InvariantCulture) - 1;

    /// <summary>
    /// Joins random pairs, which gives the shapes of a pure-birth process. There is no clock: branch lengths are
    /// gamma-distributed with shape 2, so that few are too short for any method to find, unless more are asked for.
    /// </summary>
    public static Tree Draw(int taxa, double meanBranch, Random random, ShortBranches? more = null)
    {
        double Branch() => -meanBranch / 2 * Math.Log((1 - random.NextDouble()) * (1 - random.NextDouble()));
        List<Tree> clades = [.. Enumerable.Range(1, taxa).Select(taxon => new Tree($"T{taxon}", Branch()))];
        Tree Take()
        {
            Tree clade = clades[random.Next(clades.Count)];
            clades.Remove(clade);
            return clade;
        }

        while (clades.Count > 3)
        {
            clades.Add(new Tree("", Branch() * (more?.Factor(random) ?? 1), Take(), Take()));
        }

        return new Tree("", 0, [.. clades]);
    }

    /// <summary>The same taxa with no shared history, each as far from the root as it is here.</summary>
    public Tree Star() => new("", 0, [.. Leaves(0)]);

    /// <summary>The rows of its taxa, from left to right.</summary>
    public IEnumerable<int> Rows() => Leaves(0).Select(leaf => leaf.Row);

    public string Newick(double scale = 1) => Phylogeny.Newick.Write(Scaled(scale), "F8");

    private IEnumerable<Tree> Leaves(double depth) => Children.Length == 0
        ? [this with { Length = depth + Length }]
        : Children.SelectMany(child => child.Leaves(depth + Length));

    private Phylogeny.Tree Scaled(double scale) =>
        new(Name, Length * scale, [.. Children.Select(child => child.Scaled(scale))]);
}
