using System.CommandLine;
using Gleaner.Files;
using Gleaner.Formats;

namespace Gleaner.Cli.Options;

/// <summary>Where a command's result goes: a file that is written safely, or standard output.</summary>
internal sealed class OutputOptions(
    string description = "The file to write, in place of standard output. A name that ends in .gz is compressed.")
{
    public Option<string?> Out { get; } = new("--out", "-o") { Description = description, HelpName = "path" };

    public Option<bool> Force { get; } =
        new("--force") { Description = "Replace an earlier output. Never replaces an input." };

    public IEnumerable<Option> All => [Out, Force];

    /// <summary>The option <c>--to</c>, which names the format of an alignment to write.</summary>
    public static ChoiceOption<AlignmentFormat> FormatOption(string description) =>
        new("--to", description, [.. AlignmentFormats.All.Select(format => (AlignmentFormats.Word(format), format))]);

    /// <summary>The path of <c>--out</c>, or null for standard output.</summary>
    public string? Path(Invocation call) => call.Get(Out) is { } path and not "-" ? path : null;

    /// <summary>The folder that takes the alignments; null where one input has one output.</summary>
    public string? Folder(Invocation call, string[] arguments)
    {
        string? path = Path(call);
        bool isToFolder = path is not null
            && (System.IO.Path.EndsInDirectorySeparator(path) || Directory.Exists(path));
        if (arguments is [var only] && !Directory.Exists(only) && !isToFolder)
        {
            return null;
        }

        return arguments.Contains("-")
            ? throw new OptionException("standard input cannot go to a folder of results")
            : path ?? throw new OptionException("several inputs need --out to name a folder");
    }

    /// <summary>Refuses, before any work, an output that could not be written.</summary>
    /// <param name="call">The call.</param>
    /// <param name="inputs">The files that the command reads.</param>
    /// <param name="otherFiles">Further files that the command writes, null where not asked for.</param>
    public void Check(Invocation call, IEnumerable<string> inputs, params IEnumerable<string?> otherFiles)
    {
        string[] files = [.. otherFiles.Prepend(Path(call)).OfType<string>()];
        if (files.Length == 0)
        {
            call.RefuseUnused("without --out", Force);
        }

        SafeFile.CheckAll(files, call.Get(Force), inputs);
    }

    /// <summary>Warns where the output has the input's format, and its name suggests another.</summary>
    public void WarnOfEnding(Invocation call, string input, AlignmentFormat format)
    {
        if (Path(call) is { } written
            && AlignmentFormats.OfPath(written) is { } suggested
            && suggested != format
            && suggested != AlignmentFormats.OfPath(input))
        {
            call.Warn($"{written} holds {AlignmentFormats.Title(format)}, as the input does; "
                + $"--to {AlignmentFormats.Word(suggested)} writes what its name suggests");
        }
    }

    public void Write(Invocation call, Action<Stream> write, IEnumerable<string> inputs)
    {
        if (Path(call) is { } path)
        {
            SafeFile.Write(path, write, call.Get(Force), inputs, call.Work);
        }
        else
        {
            write(call.Terminal.Output);
        }
    }
}
