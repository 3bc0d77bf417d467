using System.CommandLine;
using System.Globalization;
using Gleaner.Cli.Options;
using Gleaner.Trees;

namespace Gleaner.Cli.Commands;

/// <summary>Builds the trees of a result folder with IQ-TREE and ASTRAL, and compares cleanings by them.</summary>
internal sealed class TreesCommand : ICommand
{
    private readonly Argument<string> _result = new("RESULT") { Description = "A result folder of run or concat." };

    private readonly Option<string> _out = Text(
        "--out", "DIR", "The folder for the trees, which leaves the result as it is. Default: trees in the result.");

    private readonly Option<bool> _fast = new("--fast") { Description = "Make quick searches, for a first look." };

    private readonly Option<bool> _support = new("--support")
    {
        Description = "Add support values and concordance factors. The support is from 1,000 ultrafast bootstrap "
            + "replicates, or from SH-aLRT beside --fast.",
    };

    private readonly Option<string[]> _outgroup = new("--outgroup")
    {
        Description = "The taxa to root on: names with commas, or a file with one to a line. Default: the outgroup of "
            + "the result, or else the midpoint.",
        HelpName = "NAMES|FILE",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _against = Text(
        "--against",
        "METHODS",
        $"Build the same trees under other cleanings, and compare them. With commas: "
            + $"{string.Join(", ", Cleaning.Rivals)}.");

    private readonly Option<string> _reference = Text(
        "--reference", "TREE", "A tree that you trust, in Newick format, to judge the trees by.");

    private readonly Option<bool> _noConcatenated = new("--no-concatenated")
    {
        Description = "Leave out the tree of the concatenated loci, which takes about as long as all gene trees.",
    };

    private readonly Option<string> _batch = Text(
        "--batch",
        "I/N",
        "Build only every Nth gene tree from the Ith on, as one job of N on a cluster. "
            + "A last call without it joins them.");

    private readonly Option<string> _dnaModel = Text(
        "--dna-model", "MODEL", "The model for DNA, such as HKY+G, or auto. Default: that of the result.");

    private readonly Option<string> _proteinModel = Text(
        "--protein-model", "MODEL", "The model for protein, such as WAG+G, or auto. Default: that of the result.");

    private readonly Option<string> _iqtree = Text(
        "--iqtree", "FILE", "The executable of IQ-TREE 2 or 3. Default: the variable IQTREE, or else PATH.");

    private readonly Option<string> _astral = Text(
        "--astral",
        "PATH",
        "The executable of ASTRAL, or ASTER's folder of them. Default: the variable ASTRAL, or else PATH.");

    public IReadOnlyList<string> Examples =>
    [
        "gleaner trees result --fast",
        "gleaner trees result --support --outgroup Aus_alba",
        "gleaner trees result --fast --against untouched,automated1",
    ];

    // Finished trees must stay, whatever fails after them.
    public bool GroupsOutputs => false;

    public Command Define()
    {
        _against.CompletionSources.Add([.. Cleaning.Rivals]);
        return new Command("trees", "Build the trees of a result, and find out whether the cleaning helped.")
        {
            _result, _out, _fast, _support, _outgroup, _against, _reference, _noConcatenated, _batch, _dnaModel,
            _proteinModel, _iqtree, _astral,
        };
    }

    public void Run(Invocation call)
    {
        var options = new TreeOptions
        {
            Out = call.Get(_out) is "" or "-"
                ? throw new OptionException("--out needs a folder's name")
                : call.Get(_out),
            Fast = call.Get(_fast),
            Support = call.Get(_support),
            Outgroup = OverruleOptions.Names(call, _outgroup),
            Against = call.Get(_against)?.Split(',', StringSplitOptions.TrimEntries) ?? [],
            Reference = call.Get(_reference),
            NoConcatenated = call.Get(_noConcatenated),
            Batch = call.Get(_batch) is { } share ? Batch(share) : null,
            DnaModel = call.Get(_dnaModel),
            ProteinModel = call.Get(_proteinModel),
            Iqtree = call.Get(_iqtree),
            Astral = call.Get(_astral),
        };
        TreeReport report = TreeBuilding.Run(call.Get(_result), options, call.Work);
        foreach (string sentence in report.Sentences)
        {
            call.Say(sentence);
        }

        foreach ((int index, string file) in report.Files.Index())
        {
            call.Say($"{(index == 0 ? "Files:" : ""),-8}{file}");
        }

        if (report.Failures > 0)
        {
            throw new InputException(
                $"{Prose.Count(report.Failures, "search", "searches")} failed; "
                + "the same command tries again, and keeps the other trees");
        }
    }

    private static Option<string> Text(string name, string helpName, string description) =>
        new(name) { Description = description, HelpName = helpName };

    private static (int Part, int Parts) Batch(string share) =>
        share.Split('/') is [var first, var second]
        && int.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out int part)
        && int.TryParse(second, NumberStyles.None, CultureInfo.InvariantCulture, out int parts)
        && part >= 1 && part <= parts
            ? (part, parts)
            : throw new OptionException($"--batch takes I/N, such as 2/10; found '{share}'");
}
