using System.CommandLine;
using Gleaner.Alignments;
using Gleaner.Alignments.Recoding;
using Gleaner.Cli.Options;
using Gleaner.Files;
using Gleaner.Formats;
using Gleaner.Trimming;

namespace Gleaner.Cli.Commands;

/// <summary>Changes an alignment's format or alphabet, or splits it.</summary>
internal sealed class ConvertCommand : ICommand
{
    private readonly Argument<string> _path = new("INPUT") { Description = "An alignment, or - for standard input." };
    private readonly InputOptions _input = new();
    private readonly OutputOptions _output = new();

    private readonly ChoiceOption<AlignmentFormat> _to = OutputOptions.FormatOption(
        "The format to write. By default, the one that the name of --out suggests, or else the input's.");

    private readonly ChoiceOption<Recoding> _recode = new(
        "--recode",
        "ry: DNA to purines and pyrimidines. aa: codons to amino acids. codons: amino acids to degenerate codons.",
        ("ry", Recoding.Ry),
        ("aa", Recoding.AminoAcids),
        ("codons", Recoding.Codons));

    private readonly Option<string?> _positions = new("--positions")
    {
        Description = "Keep only these codon positions, such as 1,2. Codons begin at the first column.",
        HelpName = "list",
    };

    private readonly Option<bool> _cleanCodons = AlignCommandOptions.NewCleanCodonsOption("Write coding DNA");

    private readonly Option<int?> _geneticCode = new("--genetic-code")
    {
        Description = "NCBI's number of the genetic code: 1 standard (the default), 2 vertebrate mitochondrial, "
            + "5 invertebrate mitochondrial, 11 bacterial and plastid, or any other up to 33.",
        HelpName = "number",
    };

    private readonly Option<int?> _width = new("--width")
    {
        Description = "At most this many columns on a line: FASTA wraps, and other formats interleave. By default a "
            + "sequence takes one line; in Clustal, 60.",
        HelpName = "columns",
    };

    private readonly Option<bool> _strictNames = new("--strict-names")
    {
        Description = "Write strict PHYLIP, whose names take ten characters. Shortened names stay distinct.",
    };

    private readonly Option<string?> _nameMap = new("--name-map")
    {
        Description = "Write a table of the names that the format made Gleaner change.",
        HelpName = "file",
    };

    private readonly Option<bool> _split = new("--split")
    {
        Description = "Write one file for each charset into the folder --out, or for each part of --partitions. A "
            + "sequence without data in a set is left out of its file.",
    };

    private readonly Option<string?> _partitions = new("--partitions")
    {
        Description = "A partition file in RAxML's or NEXUS's form, to split by or to write into NEXUS.",
        HelpName = "file",
    };

    private readonly Option<bool> _dropExcluded = new("--drop-excluded")
    {
        Description = "Leave out the columns and sequences that a NEXUS file excludes from its analysis.",
    };

    private enum Recoding
    {
        Ry,
        AminoAcids,
        Codons,
    }

    public IReadOnlyList<string> Examples =>
    [
        "gleaner convert genes.nex --to fasta",
        "gleaner convert genes.fasta --strict-names --width 60 --name-map names.tsv --out genes.phy",
        "gleaner convert cox1.fasta --recode aa --genetic-code 5",
        "gleaner convert cox1.fasta --positions 3 --recode ry",
        "gleaner convert genes.nex --split --to fasta --out genes",
    ];

    public Command Define()
    {
        var command = new Command("convert", "Change an alignment's format or alphabet, or split it.") { _path };
        Option[] own = [_to, _recode, _positions, _cleanCodons, _geneticCode, _width, _strictNames, _nameMap];
        Array.ForEach([.. own, _split, _partitions, _dropExcluded, .. _input.All, .. _output.All], command.Add);
        return command;
    }

    public void Run(Invocation call)
    {
        string[] inputs = [call.Get(_path), .. new[] { call.Get(_partitions) }.OfType<string>()];
        GeneticCode code = ReadGeneticCode(call);
        int[]? positions = ReadPositions(call);
        var layout = new WriteOptions(default) { LineWidth = call.Get(_width), StrictNames = call.Get(_strictNames) };
        CheckOutputs(call, inputs);

        AlignmentFile file = _input.ReadAlignment(call, inputs[0]);
        AlignmentFormat? suggested = call.Get(_split) ? null : AlignmentFormats.OfPath(_output.Path(call) ?? "");
        layout = layout with { Format = call.Get(_to) ?? suggested ?? file.Format };
        if (layout.Format != AlignmentFormat.Phylip)
        {
            call.RefuseUnused("unless the output is PHYLIP", _strictNames);
        }

        if (layout.Format != AlignmentFormat.Nexus && !call.Get(_split))
        {
            call.RefuseUnused("without --split, unless the output is NEXUS", _partitions);
        }

        Alignment alignment = Prepare(call, file.Alignment);
        if (call.Get(_split))
        {
            WritePieces(call, alignment, layout, Write, inputs);
        }
        else
        {
            _output.Write(call, stream => Write(alignment, stream), inputs);
            SayWhatIsLeftOut(call, alignment, layout.Format);
        }

        if (call.Get(_nameMap) is { } nameMap)
        {
            Action<Stream> write = stream => AlignmentFile.WriteNameMap(alignment, stream, layout);
            SafeFile.Write(nameMap, write, call.Get(_output.Force), inputs, call.Work);
        }

        void Write(Alignment whole, Stream stream)
        {
            if (call.Get(_cleanCodons))
            {
                whole = CleanCodons.Of(whole, call.Has(_geneticCode) ? code : null, call.Work);
            }

            Alignment recoded = call.Get(_recode) switch
            {
                Recoding.Ry => Recoder.ToRy(whole),
                Recoding.AminoAcids => Recoder.Translate(whole, code, call.Work),
                Recoding.Codons => Recoder.ToDegenerateCodons(whole, code),
                _ => whole,
            };
            ColumnMask? columns = positions is null ? null : Recoder.CodonPositions(recoded, positions);
            AlignmentFile.Write(recoded, stream, layout, columns, call.Work);
        }
    }

