using System.CommandLine;
using Gleaner.Analysis;
using Gleaner.Formats;

namespace Gleaner.Cli.Options;

/// <summary>What is masked, and the user's last word on it.</summary>
/// <param name="usualMasking">How the help of <c>--mask</c> ends.</param>
internal sealed class OverruleOptions(string usualMasking)
{
    private readonly Option<string> _mask = new("--mask")
    {
        Description = "auto searches for stretches of single sequences that do not match their relatives, such as a "
            + "wrong exon, and replaces them by N or X. TABLE is an edited masked.tsv: exactly its stretches are "
            + $"masked, and an empty start and end mean the whole sequence. {usualMasking}",
        HelpName = "auto|none|TABLE",
        CompletionSources = { _ => [new("auto"), new("none")] },
    };

    private readonly Option<string[]> _outgroup = NamesOption(
        "--outgroup", "The outgroup taxa. They are not masked whole for being divergent, and trees are rooted on "
            + "them.");

    private readonly Option<string[]> _protect = NamesOption(
        "--protect", "Taxa in which nothing is masked, and which lose no residue to column splitting.");

    private readonly ChoiceOption<AcrossChoice> _across = new(
        "--across",
        "Compare each locus with the others, to find paralogues, contaminants and swapped samples. auto masks a "
            + "sequence where the evidence is overwhelming and lists the other suspects, and report only lists them. "
            + "Default: auto where --mask is auto.",
        ("auto", AcrossChoice.Auto),
        ("report", AcrossChoice.Report),
        ("none", AcrossChoice.None));

    public IEnumerable<Option> All => [_mask, _across, _outgroup, _protect];

    /// <summary>The table and the files of names: inputs that no output may replace.</summary>
    public IEnumerable<string> InputFiles(Invocation call) =>
        (call.Get(_outgroup) ?? []).Concat(call.Get(_protect) ?? []).Append(Table(call) ?? "").Where(File.Exists);

    /// <summary>Whether the user asks for a search, or for none; null where the option is not given.</summary>
    public bool? Searches(Invocation call) => call.Get(_mask) is { } word ? IsWord(word, "auto") : null;

    public AcrossChoice? Across(Invocation call) => call.Get(_across);

    public GleaningOptions Read(Invocation call, GleaningOptions options)
    {
        options = Across(call) is { } across ? options with { Across = across } : options;
        return options with
        {
            MaskTable = Table(call),
            Outgroup = Names(call, _outgroup),
            Protect = Names(call, _protect),
        };
    }

    private static Option<string[]> NamesOption(string name, string description) => new(name)
    {
        Description = $"{description} Give names with commas, or a file with one to a line.",
        HelpName = "NAMES|FILE",
        Arity = ArgumentArity.OneOrMore,
    };

    private static bool IsWord(string typed, string word) => typed.Equals(word, StringComparison.OrdinalIgnoreCase);

    public static string[] Names(Invocation call, Option<string[]> option)
    {
        string[] names = [.. (call.Get(option) ?? []).SelectMany(text => GivenNames.Read(text, call.Work))];
        return names is [] && call.Has(option) ? throw new OptionException($"{option.Name} names no taxon") : names;
    }

    private string? Table(Invocation call) => call.Get(_mask) switch
    {
        null => null,
        var word when IsWord(word, "auto") || IsWord(word, "none") => null,
        var path when Path.Exists(path) => path,
        var other => throw new OptionException($"--mask takes auto, none or a table, and there is no file '{other}'"),
    };
}
