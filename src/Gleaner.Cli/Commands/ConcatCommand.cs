using System.CommandLine;
using Gleaner.Analysis;
using Gleaner.Cli.Options;
using Gleaner.Formats;
using Gleaner.Results;

namespace Gleaner.Cli.Commands;

/// <summary>Joins finished work, and compares all its loci.</summary>
internal sealed class ConcatCommand : ICommand
{
    private readonly Argument<string[]> _inputs = new("INPUT")
    {
        Description =
            "Result folders of run, alignments (taken whole), or folders of alignments, in the order of the matrix.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly ResultOptions _result = new();
    private readonly TaxonCommandOptions _taxa = new();
    private readonly LocusLimitOptions _limits = new();
    private readonly OverruleOptions _overrules = new("Only TABLE applies here. Default: as each input was masked.");
    private readonly InputOptions _input = new();

    public IReadOnlyList<string> Examples =>
    [
        "gleaner concat batch1 batch2 --out supermatrix",
        "gleaner concat its.fasta lsu.fasta rpb2.fasta --for raxml --out supermatrix",
    ];

    // The result folder must be in place when the command says what to run next.
    public bool GroupsOutputs => false;

    public Command Define()
    {
        var command = new Command("concat", "Concatenate alignments, or result folders of run, into one result folder.")
        {
            _inputs,
        };
        Array.ForEach([.. _result.All, .. _overrules.All, .. _taxa.All, .. _limits.All, .. _input.All], command.Add);
        return command;
    }

    public void Run(Invocation call)
    {
        string[] inputs = call.Get(_inputs);
        if (inputs.All(Concatenation.IsResult))
        {
            call.RefuseUnused("on result folders", _input.All);
        }

        ReadOptions reading = _input.Read(call);
        GleaningOptions wishes = _overrules.Read(call, new GleaningOptions());
        if (_overrules.Searches(call) is not null && wishes.MaskTable is null)
        {
            throw new OptionException("concat searches for no stretches, so its --mask takes only a table");
        }

        var options = new ConcatOptions
        {
            Taxa = _taxa.Read(call),
            Limits = _limits.Read(call),
            Across = _overrules.Across(call),
            MaskTable = wishes.MaskTable,
            Outgroup = wishes.Outgroup,
            Protect = wishes.Protect,
        };
        _result.Deliver(
            call,
            [.. inputs, .. _taxa.InputFiles(call), .. _overrules.InputFiles(call)],
            spill => Concatenation.JoinSpilling(
                inputs, options, file => call.Locus(file, reading), call.Get(_result.SkipBadLoci), spill, call.Work));
    }
}
