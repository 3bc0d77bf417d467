using System.CommandLine;
using Gleaner.Aligning;
using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;
using Gleaner.Analysis;
using Gleaner.Cli.Options;
using Gleaner.Files;
using Gleaner.Formats;
using Gleaner.Results;
using Gleaner.Trimming;

namespace Gleaner.Cli.Commands;

/// <summary>Aligns raw sequences with MAFFT, in one file or in many at once.</summary>
internal sealed class AlignCommand : ICommand
{
    private readonly Argument<string[]> _paths = new("INPUT")
    {
        Description = "The sequences of one locus, - for standard input, several such files, or a folder of them.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly OutputOptions _output = new(
        "The file to write, in place of standard output. With several inputs, the folder that takes them all.");

    private readonly ChoiceOption<AlignmentFormat> _to = OutputOptions.FormatOption(
        "The format to write. Default: the one that the name of --out suggests; else FASTA, or its own format for a "
            + "locus that is not aligned anew.");

    private readonly ChoiceOption<FrameChoice> _frame = new(
        "--frame",
        "Coding DNA is aligned by its translation. auto (the default) recognises it, 1, 2 or 3 gives the base where "
            + "the codons of most sequences begin, and none aligns bases.",
        GeneCommandOptions.FrameWords);

    private readonly Option<int?> _geneticCode = new("--genetic-code")
    {
        Description = "NCBI's number of the code by which DNA is translated. Default: inferred for each locus.",
        HelpName = "N",
    };

    private readonly Option<string?> _edits = new("--edits")
    {
        Description = "Also write a table of the sequences that were reverse-complemented, and of the frameshifts.",
        HelpName = "FILE",
    };

    private readonly Option<bool> _cleanCodons = AlignCommandOptions.NewCleanCodonsOption("Write coding DNA");
    private readonly AlignCommandOptions _align = new(AlignMode.Always);
    private readonly InputOptions _input = new();

    public IReadOnlyList<string> Examples =>
    [
        "gleaner align its.fasta --out its.aligned.fasta",
        "gleaner align loci --out aligned --edits edits.tsv",
        "gleaner align cox1.fasta --genetic-code 5 --clean-codons",
        "gleaner align proteins --dna cds --out codons",
    ];

    public Command Define()
    {
        var command = new Command("align", "Align raw sequences with MAFFT, after putting them all on one strand.");
        command.Add(_paths);
        Option[] options =
            [.. _output.All, _to, .. _align.All, _frame, _geneticCode, _cleanCodons, _edits, .. _input.All];
        Array.ForEach(options, command.Add);
        return command;
    }

    public void Run(Invocation call)
    {
        FrameChoice frame = call.Get(_frame) ?? FrameChoice.Auto;
        if (frame == FrameChoice.None)
        {
            call.RefuseUnused("with --frame none", _cleanCodons);
        }

        GeneticCode? code = call.Get(_geneticCode) is { } id ? GeneticCode.FromId(id) : null;
        AlignOptions options = _align.Read(call, frame, code);
        string? folder = _output.Folder(call, call.Get(_paths));
        IReadOnlyList<string> files = LocusFiles.Expand(call.Get(_paths), call.Work);
        DnaFiles? dna = _align.Dna(call, files.Count, code);
        string[] inputs = [.. files, .. _align.InputFiles(call)];
        bool force = call.Get(_output.Force);
        string[] loci = LocusNames.MakeUnique([.. files.Select(LocusNames.FromSource)]);
        Check(call, folder, files, inputs);

        using var aligner = new LocusAligner(options, folder, call.Work);
        aligner.Prepare(files, _input.Read(call));
        AlignmentFormat? named =
            folder is null && _output.Path(call) is { } path ? AlignmentFormats.OfPath(path) : null;
        var records = new AligningRecord?[files.Count];
        AlignmentFile Align(int index, WorkContext work)
        {
            (AlignmentFile file, records[index]) = InputOptions.Open(
                call, files[index], (stream, name) => aligner.Read(stream, name, _input.Read(call), work));
            Alignment finished = Finish(call, file.Alignment, records[index], dna, work);
            return new AlignmentFile(finished, call.Get(_to) ?? named ?? file.Format);
        }

        AlignmentFile? only = folder is null ? Align(0, call.Work) : null;
        if (folder is not null)
        {
            SafeFolder.Write(folder, partial => WriteAll(call, files, partial, Align), force, inputs, call.Work);
        }

        if (call.Get(_edits) is { } table)
        {
            Action<Stream> write = TextOutput.AsText(text => AligningRecord.WriteTable(loci.Zip(records), text));
            SafeFile.Write(table, write, force, inputs, call.Work);
        }

        if (only is not null)
        {
            _output.Write(
                call, stream => AlignmentFile.Write(only.Alignment, stream, only.Format, null, call.Work), inputs);
        }

        aligner.Finish();
        SumUp(call, records);
    }

