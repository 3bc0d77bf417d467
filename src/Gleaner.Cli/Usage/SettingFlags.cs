using System.CommandLine;
using System.Text.Json;

namespace Gleaner.Cli.Usage;

/// <summary>
/// Turns the settings that the library's messages name into flags: <c>`MaxGaps`</c> becomes <c>--max-gaps</c>, and
/// <c>`Treatment = PicsOrd`</c> becomes <c>--treat pics-ord</c>.
/// </summary>
internal sealed class SettingFlags(Command root)
{
    /// <summary>The command that runs, which settles a setting that two commands spell differently.</summary>
    public Command? Chosen { get; set; }

    /// <summary>What that command calls a file of a result folder, which a message names in backticks too.</summary>
    public Func<string, string> NameOfFile { get; set; } = file => file;

    /// <summary>The message in the command's words. Other text between backticks stays as it is.</summary>
    public string Translate(string message)
    {
        int open = message.IndexOf('`', StringComparison.Ordinal);
        int close = open < 0 ? -1 : message.IndexOf('`', open + 1);
        if (close < 0)
        {
            return message;
        }

        return FlagOf(message[(open + 1)..close]) is { } flag
            ? message[..open] + flag + Translate(message[(close + 1)..])
            : message[..close] + Translate(message[close..]);
    }

    /// <summary>The flag of <c>Name</c> or <c>Name = Value</c>, or null where no command has one.</summary>
    public string? FlagOf(string setting)
    {
        if (Irregular(setting) is { } irregular)
        {
            return irregular;
        }

        if (setting.Split(" = ") is [var name, var value])
        {
            return FlagOf(name) is { } flag ? $"{flag} {Hyphenate(value)}" : null;
        }

        string regular = $"--{Hyphenate(setting)}";
        return root.Subcommands.Append(root).Any(command => Has(command, regular)) ? regular : null;
    }

    private static bool Has(Command command, string flag) => command.Options.Any(option => option.Name == flag);

    private static string Hyphenate(string name) => JsonNamingPolicy.KebabCaseLower.ConvertName(name);

    /// <summary>The settings whose flag is not simply their name with hyphens.</summary>
    private string? Irregular(string setting) => setting switch
    {
        _ when NamedFiles.All.Contains(setting) => NameOfFile(setting),
        "Treatment" => "--treat",
        "MaskTable" => "--mask TABLE",
        "Targets" => "--for",
        "Interleaved = true" => "--format phylip-interleaved",
        "Interleaved = false" => "--format phylip-sequential",
        "LineWidth" => "--width",
        "MinLength" => "--min-region",
        "UseStructure = false" => "--ignore-structure",
        "Methods" or "Trimming" => Has(Chosen ?? root, "--method") ? "--method" : "--trim",
        "MergeRegions = false" => "--no-merge",
        "ReferenceRow" => "--reference",
        "InformativeOnly" => "--informative",
        "MinPValue" => "--min-p",
        "MaxAxes" => "--axes",
        "MeanAlignmentLength" => "--avgaln",
        "Match" or "Mismatch" or "Transition" or "Transversion" or "Intersection" or "Linear" or "Logarithmic"
            or "IntersectionFree" or "LinearFree" or "LogarithmicFree" => $"--cost-{Hyphenate(setting)}",
        "TransitionCost" => "--step-transition",
        "TransversionCost" => "--step-transversion",
        "GapCost" => "--step-gap",
        _ => null,
    };
}
