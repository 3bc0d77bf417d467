using System.CommandLine;
using Gleaner.Aligning;
using Gleaner.Alignments.Recoding;
using Gleaner.Analysis;

namespace Gleaner.Cli.Options;

/// <summary>Whether and how loci are aligned, and the DNA of protein loci.</summary>
/// <param name="usual">What holds where <c>--align</c> is not typed.</param>
internal sealed class AlignCommandOptions(AlignMode usual)
{
    private readonly ChoiceOption<AlignMode> _mode = new(
        "--align",
        "Which loci MAFFT aligns. auto takes a file whose sequences differ in length and hold no gap. In other files "
            + "it only reverse-complements sequences that are on the other strand. "
            + "always takes out the gaps and aligns every locus. "
            + $"Default: {(usual == AlignMode.Auto ? "auto" : "always")}.",
        ("auto", AlignMode.Auto),
        ("always", AlignMode.Always),
        ("never", AlignMode.Never));

    private readonly Option<string> _mafft = new("--mafft")
    {
        Description = "The MAFFT program to run. Default: mafft, on PATH.",
        HelpName = "PATH",
    };

    private readonly ChoiceOption<MafftStrategy> _strategy = new(
        "--mafft-strategy",
        "auto (the default) is l-ins-i for up to 200 sequences of about 1,400 residues, or fewer and longer ones, and "
            + "beyond that MAFFT's own choice. g-ins-i, e-ins-i, fft-ns-i and the fastest, fft-ns-2, are as in MAFFT.",
        ("auto", MafftStrategy.Auto),
        ("l-ins-i", MafftStrategy.LInsI),
        ("g-ins-i", MafftStrategy.GInsI),
        ("e-ins-i", MafftStrategy.EInsI),
        ("fft-ns-i", MafftStrategy.FftNsI),
        ("fft-ns-2", MafftStrategy.FftNs2))
    {
        HelpName = "NAME",
    };

    private readonly Option<bool> _keepStrands = new("--keep-strands")
    {
        Description = "Reverse-complement no sequence, even if it is on the other strand than the rest.",
    };

    private readonly Option<string> _dna = new("--dna")
    {
        Description = "The coding DNA of protein loci, aligned or not: a file, or a folder with files of the same "
            + "names. Its codons are written in place of the amino acids.",
        HelpName = "PATH",
    };

    private readonly Option<bool> _allowMismatches = new("--allow-mismatches")
    {
        Description = "With --dna, only warn of codons that do not translate to their amino acid.",
    };

    public IEnumerable<Option> All => [_mode, _mafft, _strategy, _keepStrands, _dna, _allowMismatches];

    public static Option<bool> NewCleanCodonsOption(string what) => new("--clean-codons")
    {
        Description = $"{what} for codeml and HyPhy: whole codons only, with NNN for a stop, and --- for a codon "
            + "that mixes bases and gaps.",
    };

    public AlignOptions Read(Invocation call, FrameChoice frame, GeneticCode? code)
    {
        AlignMode mode = call.Get(_mode) ?? usual;
        if (mode == AlignMode.Never)
        {
            call.RefuseUnused("with --align never", _mafft, _strategy, _keepStrands);
        }

        var options = new AlignOptions
        {
            Mode = mode,
            Strategy = call.Get(_strategy) ?? MafftStrategy.Auto,
            KeepStrands = call.Get(_keepStrands),
            Frame = frame,
            Code = code,
        };
        return call.Get(_mafft) is { } program ? options with { Program = program } : options;
    }

    /// <summary>The same for the main job, whose other choices limit what may become of an aligned locus.</summary>
    public AlignOptions Read(Invocation call, GleaningOptions job)
    {
        AlignOptions options = Read(call, job.Frame, job.GeneticCode);
        if (job.Partitions is not null && options.Mode == AlignMode.Always)
        {
            throw new OptionException("--align always would move the columns that --partitions names");
        }

        // A job that masks nothing has promised its matrix, and only a typed --align asks for more.
        bool mayTurn = job.Masking is not null || job.MaskTable is not null || call.Has(_mode);
        bool namesColumns = (job.Regions != RegionSelection.Auto && job.Regions != RegionSelection.None)
            || job.Trimming is not { KeepColumns: null, DropColumns: null };
        return options with
        {
            Turning = !mayTurn || job.Partitions is not null ? RowTurning.Never
                : namesColumns || job.Frame >= FrameChoice.First ? RowTurning.InPlace
                : RowTurning.Realigning,
        };
    }

    public DnaFiles? Dna(Invocation call, int locusCount, GeneticCode? code)
    {
        if (call.Get(_dna) is not { } path)
        {
            call.RefuseUnused("without --dna", _allowMismatches);
            return null;
        }

        return new DnaFiles(path, locusCount) { Code = code, AllowMismatches = call.Get(_allowMismatches) };
    }

    /// <summary>Refuses what was asked of codons where no locus turned out to have any.</summary>
    public void RefuseUnused(Invocation call, GleaningResult result)
    {
        if (!result.Loci.Any(locus => locus.IsDnaOfProtein))
        {
            call.RefuseUnused("without protein loci", _dna);
        }

        if (result.Loci.All(locus => locus is { Options.CleanCodons: true, Frames: [] }))
        {
            throw new InputException("--clean-codons: no DNA was recognised as coding; give the frame with --frame");
        }
    }

    /// <summary>The files of <c>--dna</c>: inputs that no output may replace.</summary>
    public IEnumerable<string> InputFiles(Invocation call) =>
        call.Get(_dna) is { } path ? new DnaFiles(path, 1).Files : [];
}
