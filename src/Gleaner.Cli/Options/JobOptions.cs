using System.CommandLine;
using Gleaner.Aligning;
using Gleaner.Alignments.Recoding;
using Gleaner.Analysis;
using Gleaner.Files;
using Gleaner.Formats;

namespace Gleaner.Cli.Options;

/// <summary>The choices of the main job, and the one way in which <c>run</c> and <c>clean</c> start it.</summary>
/// <param name="holdsCharacters">Whether the output can hold coded characters beside the sequences.</param>
internal sealed class JobOptions(bool holdsCharacters)
{
    private readonly Option<string> _regions = new("--regions")
    {
        Description = "The ambiguously aligned regions. auto (the default) finds them. SPEC is ranges such as "
            + "28-127,514-545, names of the input's charsets or exsets, or a table such as gleaner regions prints.",
        HelpName = "auto|none|SPEC",
    };

    private readonly ChoiceOption<Treatment> _treat = new(
        "--treat",
        "What becomes of each region. auto (the default) decides region by region, or follows a region table's "
            + "treatment column. " + (holdsCharacters
                ? "pics-ord and inaase replace its columns with coded characters, and indels adds a character for each "
                    + "gap. split divides each column among the groups of sequences that are reliably aligned there, "
                    + "and split-indels also codes the unambiguous indels. A region at an end of a locus is never "
                    + "coded."
                : "split divides each column among the groups of sequences that are reliably aligned there."),
        [.. TreatmentTable.Words.Where(
            entry => holdsCharacters || entry.Value == Treatment.Auto || entry.Value.Row().Coder is null)]);

    private readonly OverruleOptions _overrules =
        new("Default: auto, unless --treat names a treatment or --regions is none.");

    private readonly AlignCommandOptions _align = new(AlignMode.Auto);
    private readonly Option<bool> _cleanCodons = AlignCommandOptions.NewCleanCodonsOption("Also write codons/");
    private readonly MaskCommandOptions _masking = new();
    private readonly TaxonCommandOptions _taxa = new();
    private readonly LocusLimitOptions _limits = new();
    private readonly GeneCommandOptions _genes = new();
    private readonly InputOptions _input = new();
    private readonly RegionCommandOptions _finder = new();
    private readonly TrimmingOptions _trimming = new("--trim");
    private readonly PicsOrdCommandOptions _picsOrd = new();
    private readonly InaaseCommandOptions _inaase = new();

    public IEnumerable<Option> All =>
    [
        _regions, _treat, .. _overrules.All, .. _masking.All, .. _taxa.All, .. _genes.All, .. _input.All,
        .. _limits.All, .. _align.All, .. _finder.All, .. _trimming.All,
        .. holdsCharacters ? _picsOrd.All.Concat(_inaase.All).Append(_cleanCodons) : [],
    ];

    /// <summary>The tables and lists that the options name: inputs that no output may replace.</summary>
    public IEnumerable<string> InputFiles(Invocation call, GleaningOptions options) =>
    [
        .. new[] { options.Regions.File, options.Partitions }.OfType<string>(),
        .. _overrules.InputFiles(call),
        .. _taxa.InputFiles(call),
        .. _align.InputFiles(call),
        .. _trimming.InputFiles(call),
    ];

    /// <summary>What aligns the loci. Have it finish once the output, which may be a folder, is in place.</summary>
    public LocusAligner Aligner(Invocation call, GleaningOptions options, string? folder) =>
        new(_align.Read(call, options), folder, call.Work);

    /// <summary>The loci. MAFFT does its work here, so check the outputs first.</summary>
    public LocusSource[] Sources(
        Invocation call, IReadOnlyList<string> files, GleaningOptions options, LocusAligner aligner)
    {
        ReadOptions reading = _input.Read(call);
        DnaFiles? dna = _align.Dna(call, files.Count, options.GeneticCode);
        aligner.Prepare(files, reading);
        return [.. files.Select(file => file == "-"
            ? LocusSource.Of("standard input", call.Terminal.OpenInput, reading, aligner, dna)
            : LocusSource.Of(file, null, reading, aligner, dna))];
    }

    public GleaningResult Run(
        Invocation call, LocusSource[] sources, GleaningOptions options, bool skipBadLoci, SpillFile? spill)
    {
        GleaningResult result = Gleaning.RunSpilling(sources, options, skipBadLoci, spill, call.Work);
        _align.RefuseUnused(call, result);
        if (result.Loci.Select(locus => locus.Alignment.Type).Distinct().ToArray() is [var onlyType])
        {
            _picsOrd.Distances.RefuseUnused(call, onlyType);
        }

        return result;
    }

    public GleaningOptions Read(Invocation call)
    {
        var options = new GleaningOptions
        {
            Regions = RegionSelection.Parse(call.Get(_regions) ?? "auto", call.Work),
            Treatment = call.Get(_treat) ?? Treatment.Auto,
        };
        if (options.Regions != RegionSelection.Auto)
        {
            call.RefuseUnused("unless the regions are found automatically", _finder.All);
        }

        if (options.Regions == RegionSelection.None)
        {
            // Scripts spell "change nothing" as --regions none --treat keep, and that is what they get.
            bool changesNothing = options.Treatment is Treatment.Keep or Treatment.Auto;
            call.RefuseUnused("with --regions none", changesNothing ? _picsOrd.All : [_treat]);
        }

        if (options.Treatment is not (Treatment.Auto or Treatment.PicsOrd))
        {
            call.RefuseUnused($"with --treat {Treatments.WordOf(options.Treatment)}", _picsOrd.All);
        }

        // Commands that were written when auto could choose PICS-Ord must still run.
        if (options.Treatment == Treatment.Auto && !options.Regions.Names(Treatment.PicsOrd)
            && _picsOrd.All.FirstOrDefault(call.Has) is { } idle)
        {
            call.Warn($"{idle.Name} changes no matrix, since auto codes no region by PICS-Ord; add --treat pics-ord");
        }

        bool isNamedInTable = options.Treatment == Treatment.Auto && options.Regions.Names(Treatment.Inaase);
        if (options.Treatment != Treatment.Inaase && !isNamedInTable)
        {
            call.RefuseUnused("without --treat inaase", _inaase.All);
        }

        bool masks = _overrules.Searches(call) ?? options.Masking is not null;
        if (!masks)
        {
            call.RefuseUnused("without --mask auto", _masking.All);
        }

        options = _genes.Read(call, _overrules.Read(call, options));
        return options with
        {
            GeneticCode = _trimming.Code(call),
            CleanCodons = call.Has(_cleanCodons),
            Masking = masks ? _masking.Read(call) : null,
            Taxa = _taxa.Read(call),
            Limits = _limits.Read(call),
            Finder = _finder.Read(call),
            Trimming = _trimming.Read(call, options.Trimming, codeIsUsed: options.Frame != FrameChoice.None),
            PicsOrd = _picsOrd.Read(call, options.PicsOrd),
            Inaase = _inaase.Read(call),
        };
    }
}
