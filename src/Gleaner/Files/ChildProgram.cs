using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace Gleaner.Files;

/// <summary>What a program returned and printed. The output is empty where it went to a stream.</summary>
internal sealed record ChildOutcome(int Status, string Output, string Error);

/// <summary>Another program, such as an aligner or a tree search. It never outlives the work that started it.</summary>
/// <param name="Executable">The full path of its file.</param>
internal sealed record ChildProgram(string Executable)
{
    private const UnixFileMode Runnable =
        UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    // Ends a process and its descendants once its own input closes, as it does when we are killed.
    private const string Watchdog = """
        trap '' INT TERM HUP QUIT
        end() { kill -STOP "$1"; for child in $(pgrep -P "$1"); do end "$child"; done; kill -KILL "$1"; }
        read -r _ || end "$1" 2>/dev/null
        """;

    private static readonly TimeSpan SignalDelay = TimeSpan.FromSeconds(0.5);

    /// <summary>Variables of the environment to set for it.</summary>
    public IReadOnlyDictionary<string, string> Variables { get; init; } = new Dictionary<string, string>();

    /// <summary>The first of these that can be run, each a name on PATH or a path; null where there is none.</summary>
    public static ChildProgram? Find(params IEnumerable<string> names)
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        string[] endings = OperatingSystem.IsWindows() ? [".exe", ".cmd", ".bat", ""] : [""];
        return (from name in names
                from folder in Path.GetFileName(name) == name ? folders : [""]
                from ending in endings
                let path = Path.Combine(folder, name + ending)
                where CanRun(path)
                select new ChildProgram(Path.GetFullPath(path))).FirstOrDefault();
    }

    /// <summary>Runs it to its end, with nothing on its input. Cancellation kills it and all that it started.</summary>
    /// <param name="arguments">Its arguments, which no shell reads.</param>
    /// <param name="folder">Its working folder.</param>
    /// <param name="cancellation">Kills it.</param>
    /// <param name="output">Takes its standard output, in place of the outcome.</param>
    /// <exception cref="IOException">It could not be started, or its output could not be written.</exception>
    /// <exception cref="OperationCanceledException">It was killed, and is gone.</exception>
    public ChildOutcome Run(
        IEnumerable<string> arguments, string folder, CancellationToken cancellation, Stream? output = null)
    {
        cancellation.ThrowIfCancellationRequested();
        using Process child = Start(arguments, folder);
        using Process? watchdog = Watch(child);
        using var printed = new MemoryStream();
        string error = "";
        var listener = new Thread(() => error = child.StandardError.ReadToEnd()) { IsBackground = true };
        listener.Start();
        try
        {
            using CancellationTokenRegistration stopping = cancellation.Register(() => Kill(child));
            child.StandardInput.Close();
            child.StandardOutput.BaseStream.CopyTo(output ?? printed);
            child.WaitForExit();
        }
        finally
        {
            Kill(child);
            child.WaitForExit();
            listener.Join();
            Dismiss(watchdog);
        }

        // Ctrl-C reaches the child too, and may end it just before it cancels us. That is no failure of the child's.
        if (child.ExitCode is 128 + 1 or 128 + 2 or 128 + 15)
        {
            cancellation.WaitHandle.WaitOne(SignalDelay);
        }

        cancellation.ThrowIfCancellationRequested();
        return new ChildOutcome(child.ExitCode, Encoding.UTF8.GetString(printed.ToArray()), error);
    }

    private static bool CanRun(string path) =>
        File.Exists(path)
        && File.Exists(OutputPaths.Resolve(path))
        && (OperatingSystem.IsWindows() || (File.GetUnixFileMode(path) & Runnable) != 0);

    private static void Kill(Process child)
    {
        try
        {
            if (!child.HasExited)
            {
                child.Kill(entireProcessTree: true);
            }
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception or AggregateException)
        {
            // It, or one of its children, ended meanwhile.
        }
    }

    private static Process? Watch(Process child)
    {
        try
        {
            string id = child.Id.ToString(CultureInfo.InvariantCulture);
            return OperatingSystem.IsWindows() ? null : Process.Start(
                new ProcessStartInfo("/bin/sh", ["-c", Watchdog, "watchdog", id]) { RedirectStandardInput = true });
        }
        catch (Win32Exception)
        {
            // A container may have no shell. Only a kill that we cannot catch then leaves the child running.
            return null;
        }
    }

    private static void Dismiss(Process? watchdog)
    {
        watchdog?.Kill();
        watchdog?.WaitForExit();
    }

    private Process Start(IEnumerable<string> arguments, string folder)
    {
        var start = new ProcessStartInfo(Executable, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach ((string name, string value) in Variables)
        {
            start.Environment[name] = value;
        }

        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new IOException(
                $"cannot start {Executable}: {new Win32Exception(error.NativeErrorCode).Message}", error);
        }
    }
}
