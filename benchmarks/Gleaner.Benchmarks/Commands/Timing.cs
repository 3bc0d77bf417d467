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
        Of(workspace, Call(workspace, Workspace.Gleaner, arguments)!);

    /// <summary>The same by the earlier release that GLEANER_RELEASED names; null without one.</summary>
    public static Timing? OfReleased(Workspace workspace, params string[] arguments) =>
        InTurn(workspace, Call(workspace, Workspace.Released, arguments))[0];

    /// <summary>A program on PATH; null where it is not installed.</summary>
    public static Timing? OfPeer(Workspace workspace, string program, params string[] arguments) =>
        Workspace.OnPath(program) is { } path ? Of(workspace, [path, .. arguments]) : null;

    public static Timing Of(Workspace workspace, params string[] command) => InTurn(workspace, command)[0]!;

    /// <summary>The command line of a release of Gleaner; null without that release.</summary>
    public static string[]? Call(Workspace workspace, string? executable, params string[] arguments) =>
        executable is null ? null : [executable, .. arguments, "--quiet", "--out", workspace.Output];

    /// <summary>
    /// Times commands that take turns, so that a busy spell of the machine does not change their ratios. The first
    /// round warms the cache and measures memory. It is the timed one too only for a command that is long.
    /// </summary>
    public static Timing?[] InTurn(Workspace workspace, params string[]?[] commands)
    {
        Timing?[] first = Array.ConvertAll(commands, command => command is null ? null : Measured(workspace, command));
        double toSpend = SecondsToSpend * commands.Length;
        int[] repeated = [.. Enumerable.Range(0, commands.Length).Where(i => first[i]?.Seconds <= toSpend)];
        List<double>[] times = Array.ConvertAll(commands, _ => new List<double>());
        double rounds = toSpend / repeated.Select(i => first[i]!.Seconds).DefaultIfEmpty(toSpend).Average();
        for (int round = 0; round < (int)Math.Min(MostRuns, rounds); round++)
        {
            Array.ForEach(repeated, i => times[i].Add(RunOnce(workspace, commands[i]!)));
        }

        return [.. first.Zip(times, (once, all) =>
            all is [] ? once : once! with { Seconds = all.Order().ElementAt(all.Count / 2) })];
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

    private static Timing Measured(Workspace workspace, string[] command)
    {
        if (!OperatingSystem.IsLinux() || Workspace.OnPath("time") is not { } gnuTime)
        {
            return new Timing(RunOnce(workspace, command), double.NaN);
        }

        string peakFile = Path.Combine(workspace.Folder, "peak");
        double seconds = RunOnce(workspace, [gnuTime, "-f", "%M", "-o", peakFile, .. command]);
        return new Timing(seconds, double.Parse(File.ReadAllText(peakFile), CultureInfo.InvariantCulture) * 1024 / 1e6);
    }
}
