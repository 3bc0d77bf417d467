using System.Diagnostics;
using System.Globalization;

namespace Gleaner.Benchmarks.Commands;

/// <summary>The time and peak memory of a whole process, start-up included.</summary>
/// <param name="Seconds">The median wall time.</param>
/// <param name="Megabytes">The peak resident memory; NaN without GNU time.</param>
internal sealed record Timing(double Seconds, double Megabytes)
{
    private const double SecondsToSpend = 3;
    private const int MostRuns = 31;

    public static Timing OfGleaner(Workspace workspace, params string[] arguments) =>
        Of(workspace, [Workspace.Gleaner, .. arguments, "--quiet", "--out", workspace.Output]);

    /// <summary>The same by the earlier release that GLEANER_RELEASED names; null without one.</summary>
    public static Timing? OfReleased(Workspace workspace, params string[] arguments) =>
        Workspace.Released is { } released
            ? Of(workspace, [released, .. arguments, "--quiet", "--out", workspace.Output])
            : null;

    /// <summary>A program on PATH; null where it is not installed.</summary>
    public static Timing? OfPeer(Workspace workspace, string program, params string[] arguments) =>
        Workspace.OnPath(program) is { } path ? Of(workspace, [path, .. arguments]) : null;

    /// <summary>
    /// The first run warms the cache and measures memory. It is the timed run too only where it is long.
    /// </summary>
    public static Timing Of(Workspace workspace, params string[] command)
    {
        string peakFile = Path.Combine(workspace.Folder, "peak");
        string? gnuTime = OperatingSystem.IsLinux() ? Workspace.OnPath("time") : null;
        string[] measured = gnuTime is null ? command : [gnuTime, "-f", "%M", "-o", peakFile, .. command];
        double first = RunOnce(workspace, measured);
        double[] times = [.. Enumerable.Range(0, (int)Math.Min(MostRuns, SecondsToSpend / first))
            .Select(_ => RunOnce(workspace, command))
            .DefaultIfEmpty(first)
            .Order()];
        return new(
            times[times.Length / 2],
            gnuTime is null
                ? double.NaN
                : double.Parse(File.ReadAllText(peakFile), CultureInfo.InvariantCulture) * 1024 / 1e6);
    }

    /// <summary>A peer's timing with its ratio to ours, or a note that it is not installed.</summary>
    public string Against(Timing? peer) =>
        peer is null ? "not found" : $"{peer} ({Table.Times(peer.Seconds / Seconds)})";

    public string GrowthTo(Timing larger) =>
        $"{Table.Times(larger.Seconds / Seconds)} time, {Table.Times(larger.Megabytes / Megabytes)} memory";

    public override string ToString() => Table.Time(Seconds) + (double.IsNaN(Megabytes) ? "" : $", {Megabytes:N0} MB");

    public static double RunOnce(Workspace workspace, string[] command)
    {
        workspace.ClearOutput();
        return Execute(workspace, command);
    }

    /// <summary>The seconds that a command takes, on whatever output is there.</summary>
    public static double Execute(Workspace workspace, string[] command)
    {
        long start = Stopwatch.GetTimestamp();
        using Process process = Process.Start(new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = workspace.Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        process.StandardOutput.BaseStream.CopyTo(Stream.Null);
        process.WaitForExit();
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        // BMGE 1.12 returns 0 even when it fails, so a run counts only if it wrote something.
        return process.ExitCode == 0 && Path.Exists(workspace.Output)
            ? seconds
            : throw new InvalidOperationException($"{string.Join(' ', command)} failed: {errors.Result}");
    }
}
