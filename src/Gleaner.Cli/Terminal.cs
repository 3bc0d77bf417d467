using System.Text;
using Gleaner.Cli.Terminals;

namespace Gleaner.Cli;

/// <summary>The streams and the stop signal of one call. Tests pass their own.</summary>
/// <param name="OpenInput">Opens standard input.</param>
/// <param name="Output">Standard output, for results only.</param>
/// <param name="Error">Standard error, for all else; any thread may write a line.</param>
/// <param name="IsInteractive">Whether a person watches standard error.</param>
/// <param name="Cancellation">Set by Ctrl-C.</param>
internal sealed record Terminal(
    Func<Stream> OpenInput, Stream Output, TextWriter Error, bool IsInteractive, CancellationToken Cancellation)
{
    /// <inheritdoc cref="WorkContext.CellMemory"/>
    public long CellMemory { get; init; } = WorkContext.Default.CellMemory;

    public static Terminal OfProcess(CancellationToken cancellation) => new(
        Console.OpenStandardInput,
        Console.OpenStandardOutput(),
        TextWriter.Synchronized(
            new StreamWriter(Console.OpenStandardError(), new UTF8Encoding(false))
            {
                AutoFlush = true,
                NewLine = "\n",
            }),
        (OperatingSystem.IsWindows() ? WindowsConsole.Prepare() : !Console.IsErrorRedirected)
            && Environment.GetEnvironmentVariable("TERM") != "dumb",
        cancellation);
}
