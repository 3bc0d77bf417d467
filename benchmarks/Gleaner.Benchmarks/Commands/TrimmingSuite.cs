using Gleaner.Alignments;
using Gleaner.Formats;

namespace Gleaner.Benchmarks.Commands;

internal static class TrimmingSuite
{
    private static readonly (string File, string BmgeType)[] Inputs =
    [
        ("alignments/protein_687.fasta", "AA"),
        ("alignments/protein_supermatrix_22.fasta", "AA"),
        ("alignments/legume_ITS_1908.fasta", "DNA"),
        ("alignments/yeast_rokas2003.fasta", "DNA"),
        ("loci/locus01.fasta", "AA"),
    ];

    private static readonly (string Method, string Original)[] Rules =
    [
        ("gappyout", "trimal"), ("strict", "trimal"), ("strictplus", "trimal"), ("automated1", "trimal"),
        ("smart-gap", "clipkit"), ("kpic", "clipkit"), ("kpic-smart-gap", "clipkit"), ("gblocks", "Gblocks"),
    ];

    public static void Run(Workspace workspace)
    {
        Table.Begin("Trimming", "`trim`", "Gleaner", "trimAl `-gappyout`", "BMGE 1.12");
        foreach ((string file, string type) in Inputs)
        {
            string input = Workspace.Shared(file);
            Timing ours = Timing.OfGleaner(workspace, "trim", input);
            Table.Row(
                Title(file),
                $"{ours}",
                ours.Against(Timing.OfPeer(workspace, "trimal", "-in", input, "-out", workspace.Output, "-gappyout")),
                ours.Against(Timing.OfPeer(workspace, "bmge", "-i", input, "-t", type, "-of", workspace.Output)));
        }

        Table.Begin("Trimming at scale", "Work", "Result");
        Timing loci = Timing.OfGleaner(workspace, ["trim", .. Directory.GetFiles(Workspace.Shared("loci"))]);
        Table.Row("The 40 real loci in one call", $"{loci}");
        Timing Trim(int rows) => Timing.OfGleaner(
            workspace, "trim", workspace.Write("large.fasta", Simulated.Locus(rows, 30_000, SequenceType.Dna)));
        Timing small = Trim(1000), large = Trim(10_000);
        Table.Row("10,000 rows of 30,000 columns", $"{large}; from 1,000 rows: {small.GrowthTo(large)}");
        string yeast = Workspace.Shared("alignments/yeast_rokas2003.fasta");
        Table.Row("Stationary, `yeast_rokas2003`", Stationary(workspace, yeast));
        string skewed = workspace.Write("skewed.fasta", Simulated.SkewedProtein(50, 20_000));
        Table.Row("Stationary, 50 protein rows of 20,000", Stationary(workspace, skewed));
    }

    /// <summary>Each rule of the other trimmers beside its original, on the four large files.</summary>
    public static void RunRules(Workspace workspace)
    {
        Table.Begin("The rules of other trimmers", "`--method`", "Input", "Gleaner", "Its original");
        foreach ((string method, string original) in Rules)
        {
            foreach ((string file, string type) in Inputs[..4])
            {
                string input = Workspace.Shared(file);

                // By default Gblocks allows no gap, and so leaves nothing of a large alignment.
                string[] limits = original == "Gblocks" ? ["--gblocks", "b5=h"] : [];
                Timing ours = Timing.OfGleaner(workspace, ["trim", input, "--method", method, .. limits]);
                Timing? theirs = original switch
                {
                    "trimal" =>
                        Timing.OfPeer(workspace, original, "-in", input, "-out", workspace.Output, $"-{method}"),
                    "clipkit" => Timing.OfPeer(workspace, original, input, "-o", workspace.Output, "-m", method),
                    _ => Gblocks(workspace, input, type),
                };
                Table.Row($"`{method}`", Title(file), $"{ours}", ours.Against(theirs));
            }
        }
    }

    public static void RunAllPairs(Workspace workspace)
    {
        Table.Begin("All pairs of 10,000 rows of 3,000 columns", "Type", "`automated1`", "`strict`");
        foreach (SequenceType type in (SequenceType[])[SequenceType.Dna, SequenceType.Protein])
        {
            string input = workspace.Write("deep.fasta", Simulated.Locus(10_000, 3000, type));
            Timing Trim(string method) => Timing.OfGleaner(workspace, "trim", input, "--method", method);
            Table.Row($"{type}", $"{Trim("automated1")}", $"{Trim("strict")}");
        }
    }

    private static string Title(string file) => $"`{Path.GetFileNameWithoutExtension(file)}`";

    // Gblocks adds an ending to its input's name, so a copy named "outp" gives "output". Its status is 1 on success.
    private static Timing? Gblocks(Workspace workspace, string input, string type)
    {
        if (Workspace.OnPath("Gblocks") is not { } path)
        {
            return null;
        }

        string name = Path.GetFileName(workspace.Output);
        File.WriteAllBytes(workspace.Output[..^2], File.ReadAllBytes(input));
        string[] flags = [$"-e={name[^2..]}", "-p=n", "-b5=h", type == "AA" ? "-t=p" : "-t=d"];
        return Timing.Of(workspace, ["sh", "-c", "\"$@\"; true", "sh", path, name[..^2], .. flags]);
    }

    private static string Stationary(Workspace workspace, string input) =>
        $"{Timing.OfGleaner(workspace, "trim", input, "--method", "stationary")}; "
        + $"{AlignmentFile.Read(workspace.Output).Alignment.ColumnCount:N0} columns stay";
}
