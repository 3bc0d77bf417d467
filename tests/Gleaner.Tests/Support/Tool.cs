using System.Text;
using Gleaner.Cli;

namespace Gleaner.Tests.Support;

/// <summary>Runs <c>gleaner</c> inside the test process.</summary>
internal static class Tool
{
    /// <summary>The built command, for tests that need a process of its own.</summary>
    public static string Executable { get; } =
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "Gleaner.Cli.exe" : "Gleaner.Cli");

    public static Outcome Run(params string[] arguments) => Pipe([], arguments);

    public static Outcome Pipe(string input, params string[] arguments) =>
        Pipe(Encoding.UTF8.GetBytes(input), arguments);

    public static Outcome Pipe(byte[] input, params string[] arguments) =>
        Call(input, arguments, WorkContext.Default.CellMemory);

    /// <summary>Runs as if the job were so large that every cell had to go to the temporary file.</summary>
    public static Outcome RunWithoutCellMemory(params string[] arguments) => Call([], arguments, cellMemory: 0);

    private static Outcome Call(byte[] input, string[] arguments, long cellMemory)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter { NewLine = "\n" };
        var terminal = new Terminal(
            () => new MemoryStream(input),
            output,
            TextWriter.Synchronized(error),
            false,
            TestContext.Current.CancellationToken);
        int status = CommandLine.Run(arguments, terminal with { CellMemory = cellMemory });
        return new Outcome(status, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }
}
