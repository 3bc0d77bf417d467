using System.CommandLine;
using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Cli.Options;
using Gleaner.Files;
using Gleaner.Formats;
using Gleaner.Trimming;

namespace Gleaner.Cli.Commands;

/// <summary>Removes columns from one alignment, or from many at once.</summary>
internal sealed class TrimCommand : ICommand
{
    private readonly Argument<string[]> _paths = new("INPUT")
    {
        Description = "An alignment, - for standard input, several alignments, or a folder of them.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly InputOptions _input = new();
    private readonly TrimmingOptions _trimming = new("--method");
    private readonly TrimReportOptions _reports = new();

    private readonly OutputOptions _output = new(
        "The file to write, in place of standard output. With several inputs, the folder that takes them all.");

    private readonly Option<int?> _minRowLength = new("--min-row-length")
    {
        Description = "Drop sequences left with fewer known residues than this; 1 drops the empty ones. Default: all "
            + "stay.",
        HelpName = "N",
    };

    private readonly Option<string?> _dna = new("--dna")
    {
        Description = "The coding DNA of a protein input, aligned or not. Its codons are written instead.",
        HelpName = "FILE",
    };

    private readonly Option<bool> _allowMismatches = new("--allow-mismatches")
    {
        Description = "With --dna, only warn of codons that do not translate to their amino acid.",
    };

    private readonly Option<string[]> _dropRows = new("--drop-rows")
    {
        Description = "Leave out these sequences before any column is judged: names with commas between, or a file of "
            + "one name a line.",
        HelpName = "NAMES|FILE",
    };

    private readonly ChoiceOption<AlignmentFormat> _to =
        OutputOptions.FormatOption("The format to write. Default: that of the input.");

    public IReadOnlyList<string> Examples =>
    [
        "gleaner trim gene.fasta --max-gaps 0.2 --min-block 5 --out trimmed.fasta",
        "gleaner trim gene.fasta --method automated1 --to phylip --out trimmed.phy",
        "gleaner trim genes.nex --method stationary --tests tests.tsv --out trimmed.nex",
        "gleaner trim protein.fasta --dna cds.fasta --map map.tsv",
        "gleaner trim loci --method none --max-gaps 0.5 --min-row-length 1 --out trimmed",
    ];

    public Command Define()
    {
        var command = new Command("trim", "Remove columns by the rules of BMGE, trimAl, ClipKIT or Gblocks.");
        command.Add(_paths);
        Option[] options =
        [
            .. _trimming.All, _dropRows, _minRowLength, _dna, _allowMismatches, .. _reports.All, .. _input.All, _to,
            .. _output.All,
        ];
        Array.ForEach(options, command.Add);
        return command;
    }

    public void Run(Invocation call)
    {
        if (!call.Has(_dna))
        {
            call.RefuseUnused("without --dna", _allowMismatches);
        }

        var job = new TrimJob(_trimming.Read(call, new TrimOptions(), codeIsUsed: call.Has(_dna)))
        {
            MinRowLength = call.Get(_minRowLength),
            DropRows = [.. (call.Get(_dropRows) ?? []).SelectMany(RowNames)],
            Format = call.Get(_to),
        };
        List<TrimReport> reports = _reports.Read(call, job.Options);
        string[] paths = call.Get(_paths);
        if (paths is [var path] && !Directory.Exists(path) && !IsFolder(_output.Path(call)))
        {
            TrimOne(call, path, job, reports);
        }
        else
        {
            TrimMany(call, paths, job, reports);
        }
    }

    private static IEnumerable<string> RowNames(string text) =>
        (File.Exists(text) ? File.ReadAllLines(text) : text.Split(','))
            .Select(name => name.Trim())
            .Where(name => name != "");

    private static bool IsFolder(string? path) =>
        path is not null && (Path.EndsInDirectorySeparator(path) || Directory.Exists(path));

    private IEnumerable<string> OtherInputs(Invocation call) =>
        [.. _trimming.InputFiles(call), .. (call.Get(_dropRows) ?? []).Where(File.Exists)];

    private void TrimOne(Invocation call, string path, TrimJob job, List<TrimReport> reports)
    {
        string? dnaPath = call.Get(_dna);
        string[] inputs = [path, .. dnaPath is null ? [] : (string[])[dnaPath], .. OtherInputs(call)];
        _output.Check(call, inputs, reports.Select(report => report.Name));
        AlignmentFile file = _input.ReadAlignment(call, path);
        if (dnaPath is not null && file.Alignment.Type != SequenceType.Protein)
        {
            throw new OptionException(
                $"--dna needs a protein input, and {file.Alignment.Source} is none; see --codons");
        }

        TrimmedFile trimmed = job.Run(file, dnaPath is null ? null : ReadDna(call, dnaPath), call.Work);
        foreach (TrimReport report in reports)
        {
            SafeFile.Write(
                report.Name, stream => report.Write(trimmed, stream), call.Get(_output.Force), inputs, call.Work);
        }

        _output.Write(call, trimmed.WriteKept, inputs);
        if (job.Format is null)
        {
            _output.WarnOfEnding(call, path, file.Format);
        }

        call.Say($"Kept {trimmed.Kept.KeptCount} of {trimmed.Kept.Length} columns.");
    }

    private CodingDna ReadDna(Invocation call, string path) =>
        InputOptions.Open(call, path, (stream, name) => CodingDna.Read(stream, name, call.Work)) with
        {
            Code = _trimming.Code(call),
            AllowMismatches = call.Get(_allowMismatches),
        };

    private void TrimMany(Invocation call, string[] arguments, TrimJob job, List<TrimReport> reports)
    {
        string folder = _output.Path(call) ?? throw new OptionException("several inputs need --out to name a folder");
        if (call.Has(_dna) || arguments.Contains("-"))
        {
            throw new OptionException(
                $"{(call.Has(_dna) ? "--dna" : "standard input")} cannot go to a folder of results");
        }

        var results = new TrimFolder(folder)
        {
            Reports = reports,
            Force = call.Get(_output.Force),
            OtherInputs = [.. OtherInputs(call)],
        };
        IReadOnlyList<string> files = LocusFiles.Expand(arguments, call.Work);
        ColumnMask[] kept = [.. results.Write(job, files, _input.Read(call), call.Work).OfType<ColumnMask>()];
        call.Say($"Kept {kept.Sum(mask => (long)mask.KeptCount)} of {kept.Sum(mask => (long)mask.Length)} columns of "
            + $"{kept.Length} alignments, in {folder}.");
    }
}
