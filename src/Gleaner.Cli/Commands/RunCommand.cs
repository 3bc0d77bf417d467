using System.CommandLine;
using Gleaner.Aligning;
using Gleaner.Analysis;
using Gleaner.Cli.Options;

namespace Gleaner.Cli.Commands;

/// <summary>The main job.</summary>
internal sealed class RunCommand : ICommand
{
    private readonly Argument<string[]> _inputs = new("INPUT")
    {
        Description = "An alignment or raw sequences, or - for standard input. Several, or a folder, are the loci of "
            + "one supermatrix.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly JobOptions _job = new(holdsCharacters: true);
    private readonly ResultOptions _result = new();

    public IReadOnlyList<string> Examples =>
    [
        "gleaner run its.fasta --out result",
        "gleaner run its.nex --regions 28-127,514-545 --treat pics-ord --out result",
        "gleaner run loci/ --gene-trees --min-taxa 50% --out result",
        "gleaner run supermatrix.phy --partitions genes.txt --codon-partitions 1,2,3 --out result",
    ];

    // The result folder must be in place when the command says what to run next.
    public bool GroupsOutputs => false;

    public Command Define()
    {
        var command = new Command(
            "run", "Mask errors, treat the ambiguously aligned regions, and write a report and files for tree "
                + "programs.")
        {
            _inputs,
        };
        Array.ForEach([.. _job.All, .. _result.All], command.Add);
        return command;
    }

    public void Run(Invocation call)
    {
        GleaningOptions options = _job.Read(call);
        IReadOnlyList<string> files = LocusFiles.Expand(call.Get(_inputs), call.Work);
        using LocusAligner aligner = _job.Aligner(call, options, _result.Folder(call));
        _result.Deliver(
            call,
            [.. files, .. _job.InputFiles(call, options)],
            spill => _job.Run(
                call, _job.Sources(call, files, options, aligner), options, call.Get(_result.SkipBadLoci), spill));
        aligner.Finish();
    }
}
