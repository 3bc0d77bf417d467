using System.CommandLine;
using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Coding;
using Gleaner.Export;

namespace Gleaner.Cli.Options;

/// <summary>Which tree programs get files, and with which models, for <c>run</c> and <c>concat</c>.</summary>
internal sealed class ExportCommandOptions
{
    private readonly Option<string[]> _for = new("--for")
    {
        Description = $"The tree programs to write for, with commas: {string.Join(", ", ExportTargets.Names)}. "
            + "With none, no program gets a supermatrix. Default: all that can take the matrix.",
        HelpName = "PROGRAMS|none",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<bool> _geneTrees = new("--gene-trees")
    {
        Description = "Add genes/: each locus alone, and a run.sh that leaves their trees in genes.trees, for ASTRAL.",
    };

    private readonly Option<string> _dnaModel = new("--dna-model")
    {
        Description = "The model for DNA, such as HKY+I+G (default GTR+G). With auto, the tree program chooses.",
        HelpName = "auto|MODEL",
    };

    private readonly Option<string> _proteinModel = new("--protein-model")
    {
        Description = "The model for protein, such as WAG+F+G (default LG+G). With auto, the tree program chooses.",
        HelpName = "auto|MODEL",
    };

    private readonly ChoiceOption<CodeModel> _codeModel = new(
        "--code-model",
        "The model for PICS-Ord characters: ordered (the default), or gtr or mk as in the PICS-Ord paper.",
        ("ordered", CodeModel.Ordered),
        ("gtr", CodeModel.Gtr),
        ("mk", CodeModel.Mk));

    private readonly Option<bool> _columnSteps = new("--column-step-matrix")
    {
        Description = "For PAUP* and TNT, give the kept columns a step matrix of -ln(frequency of each change).",
    };

    public ExportCommandOptions() => _for.CompletionSources.Add([.. ExportTargets.Names]);

    public IEnumerable<Option> All => [_for, _geneTrees, _dnaModel, _proteinModel, _codeModel, _columnSteps];

    public ExportOptions Read(Invocation call)
    {
        var options = new ExportOptions
        {
            Targets = call.Has(_for) ? Programs(call.Get(_for)!) : null,
            GeneTrees = call.Get(_geneTrees),
            DnaModel = call.Get(_dnaModel),
            ProteinModel = call.Get(_proteinModel),
            CodeModel = call.Get(_codeModel) ?? CodeModel.Ordered,
            ColumnStepMatrix = call.Get(_columnSteps),
        };
        IReadOnlyList<string> targets = options.Targets ?? ExportTargets.Names;
        if (!targets.Any(UsesParsimony))
        {
            call.RefuseUnused("without paup or tnt in --for", _columnSteps);
        }

        if (targets.All(UsesParsimony) && !options.GeneTrees)
        {
            call.RefuseUnused(
                targets is [] ? "with --for none" : "in paup and tnt, which use parsimony",
                _dnaModel,
                _proteinModel,
                _codeModel);
        }

        return options;
    }

    /// <summary>Refuses a model for a kind of data that the input turned out not to hold.</summary>
    public void RefuseUnused(Invocation call, PartitionedMatrix matrix)
    {
        HashSet<SequenceType> types =
            [.. matrix.Loci.SelectMany(locus => locus.Alignment.Segments).Select(segment => segment.Type)];
        if (!types.Contains(SequenceType.Dna))
        {
            call.RefuseUnused("without DNA in the input", _dnaModel);
        }

        if (!types.Contains(SequenceType.Protein))
        {
            call.RefuseUnused("without protein in the input", _proteinModel);
        }

        // Whether any region is coded is not known beforehand, so a pipeline must be able to give this blindly.
        bool hasCodes = matrix.Loci.SelectMany(locus => locus.CodedRegions)
            .Any(region => region.Coding is { Method: CodingMethod.PicsOrd, Characters.Count: > 0 });
        if (call.Has(_codeModel) && !hasCodes)
        {
            call.Work.OnWarning?.Invoke($"{_codeModel.Name} had no effect, since no region became PICS-Ord characters");
        }
    }

    private static string[] Programs(string[] lists) => lists is [var only] && only.ToUpperInvariant() is "NONE"
        ? []
        : [.. lists.SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))];

    private static bool UsesParsimony(string target) => target is "paup" or "tnt";
}