    private static string FileName(string input, AlignmentFormat format) =>
        AlignmentFile.HasKnownExtension(input) ? CleanOutput.FileName(input, format) : Path.GetFileName(input);

    private static void WriteAll(
        Invocation call, IReadOnlyList<string> files, string folder, Func<int, WorkContext, AlignmentFile> align)
    {
        Remarks[] said = [.. files.Select(_ => new Remarks())];
        call.Work.Batch("Writing", files.Count, (index, inner) =>
        {
            (Alignment alignment, AlignmentFormat format) = align(index, said[index].Hearing(inner));
            SafeFile.Write(
                Path.Join(folder, FileName(files[index], format)),
                stream => AlignmentFile.Write(alignment, stream, format, null, said[index].Hearing(inner)),
                force: false,
                [],
                inner);
        });
        Remarks.TellAll(files, said, call.Work);
    }

    private static void SumUp(Invocation call, AligningRecord?[] records)
    {
        foreach (((string? version, string flags), int count) in records.OfType<AligningRecord>()
            .Where(record => record.Version is not null)
            .CountBy(record => (record.Version, record.Flags)))
        {
            call.Say($"Aligned {Prose.Count(count, "locus", "loci")} with MAFFT {version} ({flags}).");
        }

        if (records.Count(record => record?.Version is null) is > 0 and int others)
        {
            call.Say($"{Prose.Count(others, "locus", "loci")} needed no aligning.");
        }
    }

    private void Check(Invocation call, string? folder, IReadOnlyList<string> files, string[] inputs)
    {
        if (folder is null)
        {
            _output.Check(call, inputs, call.Get(_edits));
            return;
        }

        SafeFolder.RequireDistinctNames(files.Select(file => FileName(file, call.Get(_to) ?? AlignmentFormat.Fasta)));
        SafeFolder.Check(folder, call.Get(_output.Force), inputs);
        SafeFile.CheckAll(new[] { call.Get(_edits) }.OfType<string>(), call.Get(_output.Force), inputs);
    }

    /// <summary>Lays the DNA of a protein out, and cleans codons, where those are asked for.</summary>
    private Alignment Finish(
        Invocation call, Alignment alignment, AligningRecord? record, DnaFiles? dna, WorkContext work)
    {
        GeneticCode? known = record?.Code is { } id ? GeneticCode.FromId(id) : null;
        if (dna is not null)
        {
            (alignment, known) = dna.Read(alignment.Source!, work).Threaded(alignment, work);
        }

        if (!call.Get(_cleanCodons))
        {
            return alignment;
        }

        if (known is not null)
        {
            ReadingFrame[] frames = [new ReadingFrame(new ColumnRange(0, alignment.ColumnCount), known)];
            return CleanCodons.Of(alignment, ColumnMap.All(alignment.ColumnCount), frames);
        }

        return record is { WasAligned: false }
            ? throw new InputException(
                "--clean-codons needs coding DNA, and this was not recognised as such; see --frame and --dna",
                alignment.Source)
            : CleanCodons.Of(alignment, call.Get(_geneticCode) is { } given ? GeneticCode.FromId(given) : null, work);
    }
}
