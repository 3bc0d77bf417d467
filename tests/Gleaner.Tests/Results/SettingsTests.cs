using System.CommandLine;
using System.CommandLine.Completions;
using Gleaner.Cli.Commands;
using Gleaner.Tests.Analysis;

namespace Gleaner.Tests.Results;

/// <summary>Walks all options of <c>run</c>, so that a new one cannot change a result unrecorded.</summary>
public sealed class SettingsTests : IDisposable
{
    // A skipped locus is listed where there is one, what aligning did has sentences of its own, and the others say
    // where a result goes.
    private static readonly string[] NoSetting =
    [
        "--out", "--force", "--skip-bad-loci", "--align", "--mafft", "--mafft-strategy", "--keep-strands", "--dna",
        "--allow-mismatches",
    ];

    /// <summary>An option is refused where it has no effect, so each is tried beside these in turn.</summary>
    private static readonly string[][] Contexts =
    [
        [],
        ["--trim", "entropy"],
        ["--trim", "entropy", "--codons"],
        ["--trim", "stationary"],
        ["--trim", "gblocks"],
        ["--max-gaps", "0.5"],
        ["--residue-overlap", "0.5", "--row-overlap", "0.6"],
        ["--treat", "inaase"],
        ["--treat", "pics-ord", "--model", "geo"],
        ["--treat", "pics-ord", "--model", "cost"],
        ["--treat", "pics-ord", "--model", "cost", "--free-end-gaps"],
        ["--type", "protein"],
    ];

    private readonly Scratch _scratch = new();
    private readonly Dictionary<string, (string Methods, string Summary)?> _runs = [];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Every_option_shows_in_the_methods_and_in_the_summary()
    {
        _scratch.Write("gene.fasta", Evolved.Fasta(Evolved.Coding(new Random(1), 120, 5)));
        IEnumerable<Option> options = CommandTable.Create().Select(command => command.Define())
            .Single(command => command.Name == "run").Options.Where(option => !NoSetting.Contains(option.Name));

        Assert.All(options, option => Assert.True(
            Contexts.Any(context => ValuesOf(option).Any(value => IsRecorded(context, [option.Name, .. value]))),
            $"no value of {option.Name} changed the settings of both files"));
    }

    private IEnumerable<string[]> ValuesOf(Option option)
    {
        string[] words = option.Name switch
        {
            "--regions" or "--drop-columns" or "--keep-columns" => ["31-60"],
            "--taxon" => [".*"],
            "--taxon-table" => [_scratch.Write("taxa.tsv", "t1\tAus\n")],
            "--drop-rows" or "--reference" or "--outgroup" or "--protect" => ["t1"],
            "--partitions" => [_scratch.Write("parts.txt", "DNA, a = 1-180\nDNA, b = 181-360\n")],
            "--matrix" => ["identity"],
            "--dna-model" => ["HKY"],
            "--protein-model" => ["WAG"],
            "--gblocks" => ["b4=3"],
            _ => [.. option.GetCompletions(CompletionContext.Empty).Select(item => item.Label),
                "0.3", "5", "2", "1", "40"],
        };
        return option.ValueType == typeof(bool) ? [[]] : words.Select(word => new[] { word });
    }

    private bool IsRecorded(string[] context, string[] option)
    {
        // Where the context has the option, its value is replaced.
        int place = Array.IndexOf(context, option[0]);
        string[] changed = place < 0 || option.Length == 1
            ? [.. context, .. option]
            : [.. context[..place], .. option, .. context[(place + 2)..]];
        return Settings(changed) is { } with && Settings(context) is { } without
            && with.Methods != without.Methods && with.Summary != without.Summary;
    }

    /// <summary>The parts of the two files that state settings; null where the command is refused.</summary>
    private (string Methods, string Summary)? Settings(string[] arguments)
    {
        string key = string.Join(' ', arguments);
        if (!_runs.TryGetValue(key, out (string, string)? settings))
        {
            var run = new FinishedRun(_scratch[$"out{_runs.Count}"], "");
            if (Tool.Run(["run", _scratch["gene.fasta"], .. arguments, "--out", run.Folder]).Status == 0)
            {
                settings = (
                    run.Text("methods.txt").Split("\n\n").SkipWhile(part => part != "Settings other than the defaults")
                        .ElementAtOrDefault(1) ?? "",
                    $"{run.Summary["options"]}{run.Summary["export"]}{run.Summary["inputs"]![0]!["reading"]}");
            }

            _runs[key] = settings;
        }

        return settings;
    }
}
