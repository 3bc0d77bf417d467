using System.CommandLine;
using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;
using Gleaner.Analysis;
using Gleaner.Cli.Options;
using Gleaner.Files;
using Gleaner.Formats;
using Gleaner.Masking;
using Gleaner.Results;

namespace Gleaner.Cli.Commands;

/// <summary>Masks foreign stretches of single rows, in one alignment or in many at once.</summary>
internal sealed class MaskCommand : ICommand
{
    private readonly Argument<string[]> _paths = new("INPUT")
    {
        Description = "An alignment, - for standard input, several alignments, or a folder of them.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly InputOptions _input = new();
    private readonly MaskCommandOptions _masking = new();
    private readonly OverruleOptions _overrules = new("Default: auto.");
    private readonly ChoiceOption<FrameChoice> _frame = GeneCommandOptions.NewFrameOption();

    private readonly OutputOptions _output = new(
        "The file to write, in place of standard output. With several inputs, the folder that takes them all.");

    private readonly Option<string?> _stretches = new("--stretches")
    {
        Description = "Also write a table of the masked stretches of all inputs, with the score and reason of each.",
        HelpName = "FILE",
    };

    private readonly Option<int?> _geneticCode = new("--genetic-code")
    {
        Description = "NCBI's number of the code, which says what a stop codon is. Default: inferred for each gene.",
        HelpName = "N",
    };

    public IReadOnlyList<string> Examples =>
    [
        "gleaner mask gene.fasta --out masked.fasta --stretches masked.tsv",
        "gleaner mask loci --out masked --strictness 1.5",
        "gleaner mask cox1.fasta --frame 1 --genetic-code 5",
    ];

    public Command Define()
    {
        var command = new Command(
            "mask",
            "Mask wrong exons, frameshifts, bad ends and contaminants as N or X. It keeps the input's columns, so it "
                + "also masks a stretch that a few relatives share, which run and clean move to columns of its own.");
        command.Add(_paths);
        Option[] options =
            [.. _overrules.All, .. _masking.All, _stretches, _frame, _geneticCode, .. _input.All, .. _output.All];
        Array.ForEach(options, command.Add);
        return command;
    }

    public void Run(Invocation call)
    {
        FrameChoice frame = call.Get(_frame) ?? FrameChoice.Auto;
        if (frame == FrameChoice.None)
        {
            call.RefuseUnused("with --frame none", _geneticCode);
        }

        GeneticCode? code = call.Get(_geneticCode) is { } id ? GeneticCode.FromId(id) : null;
        GleaningOptions wishes = _overrules.Read(call, new GleaningOptions());
        if (_overrules.Searches(call) == false)
        {
            call.RefuseUnused("with a table of masks", [.. _masking.All, _frame, _geneticCode]);
            _ = wishes.MaskTable ?? throw new OptionException("--mask none leaves this command nothing to do");
        }

        if (_overrules.Across(call) == AcrossChoice.Report)
        {
            throw new OptionException("this command lists no suspects; gleaner run --across report does");
        }

        var job = new MaskJob(_masking.Read(call) with { Codons = code }, frame)
        {
            ComparesLoci = wishes.Across == AcrossChoice.Auto,
            MaskTable = wishes.MaskTable,
            Outgroup = wishes.Outgroup,
            Protect = wishes.Protect,
        };
        string[] paths = call.Get(_paths);
        bool isToFolder = _output.Path(call) is { } to && (Path.EndsInDirectorySeparator(to) || Directory.Exists(to));
        IReadOnlyList<MaskReport> reports = paths is [var path] && !Directory.Exists(path) && !isToFolder
            ? [MaskOne(call, path, job)]
            : MaskMany(call, paths, job);

        long masked = reports.Sum(report => report.MaskedResidues), all = reports.Sum(report => report.Residues);
        double percent = 100.0 * masked / Math.Max(1, all);
        int count = reports.Sum(report => report.Stretches.Count);
        call.Say(FormattableString.Invariant($"Masked {masked} of {all} residues ({percent:0.##}%)")
            + $" in {count} {(count == 1 ? "stretch" : "stretches")}"
            + (reports.Count > 1 ? $" of {reports.Count} alignments." : "."));
    }

    private MaskReport MaskOne(Invocation call, string path, MaskJob job)
    {
        _output.Check(call, [path, .. _overrules.InputFiles(call)], call.Get(_stretches));
        AlignmentFile file = _input.ReadAlignment(call, path);
        if (!file.Alignment.Segments.Any(segment => segment.Type == SequenceType.Dna))
        {
            call.RefuseUnused("without DNA", _frame, _geneticCode);
        }

        (AlignmentFile masked, MaskReport report) = job.Run(file, call.Work);
        WriteTable(call, [report], [path]);
        _output.Write(
            call, stream => AlignmentFile.Write(masked.Alignment, stream, masked.Format, null, call.Work), [path]);
        return report;
    }

    private IReadOnlyList<MaskReport> MaskMany(Invocation call, string[] arguments, MaskJob job)
    {
        if (_output.Path(call) is not { } folder)
        {
            throw new OptionException("several inputs need --out to name a folder");
        }

        if (arguments.Contains("-"))
        {
            throw new OptionException("standard input cannot go to a folder of results");
        }

        IReadOnlyList<string> paths = LocusFiles.Expand(arguments, call.Work);
        bool force = call.Get(_output.Force);
        string? table = call.Get(_stretches);
        if (table is not (null or "") && Path.GetRelativePath(folder, table) == Path.GetFileName(table))
        {
            return job.RunFiles(paths, folder, force, Path.GetFileName(table), _input.Read(call), call.Work);
        }

        if (table is not null)
        {
            SafeFile.Check(table, force, [.. paths, .. _overrules.InputFiles(call)]);
        }

        IReadOnlyList<MaskReport> reports = job.RunFiles(paths, folder, force, null, _input.Read(call), call.Work);
        WriteTable(call, reports, paths);
        return reports;
    }

    private void WriteTable(Invocation call, IReadOnlyList<MaskReport> reports, IEnumerable<string> inputs)
    {
        if (call.Get(_stretches) is { } table)
        {
            SafeFile.Write(
                table, stream => MaskReport.WriteTable(reports, stream), call.Get(_output.Force), inputs, call.Work);
        }
    }
}