    private static void SayWhatIsLeftOut(Invocation call, Alignment alignment, AlignmentFormat format)
    {
        bool hasSets = alignment.Sets.Count > (alignment.InsertColumns().Count > 0 ? 1 : 0);
        if (format != AlignmentFormat.Nexus && (hasSets || alignment.Type == SequenceType.Mixed))
        {
            call.Say("Only NEXUS holds charsets, partitions and mixed types, so the output has the sequences alone.");
        }

        if (format != AlignmentFormat.Stockholm && alignment.Structure is not null)
        {
            call.Say("Only Stockholm holds the secondary structure, so the output has none.");
        }
    }

    private void CheckOutputs(Invocation call, string[] inputs)
    {
        if (!call.Get(_split))
        {
            _output.Check(call, inputs, call.Get(_nameMap));
            return;
        }

        if (_output.Path(call) is not { } folder)
        {
            throw new OptionException("--split needs --out, the folder for the files");
        }

        SafeFolder.Check(folder, call.Get(_output.Force), inputs);
        if (call.Get(_nameMap) is { } nameMap)
        {
            SafeFile.Check(nameMap, call.Get(_output.Force), inputs);
        }
    }

    private Alignment Prepare(Invocation call, Alignment alignment)
    {
        if (call.Get(_partitions) is { } partitions)
        {
            alignment = PartitionFile.Apply(partitions, alignment, call.Work);
        }

        if (!call.Get(_dropExcluded))
        {
            return alignment;
        }

        if (alignment.ExcludedByDefault() is not { } excluded)
        {
            throw new OptionException("--drop-excluded has no effect on a file that excludes nothing");
        }

        if (excluded.KeptColumns.KeptCount == 0 || excluded.KeptRows.Count == 0)
        {
            throw new InputException($"nothing is left without {excluded.Description}", alignment.Source);
        }

        call.Say($"Left out {excluded.Description}.");
        return alignment.KeepRows(excluded.KeptRows).Keep(excluded.KeptColumns);
    }

    private void WritePieces(
        Invocation call, Alignment alignment, WriteOptions layout, Action<Alignment, Stream> write, string[] inputs)
    {
        ColumnSet[] charsets = [.. alignment.Sets.Where(set => set.Kind == ColumnSetKind.Charset)];
        IReadOnlyList<ColumnSet> sets =
            charsets.Length == 0 || call.Has(_partitions) ? alignment.PartitionInForce().Parts : charsets;
        if (sets.Count == 0)
        {
            throw new InputException(
                "the file has no charsets to split by; give them with --partitions", alignment.Source);
        }

        // Names are fitted once, so that a taxon has the same name in every file.
        IReadOnlyList<string> names = AlignmentFile.WrittenNames(alignment, layout);
        if (alignment.Names.Zip(names).Where(name => name.First != name.Second).ToArray() is [var first, ..] changed)
        {
            call.Warn($"{AlignmentFormats.Title(layout.Format)} cannot hold {changed.Length} of the names: "
                + $"'{first.First}', for one, is now '{first.Second}'");
            alignment = alignment.WithRows(names, alignment.Rows);
        }

        (int files, long absent) = (0, 0);
        SafeFolder.Write(_output.Path(call)!, Fill, call.Get(_output.Force), inputs, call.Work);
        call.Say($"Wrote {files} {(files == 1 ? "file" : "files")} to {_output.Path(call)}"
            + (absent > 0 ? $", without the sequences that have no data in them ({absent} in all)." : "."));

        void Fill(string folder)
        {
            foreach ((string stem, Alignment piece) in CharsetPiece.Cut(alignment, sets, call.Work))
            {
                string path = Path.Join(folder, stem + AlignmentFile.Extension(layout.Format));
                Alignment named = piece with { Source = $"{alignment.Source} ({stem})" };
                SafeFile.Write(path, stream => write(named, stream), force: false, [], call.Work);
                (files, absent) = (files + 1, absent + alignment.RowCount - piece.RowCount);
            }
        }
    }

    private GeneticCode ReadGeneticCode(Invocation call)
    {
        if (call.Get(_recode) is null or Recoding.Ry && !call.Get(_cleanCodons))
        {
            call.RefuseUnused("without --recode aa or --recode codons", _geneticCode);
        }

        return GeneticCode.FromId(call.Get(_geneticCode) ?? 1);
    }

    private int[]? ReadPositions(Invocation call)
    {
        if (call.Get(_positions) is not { } text)
        {
            return null;
        }

        if (call.Get(_recode) == Recoding.AminoAcids)
        {
            throw new OptionException("--positions contradicts --recode aa, which needs whole codons");
        }

        int[] positions = [.. text.Where(letter => letter is not (',' or ' ' or '+')).Select(digit => digit - '0')];
        if (positions.Length == 0 || positions.Any(position => position is < 1 or > 3))
        {
            throw new OptionException($"--positions takes 1, 2 and 3, such as 1,2; found '{text}'");
        }

        return positions;
    }
}
