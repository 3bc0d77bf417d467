using Gleaner.Alignments;

namespace Gleaner.Benchmarks.Commands;

internal static class MainJobSuite
{
    private static readonly string[] Inputs =
    [
        "alignments/physciaceae_ITS_54.nex",
        "alignments/piper_ITS_575.nex",
        "alignments/legume_ITS_1908.fasta",
        "loci",
        "genes/fishes",
        "genes/honeysuckles",
        "genes/wasps",
        "groups/angiosperms/loci",
        "groups/snailfishes/loci",
        "groups/turtles/loci",
    ];

    public static void Run(Workspace workspace)
    {
        Table.Begin("The main job", "`run`", "Two threads", "One thread", "The earlier release");
        foreach (string input in Inputs)
        {
            Timing usual = Timing.OfGleaner(workspace, "run", Workspace.Shared(input), "--threads", "2");
            Timing alone = Timing.OfGleaner(workspace, "run", Workspace.Shared(input), "--threads", "1");
            Timing? earlier = Timing.OfReleased(workspace, "run", Workspace.Shared(input), "--threads", "2");
            Table.Row($"`{input}`", $"{usual}", usual.Against(alone), usual.Against(earlier));
        }
    }

    public static void AtScale(Workspace workspace)
    {
        Table.Begin("The main job at scale", "Work", "Result");
        ManyRows(workspace);
        ManyLoci(workspace);
    }

    private static void ManyRows(Workspace workspace)
    {
        Timing Rows(int rows) => Timing.OfGleaner(
            workspace, "run", workspace.Write("rows.fasta", Simulated.Locus(rows, 1400, SequenceType.Dna)));

        Timing few = Rows(2000), many = Rows(20_000);
        Table.Row("20,000 rows of 1,400", $"{many}; from 2,000: {few.GrowthTo(many)}");
    }

    private static void ManyLoci(Workspace workspace)
    {
        string[] command = ["run", "loci", "--for", "iqtree"];
        Timing Loci(int from, int to)
        {
            for (int locus = from; locus < to; locus++)
            {
                workspace.Write($"loci/{locus}.fasta", Simulated.Locus(100, 500, SequenceType.Dna, seed: locus));
            }

            return Timing.OfGleaner(workspace, [.. command, "--gene-trees"]);
        }

        Timing few = Loci(0, 500), many = Loci(500, 5000);
        Table.Row("5,000 loci of 100 x 500, `--for iqtree --gene-trees`", $"{many}; from 500: {few.GrowthTo(many)}");
        Table.Row(
            "The same, with `--mask none`",
            $"{Timing.OfGleaner(workspace, [.. command, "--gene-trees", "--mask", "none"])}");
        Table.Row("The earlier release, without gene trees", many.Against(Timing.OfReleased(workspace, command)));
    }
}
