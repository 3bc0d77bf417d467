namespace Gleaner.Benchmarks.Commands;

/// <summary>What the cleaning costs or saves in the tree search that follows it.</summary>
internal static class SearchSuite
{
    private const int MostLoci = 6;

    private static readonly string[] Groups =
    [
        "groups/turtles/loci", "genes/fishes", "groups/angiosperms/loci", "genes/wasps", "groups/fusaria/loci",
        "genes/ants", "genes/honeysuckles", "groups/snailfishes/loci", "genes/springtails", "genes/rhodobacters",
        "loci",
    ];

    public static void Run(Workspace workspace)
    {
        Table.Begin("IQ-TREE's quick gene trees", "Loci", "Uncleaned", "After `run`");
        if (Workspace.OnPath("iqtree2") is null)
        {
            Table.Row("iqtree2 was not found", "", "");
            return;
        }

        var ratios = new List<double>();
        foreach (string group in Groups)
        {
            string[] all = [.. Directory.GetFiles(Workspace.Shared(group)).Order(StringComparer.Ordinal)];
            int count = Math.Min(MostLoci, all.Length);
            string[] loci = [.. Enumerable.Range(0, count).Select(i => all[i * all.Length / count])];
            double untouched = Search(workspace, [.. loci, "--mask", "none", "--regions", "none"]);
            double cleaned = Search(workspace, loci);
            ratios.Add(cleaned / untouched);
            Table.Row(
                $"{count} of `{group}`", Table.Time(untouched), $"{Table.Time(cleaned)} ({Table.Times(ratios[^1])})");
        }

        Table.Row("Mean of the groups", "", Table.Times(ratios.Average()));
    }

    private static double Search(Workspace workspace, string[] arguments)
    {
        Timing.RunOnce(
            workspace,
            [Workspace.Gleaner, "run", .. arguments, "--for", "iqtree", "--gene-trees", "--out", workspace.Output]);
        return Timing.Execute(workspace, ["sh", Path.Combine(workspace.Output, "genes", "run.sh"), "-fast"]);
    }
}
