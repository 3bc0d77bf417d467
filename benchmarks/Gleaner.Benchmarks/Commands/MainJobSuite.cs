using Gleaner.Alignments;

namespace Gleaner.Benchmarks.Commands;

internal static class MainJobSuite
{
    public static readonly string[] Folders =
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
    ];

    private static readonly string[] Alignments =
    [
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
        foreach (string input in Folders.Concat(Alignments))
        {
            string[] run = ["run", Workspace.Shared(input), "--threads"];
            Timing?[] timings = Timing.InTurn(
                workspace,
                Timing.Call(workspace, Workspace.Gleaner, [.. run, "2"]),
                Timing.Call(workspace, Workspace.Gleaner, [.. run, "1"]),
                Timing.Call(workspace, Workspace.Gleaner, [.. run, "2", "--for", "none"]),
                Timing.Call(workspace, Workspace.Released, [.. run, "2"]),
                TrimAl(workspace, Workspace.Shared(input)));
            string shares = PassShares.Of(Workspace.Shared(input), workspace);
            Table.Row([$"`{input}`", $"{timings[0]}", .. timings[1..].Select(timings[0]!.Against), shares]);
        }
    }

    public static void AtScale(Workspace workspace)
    {
        Table.Begin("The main job at scale", "Work", "Result");
        ManyRows(workspace);
        ManyLoci(workspace);
    }

    /// <summary>trimAl has one thread and takes one file, so two of it run side by side.</summary>
    private static string[]? TrimAl(Workspace workspace, string input)
    {
        const string EachFile = """
            mkdir "$2" && find "$1" -type f -print0 |
                xargs -0 -P 2 -I {} sh -c 'exec trimal -in "$1" -out "$2/${1##*/}" -automated1' sh {} "$2"
            """;
        return Workspace.OnPath("trimal") is null || input.EndsWith(".nex", StringComparison.Ordinal)
            ? null
            : ["sh", "-c", EachFile, "sh", input, workspace.Output];
    }

    private static void ManyRows(Workspace workspace)
    {
        string[]? Rows(int rows) => Timing.Call(
            workspace,
            Workspace.Gleaner,
            "run",
            workspace.Write($"{rows}.fasta", Simulated.Locus(rows, 1400, SequenceType.Dna)));

        Timing?[] timings = Timing.InTurn(workspace, Rows(2000), Rows(20_000));
        (Timing few, Timing many) = (timings[0]!, timings[1]!);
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
