using System.Diagnostics;
using Gleaner.Alignments;
using Gleaner.Formats;

namespace Gleaner.Benchmarks.Commands;

/// <summary>One locus to a process, as pipelines call a cleaner.</summary>
internal static class PipelineSuite
{
    private const int Rows = 50;
    private const int Columns = 1000;

    private static readonly string[] Sets =
        ["genes/ants", "genes/honeysuckles", "genes/rhodobacters", "genes/springtails", "groups/angiosperms/loci"];

    public static void Run(Workspace workspace)
    {
        Table.Begin("One locus to a process", "Locus", "`clean`", "trimAl `-automated1`", "ClipKIT", "Python adds");
        foreach (string set in Sets)
        {
            Alignment locus = Directory.GetFiles(Workspace.Shared(set)).Order(StringComparer.Ordinal)
                .Select(file => AlignmentFile.Read(file).Alignment)
                .MinBy(Unlikeness)!;
            string input = locus.Source!;
            Timing ours = Timing.OfGleaner(workspace, "clean", input);
            Table.Row(
                $"`{set}/{Path.GetFileName(input)}`, {locus.RowCount} × {locus.ColumnCount:N0}",
                $"{ours}",
                ours.Against(Timing.OfPeer(workspace, "trimal", "-in", input, "-out", workspace.Output, "-automated1")),
                ours.Against(Timing.OfPeer(workspace, "clipkit", input, "-o", workspace.Output)),
                PythonsShare(input));
        }
    }

    private static double Unlikeness(Alignment locus) =>
        Math.Abs(Math.Log((double)locus.RowCount / Rows)) + Math.Abs(Math.Log((double)locus.ColumnCount / Columns));

    private static string PythonsShare(string input)
    {
        if (Workspace.OnPath("python3") is not { } python)
        {
            return "not found";
        }

        using Process process = Process.Start(new ProcessStartInfo(python, ["python/benchmarks/call.py", input])
        {
            RedirectStandardOutput = true,
            Environment = { ["GLEANER_EXECUTABLE"] = Workspace.Gleaner, ["PYTHONPATH"] = "python" },
        })!;
        string printed = process.StandardOutput.ReadToEnd().Trim();
        process.WaitForExit();
        return process.ExitCode == 0 ? printed : throw new InvalidOperationException("the Python call failed");
    }
}
