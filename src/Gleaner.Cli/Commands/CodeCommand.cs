using System.CommandLine;
using System.Text;
using Gleaner.Alignments;
using Gleaner.Cli.Options;
using Gleaner.Coding;
using Gleaner.Distances;
using Gleaner.Export;
using Gleaner.Files;
using Gleaner.Formats;

namespace Gleaner.Cli.Commands;

/// <summary>Turns one region into characters.</summary>
internal sealed class CodeCommand : ICommand
{
    private readonly Argument<string> _path = new("INPUT")
    {
        Description = "The sequences of one region, or - for standard input. Only indels need them aligned. A sequence "
            + "that is more than half unknown is coded as '?'.",
    };

    private readonly ChoiceOption<CodingMethod> _method = new(
        "--method",
        "pics-ord (the default): ordered characters, as PHYLIP. inaase: one character with a step matrix, as NEXUS. "
        + "indels: a binary character for each gap, as PHYLIP.",
        ("pics-ord", CodingMethod.PicsOrd),
        ("inaase", CodingMethod.Inaase),
        ("indels", CodingMethod.Indels));

    private readonly Option<bool> _fromDistances = new("--from-distances")
    {
        Description = "INPUT is a matrix of distances: TSV, CSV or PHYLIP.",
    };

    private readonly Option<string?> _weightsFile = new("--weights-file")
    {
        Description = "Write the characters' weights here, as RAxML's -a takes them. By eigenvalue unless "
            + "--weights says otherwise.",
        HelpName = "file",
    };

    private readonly PicsOrdCommandOptions _picsOrd = new();
    private readonly InaaseCommandOptions _inaase = new();
    private readonly InputOptions _input = new();
    private readonly OutputOptions _output = new();

    public IReadOnlyList<string> Examples =>
    [
        "gleaner code region.fasta",
        "gleaner code region.fasta --states 6 --axes 20 --weights-file weights.txt --out codes.phy",
        "gleaner code distances.tsv --from-distances",
        "gleaner code region.fasta --method inaase",
    ];

    private Option[] PicsOrdOnly => [_fromDistances, _weightsFile, .. _picsOrd.All];

    public Command Define()
    {
        var command = new Command("code", "Recode one region as characters for a tree program.") { _path };
        Option[] options = [_method, .. PicsOrdOnly, .. _inaase.All, .. _input.All, .. _output.All];
        Array.ForEach(options, command.Add);
        return command;
    }

    public void Run(Invocation call)
    {
        string[] inputs = [call.Get(_path)];
        CodingMethod method = call.Get(_method) ?? CodingMethod.PicsOrd;
        RefuseUnused(call, method);
        string? weightsFile = call.Get(_weightsFile);
        PicsOrdOptions picsOrd = _picsOrd.Read(
            call, new PicsOrdOptions { Weights = weightsFile is null ? AxisWeights.None : AxisWeights.Eigenvalue });
        InaaseOptions inaase = _inaase.Read(call);
        _output.Check(call, inputs, weightsFile);

        (IReadOnlyList<string> names, CodedRegion coding) = method switch
        {
            CodingMethod.Indels => CodeIndels(_input.ReadAlignment(call, inputs[0]).Alignment),
            CodingMethod.Inaase => CodeSequences(call, sequences => Inaase.Code(sequences, inaase, call.Work)),
            _ when call.Get(_fromDistances) => CodeDistances(call, picsOrd),
            _ => CodeSequences(call, sequences => PicsOrd.Code(sequences, picsOrd, call.Work)),
        };
        if (coding.Characters.Count == 0)
        {
            call.Warn("the region gives no character: there is no variation of the kind that is coded");
        }

        _output.Write(call, stream => CharacterFile.Write(names, coding, stream, call.Work), inputs);
        if (weightsFile is not null)
        {
            byte[] weights = Encoding.ASCII.GetBytes(string.Join(' ', coding.Characters.Select(c => c.Weight)) + "\n");
            SafeFile.Write(weightsFile, stream => stream.Write(weights), call.Get(_output.Force), inputs, call.Work);
        }
    }

    private static (IReadOnlyList<string>, CodedRegion) CodeIndels(Alignment alignment) =>
        (alignment.Names, IndelCoding.Code(alignment, new ColumnRange(0, alignment.ColumnCount)));

    private (IReadOnlyList<string>, CodedRegion) CodeSequences(Invocation call, Func<SequenceSet, CodedRegion> code)
    {
        SequenceSet sequences = _input.ReadSequences(call, call.Get(_path));
        _picsOrd.Distances.RefuseUnused(call, sequences.Alphabet.Type);
        return (sequences.Names, code(sequences));
    }

    private (IReadOnlyList<string>, CodedRegion) CodeDistances(Invocation call, PicsOrdOptions options)
    {
        (IReadOnlyList<string> names, double[] square) =
            InputOptions.Open(call, call.Get(_path), (stream, name) => DistanceTable.Read(stream, name, call.Work));
        return (names, PicsOrd.Code(DistanceMatrix.FromSquare(names, square), options, call.Work));
    }

    private void RefuseUnused(Invocation call, CodingMethod method)
    {
        if (method != CodingMethod.PicsOrd)
        {
            call.RefuseUnused("without --method pics-ord", PicsOrdOnly);
        }

        if (method != CodingMethod.Inaase)
        {
            call.RefuseUnused("without --method inaase", _inaase.All);
        }

        if (call.Get(_fromDistances))
        {
            call.RefuseUnused("with --from-distances", [.. _picsOrd.ForSequences, .. _input.All]);
        }

        if (!call.Has(_weightsFile) && call.Get(_picsOrd.Weights) != AxisWeights.None)
        {
            call.RefuseUnused("without --weights-file, as PHYLIP holds no weights", _picsOrd.Weights);
        }
    }
}
