using Gleaner.Alignments;

namespace Gleaner.Benchmarks.Commands;

/// <summary>What judging each locus by the others adds to the default run.</summary>
internal static class AcrossSuite
{
    private const int Columns = 500;

    // Loci are cut from one long alignment, so that they share a tree.
    private const int LociOfOneAlignment = 100;

    public static void Run(Workspace workspace)
    {
        Table.Begin("Comparing the loci", "Loci", "`--across none`", "Default", "Added");
        foreach (string input in MainJobSuite.Folders)
        {
            Compare(workspace, $"`{input}`", Workspace.Shared(input));
        }

        foreach ((int loci, int taxa) in ((int, int)[])[(500, 100), (5000, 100), (1000, 1000)])
        {
            Alignment all = Simulated.Locus(taxa, Columns * LociOfOneAlignment, SequenceType.Dna);
            for (int locus = 0; locus < loci; locus++)
            {
                int start = locus % LociOfOneAlignment * Columns;
                workspace.Write($"across/locus{locus}.fasta", all.Slice(new ColumnRange(start, start + Columns)));
            }

            string folder = Path.Combine(workspace.Folder, "across");
            Compare(workspace, $"{loci:N0} of {taxa:N0} taxa", folder);
            Directory.Delete(folder, recursive: true);
        }
    }

    private static void Compare(Workspace workspace, string name, string folder)
    {
        Timing?[] timings = Timing.InTurn(
            workspace,
            Timing.Call(workspace, Workspace.Gleaner, "run", folder, "--across", "none"),
            Timing.Call(workspace, Workspace.Gleaner, "run", folder));
        (Timing without, Timing with) = (timings[0]!, timings[1]!);
        Table.Row(name, $"{without}", $"{with}", $"{(with.Seconds / without.Seconds) - 1:0%}");
    }
}
