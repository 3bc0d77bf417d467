using Gleaner.Trimming.Bmge;

namespace Gleaner.Cli.Commands;

/// <summary>Every command, in the order of the help.</summary>
internal static class CommandTable
{
    public static List<ICommand> Create() =>
    [
        new RunCommand(),
        new CleanCommand(),
        new AlignCommand(),
        new TreesCommand(),
        new MaskCommand(),
        new RegionsCommand(),
        new DistancesCommand(),
        new CodeCommand(),
        new TrimCommand(),
        new CompareCommand(),
        new ConvertCommand(),
        new ConcatCommand(),
        new BmgeCommand(BmgeVersion.One),
        new BmgeCommand(BmgeVersion.Two),
        new CompletionCommand(),
    ];
}
