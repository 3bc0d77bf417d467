using System.CommandLine;
using Gleaner.Alignments;
using Gleaner.Distances;

namespace Gleaner.Cli.Options;

/// <summary>The options of the distance models, under Ngila's names.</summary>
internal sealed class DistanceCommandOptions
{
    private readonly ChoiceOption<DistanceModel> _model = new(
        "--model",
        "How a pair is priced: power-law or geometric indels, the --cost-* prices, or the share of mismatches. "
        + "Default: zeta.",
        ("zeta", DistanceModel.Zeta),
        ("geo", DistanceModel.Geo),
        ("cost", DistanceModel.Cost),
        ("identity", DistanceModel.Identity));

    private readonly Option<bool> _freeEndGaps = new("--free-end-gaps")
    {
        Description = "Let the longer sequence overhang at no cost. A sequence inside another is then at distance 0.",
    };

    private readonly Option<double?> _branchLength = Number(
        "--branch-length", "Substitutions per site.", "0.1; 0.5 where run --treat auto follows a table's pics-ord");

    private readonly Option<double?> _ratio = Number("--ratio", "Transitions per transversion in DNA.", "2");
    private readonly Option<double?> _indelRate = Number("--indel-rate", "Insertions per substitution.", "0.1");
    private readonly Option<double?> _indelSlope = Number("--indel-slope", "zeta: the power law's exponent.", "1.7");
    private readonly Option<double?> _indelMean = Number("--indel-mean", "geo: the mean indel length.", "10");
    private readonly Option<double?> _meanLength = Number("--avgaln", "The expected alignment length.", "1000");
    private readonly Option<double?> _match = Cost("match", "equal residues", "0");
    private readonly Option<double?> _mismatch = Cost("mismatch", "unequal residues", "1");
    private readonly Option<double?> _transition = Cost("transition", "A with G, or C with T", "a mismatch");
    private readonly Option<double?> _transversion = Cost("transversion", "other unequal bases", "a mismatch");
    private readonly Option<double?> _open = Cost("intersection", "a in a gap's cost, a + b*k + c*ln(k)", "1");
    private readonly Option<double?> _linear = Cost("linear", "b in a gap's cost", "1");
    private readonly Option<double?> _logarithmic = Cost("logarithmic", "c in a gap's cost", "0");
    private readonly Option<double?> _freeOpen = Cost("intersection-free", "a for a free end gap", "0");
    private readonly Option<double?> _freeLinear = Cost("linear-free", "b for a free end gap", "0");
    private readonly Option<double?> _freeLogarithmic = Cost("logarithmic-free", "c for a free end gap", "0");

    public IEnumerable<Option> All => [_model, _freeEndGaps, .. Evolution, .. Costs];

    private Option[] Evolution => [_branchLength, _ratio, _indelRate, _indelSlope, _indelMean, _meanLength];

    private Option[] Costs =>
        [_match, _mismatch, _transition, _transversion, _open, _linear, _logarithmic, .. FreeCosts];

    private Option[] FreeCosts => [_freeOpen, _freeLinear, _freeLogarithmic];

    public DistanceOptions Read(Invocation call, DistanceOptions defaults)
    {
        DistanceOptions options = defaults with
        {
            Model = call.Get(_model) ?? defaults.Model,
            FreeEndGaps = call.Has(_freeEndGaps) ? call.Get(_freeEndGaps) : defaults.FreeEndGaps,
            BranchLength = call.Get(_branchLength) ?? defaults.BranchLength,
            Ratio = call.Get(_ratio) ?? defaults.Ratio,
            IndelRate = call.Get(_indelRate) ?? defaults.IndelRate,
            IndelSlope = call.Get(_indelSlope) ?? defaults.IndelSlope,
            IndelMean = call.Get(_indelMean) ?? defaults.IndelMean,
            MeanAlignmentLength = call.Get(_meanLength) ?? defaults.MeanAlignmentLength,
            Costs = ReadCosts(call, defaults.Costs),
        };
        RefuseUnused(call, options);
        return options;
    }

    /// <summary>Refuses what only DNA has, once the input's type is known.</summary>
    public void RefuseUnused(Invocation call, SequenceType type)
    {
        if (type == SequenceType.Protein)
        {
            call.RefuseUnused("on protein", _ratio, _transition, _transversion);
        }
    }

    private static Option<double?> Number(string name, string meaning, string byDefault) =>
        new(name) { Description = $"{meaning} Default: {byDefault}.", HelpName = "x" };

    private static Option<double?> Cost(string name, string meaning, string byDefault) =>
        Number($"--cost-{name}", $"cost: {meaning}.", byDefault);

    private AlignmentCosts ReadCosts(Invocation call, AlignmentCosts defaults) => new()
    {
        Match = call.Get(_match) ?? defaults.Match,
        Mismatch = call.Get(_mismatch) ?? defaults.Mismatch,
        Transition = call.Get(_transition) ?? defaults.Transition,
        Transversion = call.Get(_transversion) ?? defaults.Transversion,
        Intersection = call.Get(_open) ?? defaults.Intersection,
        Linear = call.Get(_linear) ?? defaults.Linear,
        Logarithmic = call.Get(_logarithmic) ?? defaults.Logarithmic,
        IntersectionFree = call.Get(_freeOpen) ?? defaults.IntersectionFree,
        LinearFree = call.Get(_freeLinear) ?? defaults.LinearFree,
        LogarithmicFree = call.Get(_freeLogarithmic) ?? defaults.LogarithmicFree,
    };

    private void RefuseUnused(Invocation call, DistanceOptions options)
    {
        if (options.Model == DistanceModel.Cost)
        {
            call.RefuseUnused("with --model cost", Evolution);
        }
        else
        {
            call.RefuseUnused("without --model cost", Costs);
        }

        if (options.Model == DistanceModel.Geo)
        {
            call.RefuseUnused("with --model geo", _indelSlope);
        }
        else
        {
            call.RefuseUnused("without --model geo", _indelMean);
        }

        if (!options.FreeEndGaps)
        {
            call.RefuseUnused("without --free-end-gaps", FreeCosts);
        }

        if (call.Has(_transition) && call.Has(_transversion))
        {
            call.RefuseUnused("beside both --cost-transition and --cost-transversion", _mismatch);
        }
    }
}
