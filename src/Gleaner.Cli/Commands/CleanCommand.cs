using System.CommandLine;
using Gleaner.Aligning;
using Gleaner.Analysis;
using Gleaner.Cli.Options;
using Gleaner.Files;
using Gleaner.Formats;
using Gleaner.Results;

namespace Gleaner.Cli.Commands;

/// <summary>The main job as one step of a pipeline: alignments in, and alignments out.</summary>
internal sealed class CleanCommand : ICommand
{
    private readonly Argument<string[]> _inputs = new("INPUT")
    {
        Description = "An alignment, or - for standard input. Several, or a folder, are compared with each other.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly OutputOptions _output = new(
        "The file to write, in place of standard output. With several inputs, the folder that takes them all.");

    private readonly ChoiceOption<AlignmentFormat> _to =
        OutputOptions.FormatOption("The format to write. Default: that of the input, or FASTA for A2M and A3M.");

    private readonly ChoiceOption<SmallLoci> _tooSmall = new(
        "--too-small",
        "What becomes of a locus that is left with fewer than 4 sequences. write (the default) and drop give a warning "
            + "and status 0. A locus that is dropped, or has nothing left, gives an empty output, or no file in a "
            + "folder.",
        ("write", SmallLoci.Write),
        ("drop", SmallLoci.Drop),
        ("fail", SmallLoci.Fail));

    private readonly Option<bool> _skipBadLoci = new("--skip-bad-loci")
    {
        Description = "Drop, and name, each locus that cannot be read or treated. Without it, one bad locus fails.",
    };

    private readonly Option<bool> _taxonNames = new("--taxon-names")
    {
        Description = "Name each sequence by its taxon, as run does. By default the headers stay as they came.",
    };

    private readonly JobOptions _job = new(holdsCharacters: false);
    private readonly CleanReportOptions _reports = new();

    public IReadOnlyList<string> Examples =>
    [
        "gleaner clean gene.fasta --out cleaned.fasta",
        "gleaner clean - --to phylip --outgroup Aus_alba",
        "gleaner clean loci --out cleaned --too-small drop --ledger ledger.tsv",
    ];

    public string NameOf(string resultFile) => CleanReportOptions.InPlaceOf(resultFile);

    public Command Define()
    {
        var command = new Command("clean", "Clean alignments as run does, and write nothing but the alignments.")
        {
            _inputs,
        };
        Option[] options = [.. _output.All, _to, _taxonNames, _tooSmall, _skipBadLoci, .. _reports.All, .. _job.All];
        Array.ForEach(options, command.Add);
        return command;
    }

    public void Run(Invocation call)
    {
        GleaningOptions options = _job.Read(call);
        if (options.Regions.Names(Treatment.PicsOrd) || options.Regions.Names(Treatment.Inaase))
        {
            throw new OptionException("the table of regions asks for coded characters, which only gleaner run writes");
        }

        string? folder = _output.Folder(call, call.Get(_inputs));
        IReadOnlyList<string> files = LocusFiles.Expand(call.Get(_inputs), call.Work);
        string[] inputs = [.. files, .. _job.InputFiles(call, options)];
        var reports = _reports.Read(call);
        bool force = call.Get(_output.Force);
        if (folder is null)
        {
            _output.Check(call, inputs, reports.Select(report => report.Path));
        }
        else
        {
            SafeFolder.RequireDistinctNames(files.Select(file => CleanOutput.FileName(file, call.Get(_to))));
            SafeFolder.Check(folder, force, inputs);
            SafeFile.CheckAll(reports.Select(report => report.Path), force, inputs);
        }

        using LocusAligner aligner = _job.Aligner(call, options, folder);
        LocusSource[] sources = _job.Sources(call, files, options, aligner);
        using SpillFile? spill = folder is null ? null : SpillFile.For(folder, call.Work);
        GleaningResult result = Clean(call, sources, options, spill);
        var output = new CleanOutput(sources, call.Get(_to), call.Get(_taxonNames));
        if (result.Loci.Count > 0 && result.Loci.All(locus => output.FormatOf(locus) != AlignmentFormat.Nexus))
        {
            MindPartitions(call, options, result.Loci[0]);
        }

        // A folder comes first, so that it can hold the tables. Standard output cannot be taken back, and comes last.
        if (folder is not null)
        {
            SafeFolder.Write(folder, partial => output.WriteAll(result, partial, call.Work), force, inputs, call.Work);
        }

        foreach ((string path, Action<GleaningResult, Stream> write) in reports)
        {
            SafeFile.Write(path, stream => write(result, stream), force, inputs, call.Work);
        }

        if (folder is null)
        {
            WriteOne(call, result.Loci.SingleOrDefault(), output, inputs);
        }

        aligner.Finish();
        if (Ledger.Of(result) is { Total.Read: > 0 } ledger)
        {
            call.Say(ledger.Sentence());
        }
    }

    /// <summary>For output that cannot hold partitions, which only NEXUS can.</summary>
    private static void MindPartitions(Invocation call, GleaningOptions options, LocusResult locus)
    {
        if (options.CodonPartitions != CodonPartitions.None)
        {
            throw new OptionException("--codon-partitions has no effect unless the output is NEXUS");
        }

        if (options.Partitions is { } file
            && !locus.Columns.InputColumns().SequenceEqual(Enumerable.Range(0, locus.Alignment.ColumnCount)))
        {
            call.Warn($"the columns have moved, so {file} no longer fits; --to nexus writes the new partitions");
        }
    }

    private GleaningResult Clean(Invocation call, LocusSource[] sources, GleaningOptions options, SpillFile? spill)
    {
        SmallLoci tooSmall = call.Get(_tooSmall) ?? SmallLoci.Write;
        try
        {
            GleaningResult result = _job.Run(call, sources, options, call.Get(_skipBadLoci), spill);
            return CleanOutput.Sift(result, tooSmall, call.Work);
        }
        catch (InputException error) when (error.LeavesNoLocus && tooSmall != SmallLoci.Fail)
        {
            call.Warn($"{error.Message}, so the output is empty");
            return new GleaningResult([]);
        }
    }

    private void WriteOne(Invocation call, LocusResult? locus, CleanOutput output, string[] inputs)
    {
        if (locus is null)
        {
            _output.Write(call, _ => { }, inputs);
            return;
        }

        _output.Write(call, stream => output.Write(locus, stream, call.Work), inputs);
        if (!call.Has(_to))
        {
            _output.WarnOfEnding(call, inputs[0], output.FormatOf(locus));
        }
    }
}
