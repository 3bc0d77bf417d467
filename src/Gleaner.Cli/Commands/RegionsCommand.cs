using System.CommandLine;
using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;
using Gleaner.Analysis;
using Gleaner.Cli.Options;
using Gleaner.Regions;

namespace Gleaner.Cli.Commands;

/// <summary>Prints the ambiguous regions of an alignment, as a table that <c>run --regions</c> reads back.</summary>
internal sealed class RegionsCommand : ICommand
{
    private readonly Argument<string> _path = new("INPUT") { Description = "An alignment, or - for standard input." };
    private readonly RegionCommandOptions _finder = new();
    private readonly ChoiceOption<FrameChoice> _frame = GeneCommandOptions.NewFrameOption();
    private readonly InputOptions _input = new();
    private readonly OutputOptions _output = new();

    public IReadOnlyList<string> Examples =>
    [
        "gleaner regions examples/rdna.fasta",
        "gleaner regions examples/rdna.fasta --flank-length 8 --min-region 10 --out regions.tsv",
    ];

    public Command Define()
    {
        var command = new Command("regions", "List the ambiguously aligned regions, and what run would do with "
            + "each.") { _path };
        Option[] options = [.. _finder.All, _frame, .. _input.All, .. _output.All];
        Array.ForEach(options, command.Add);
        return command;
    }

    public void Run(Invocation call)
    {
        string[] inputs = [call.Get(_path)];
        RegionOptions options = _finder.Read(call);
        _output.Check(call, inputs);

        Alignment alignment = _input.ReadAlignment(call, inputs[0]).Alignment;
        if (alignment.Structure is null)
        {
            call.RefuseUnused("on an alignment without an SS_cons line", _finder.IgnoreStructure);
        }

        FrameChoice frame = call.Get(_frame) ?? FrameChoice.Auto;
        IReadOnlyList<AmbiguousRegion> regions = Gleaning.FindRegions(alignment, options, frame, call.Work);
        IReadOnlyList<RegionDecision> decisions = LocusRegions.Decisions(alignment, regions, frame, call.Work);
        _output.Write(call, stream => RegionDecision.WriteTable(decisions, stream), inputs);
        call.Say($"{regions.Count} ambiguous {(regions.Count == 1 ? "region holds" : "regions hold")} "
            + $"{regions.Sum(region => region.Columns.Length)} of the {alignment.ColumnCount} columns.");
    }
}
