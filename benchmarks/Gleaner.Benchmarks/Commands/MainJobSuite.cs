using Gleaner.Alignments;

namespace Gleaner.Benchmarks.Commands;

internal static class MainJobSuite
{
    private static readonly string[] Inputs =
    [
        "loci",
        "genes/ants",
        "genes/rhodobacters",
        "genes/springtails",
        "genes/wasps",
        "genes/fishes",
        "genes/honeysuckles",
        "groups/angiosperms/loci",
        "groups/fusaria/loci",
        "groups/snailfishes/loci",
        "groups/turtles/loci",
        "alignments/physciaceae_ITS_54.nex",
        "alignments/piper_ITS_575.nex",
        "alignments/legume_ITS_1908.fasta",
        "alignments/protein_687.fasta",
        "alignments/protein_supermatrix_22.fasta",
    ];

    public static void Run(Workspace workspace)
    {
        Table.Begin(
            "The main job",
            "`run`",
            "Two threads",
            "One thread",
            "`--for none`",
            "The earlier release",
            "trimAl `-automated1`",
            PassShares.Heading);
        foreach (string input in Inputs)
        {
            string[] run = ["run", Workspace.Shared(input), "--threads"];
            Timing usual = Timing.OfGleaner(workspace, [.. run, "2"]);
            Table.Row(
                $"`{input}`",
                $"{usual}",
                usual.Against(Timing.OfGleaner(workspace, [.. run, "1"])),
                usual.Against(Timing.OfGleaner(workspace, [.. run, "2", "--for", "none"])),
                usual.Against(Timing.OfReleased(workspace, [.. run, "2"])),
                usual.Against(TrimAl(workspace, Workspace.Shared(input))),
                PassShares.Of(Workspace.Shared(input), workspace));
        }
    }

    public static void AtScale(Workspace workspace)
    {
        Table.Begin("The main job at scale", "Work", "Result");
        ManyRows(workspace);
        ManyLoci(workspace);
    }

    /// <summary>trimAl has one thread and takes one file, so two of it run side by side.</summary>
    private static Timing? TrimAl(Workspace workspace, string input)
    {
        const string EachFile = """
            mkdir "$2" && find "$1" -type f -print0 |
                xargs -0 -P 2 -I {} sh -c 'exec trimal -in "$1" -out "$2/${1##*/}" -automated1' sh {} "$2"
            """;
        return Workspace.OnPath("trimal") is null || input.EndsWith(".nex", StringComparison.Ordinal)
            ? null
            : Timing.Of(workspace, "sh", "-c", EachFile, "sh", input, workspace.Output);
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
        Timing Loci(int from, int to)
        {
            for (int locus = from; locus < to; locus++)
            {
                workspace.Write($"loci/{locus}.fasta", Simulated.Locus(100, 500, SequenceType.Dna, seed: locus));
            }

            return Timing.OfGleaner(workspace, "run", "loci");
        }

        Timing few = Loci(0, 500), many = Loci(500, 5000);
        Table.Row("5,000 loci of 100 x 500", $"{many}; from 500: {few.GrowthTo(many)}");
        Directory.Move(workspace.Output, Path.Combine(workspace.Folder, "batch"));
        Table.Row("`concat` of that result", $"{Timing.OfGleaner(workspace, "concat", "batch")}");
        Table.Row("The earlier release on those loci", many.Against(Timing.OfReleased(workspace, "run", "loci")));
    }
}
