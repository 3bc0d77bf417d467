using System.CommandLine;
using Gleaner.Analysis;
using Gleaner.Cli.Options;
using Gleaner.Formats;

namespace Gleaner.Cli.Commands;

/// <summary>The main job.</summary>
internal sealed class RunCommand : ICommand
{
    private readonly Argument<string[]> _inputs = new("INPUT")
    {
        Description = "An alignment, or - for standard input. Several, or a folder, are the loci of one supermatrix.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _regions = new("--regions")
    {
        Description = "The ambiguously aligned regions. auto (the default) finds them. SPEC is ranges such as "
            + "28-127,514-545, names of the input's charsets or exsets, or a table such as gleaner regions prints.",
        HelpName = "auto|none|SPEC",
    };

    private readonly ChoiceOption<Treatment> _treat = new(
        "--treat",
        "What becomes of each region. auto (the default) decides region by region, or follows a region table's "
            + "treatment column. pics-ord and inaase replace its columns with coded characters, indels adds a "
            + "character for each gap, and split aligns only the rows that belong together; split-indels also codes "
            + "their clear gaps. A region at an end of a locus is never coded.",
        [.. Enum.GetValues<Treatment>().Select(treatment => (Treatments.WordOf(treatment), treatment))]);

    private readonly ChoiceOption<MaskChoice> _mask = new(
        "--mask",
        "Whether foreign stretches of single rows, such as a wrong exon, become N or X. Default: auto, unless "
            + "--treat names a treatment or --regions is none.",
        ("auto", MaskChoice.Auto),
        ("none", MaskChoice.None));

    private readonly ResultOptions _result = new();
    private readonly MaskCommandOptions _masking = new();
    private readonly TaxonCommandOptions _taxa = new();
    private readonly GeneCommandOptions _genes = new();
    private readonly InputOptions _input = new();
    private readonly RegionCommandOptions _finder = new();
    private readonly TrimmingOptions _trimming = new("--trim");
    private readonly PicsOrdCommandOptions _picsOrd = new();
    private readonly InaaseCommandOptions _inaase = new();

    private enum MaskChoice
    {
        Auto,
        None,
    }

    public IReadOnlyList<string> Examples =>
    [
        "gleaner run its.fasta --out result",
        "gleaner run its.nex --regions 28-127,514-545 --treat pics-ord --out result",
        "gleaner run loci/ --gene-trees --min-taxa 50% --out result",
        "gleaner run supermatrix.phy --partitions genes.txt --codon-partitions 1,2,3 --out result",
    ];

    public Command Define()
    {
        var command = new Command(
            "run", "Mask what is wrong, treat the ambiguous regions, and write files for tree programs.")
        {
            _inputs,
            _regions,
            _treat,
            _mask,
        };
        IEnumerable<Option> shared =
        [
            .. _result.All, .. _masking.All, .. _taxa.All, .. _genes.All, .. _input.All, .. _finder.All,
            .. _trimming.All, .. _picsOrd.All, .. _inaase.All,
        ];
        foreach (Option option in shared)
        {
            command.Add(option);
        }

        return command;
    }

    public void Run(Invocation call)
    {
        GleaningOptions options = ReadOptions(call);
        ReadOptions reading = _input.Read(call);
        IReadOnlyList<string> files = LocusFiles.Expand(call.Get(_inputs), call.Work);
        LocusSource[] sources = [.. files.Select(file => call.Locus(file, reading))];
        IEnumerable<string> tables = new[] { options.Regions.File, options.Partitions }.OfType<string>();
        _result.Deliver(call, [.. files, .. tables, .. _taxa.InputFiles(call), .. _trimming.InputFiles(call)], () =>
        {
            GleaningResult result = Gleaning.RunLoci(sources, options, call.Get(_result.SkipBadLoci), call.Work);
            if (result.Loci.Select(locus => locus.Alignment.Type).Distinct().ToArray() is [var onlyType])
            {
                _picsOrd.Distances.RefuseUnused(call, onlyType);
            }

            return result;
        });
    }

    private GleaningOptions ReadOptions(Invocation call)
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

        bool masks = call.Get(_mask) is { } choice ? choice == MaskChoice.Auto : options.Masking is not null;
        if (!masks)
        {
            call.RefuseUnused("without --mask auto", _masking.All);
        }

        return _genes.Read(call, options) with
        {
            Masking = masks ? _masking.Read(call) : null,
            Taxa = _taxa.Read(call),
            Finder = _finder.Read(call),
            Trimming = _trimming.Read(call, options.Trimming),
            PicsOrd = _picsOrd.Read(call, options.PicsOrd),
            Inaase = _inaase.Read(call),
        };
    }
}
