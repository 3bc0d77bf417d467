using System.CommandLine;
using Gleaner.Alignments;
using Gleaner.Cli.Options;
using Gleaner.Distances;
using Gleaner.Formats;

namespace Gleaner.Cli.Commands;

/// <summary>Prints the distance between every two sequences.</summary>
internal sealed class DistancesCommand : ICommand
{
    private readonly Argument<string> _path = new("INPUT")
    {
        Description = "The sequences of one region, aligned or not, or - for standard input. Gaps are removed.",
    };

    private readonly DistanceCommandOptions _distances = new();
    private readonly InputOptions _input = new();
    private readonly OutputOptions _output = new();

    public IReadOnlyList<string> Examples =>
    [
        "gleaner distances region.fasta",
        "gleaner distances region.fasta --free-end-gaps --branch-length 0.3 --out distances.tsv",
        "gleaner distances region.fasta --model cost --cost-transition 0.5 --cost-linear 0.5",
    ];

    public Command Define()
    {
        var command = new Command("distances", "Print the pairwise alignment distances of one region, as PICS-Ord uses "
            + "them.") { _path };
        Option[] options = [.. _distances.All, .. _input.All, .. _output.All];
        Array.ForEach(options, command.Add);
        return command;
    }

    public void Run(Invocation call)
    {
        string[] inputs = [call.Get(_path)];
        DistanceOptions options = _distances.Read(call, new DistanceOptions());
        _output.Check(call, inputs);

        // Even a row that is mostly unknown gets distances, since a table cannot leave it out.
        ReadOptions reading = _input.Read(call) with { KeepUnknownRows = true };
        SequenceSet sequences = InputOptions.Open(
            call, inputs[0], (stream, name) => AlignmentFile.ReadSequences(stream, name, reading, call.Work));
        _distances.RefuseUnused(call, sequences.Alphabet.Type);
        DistanceMatrix matrix = PairDistances.Compute(sequences, options, call.Work);
        _output.Write(call, stream => matrix.Write(stream, call.Work), inputs);
    }
}
