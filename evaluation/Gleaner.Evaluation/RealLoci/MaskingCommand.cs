using System.CommandLine;
using Gleaner.Alignments;
using Gleaner.Analysis;
using Gleaner.Formats;
using Gleaner.Masking;
using Gleaner.Results;
using Gleaner.Trees.Comparing;

namespace Gleaner.Evaluation.RealLoci;

/// <summary>Checks masking where the answer is known, and tries other thresholds on the tuning loci.</summary>
internal sealed class MaskingCommand
{
    private const int FirstTuningSeed = 1;
    private const int FirstReportedSeed = 2001;

    private static readonly (string Name, MaskSettings Settings)[] Variants =
    [
        ("as chosen", new()),
        ("`Evidence` 12", new() { Evidence = 12 }),
        ("`Evidence` 20", new() { Evidence = 20 }),
        ("`MostPerCell` 3", new() { MostPerCell = 3 }),
        ("`Overhang` 0", new() { Overhang = 0 }),
        ("`MostSharing` 1", new() { MostSharing = 1 }),
        ("`SharedCost` 1", new() { SharedCost = 1 }),
        ("`LoopShare` 1", new() { LoopShare = 1 }),
        ("`LongestBranch` 1", new() { LongestBranch = 1 }),
        ("`Faster` 1", new() { Faster = 1 }),
        ("`FasterAlone` 3", new() { FasterAlone = 3 }),
        ("`Homology` 30", new() { Homology = 30 }),
        ("`FarOff` 100", new() { FarOff = 100 }),
        ("`Unalignable` 0.15", new() { Unalignable = 0.15f }),
        ("`FewestIndels` 3", new() { FewestIndels = 3 }),
        ("`Guessed` 0", new() { Guessed = 0 }),
        ("`Inherited` 100", new() { Inherited = 100 }),
        ("`Passes` 1", new() { Passes = 1 }),
    ];

    private readonly LocusChoice _loci = new(Part.Tune);

    private readonly Option<bool> _tune = new("--tune")
    {
        Description = "Vary each threshold in turn, with quick trees. Without this, print the checks for each setting.",
    };

    private readonly Option<int?> _dataSets = new("--data-sets")
    {
        Description = "Simulated loci in each setting. Default: 10, or 4 with --tune.",
    };

    private readonly Option<string> _loops = new("--loops")
    {
        Description = "An alignment with real variable loops, which must stay.",
        DefaultValueFactory = _ => "../shared/data/marked/beetles_18S_49.nex",
    };

    public static (Command, Action<ParseResult, WorkContext>) Define()
    {
        var masking = new MaskingCommand();
        var command = new Command("masking", "What masking finds and leaves, and how its thresholds were chosen.");
        Option[] options = [masking._tune, masking._dataSets, masking._loops, .. masking._loci.All];
        Array.ForEach(options, command.Add);
        return (command, masking.Run);
    }

    private static IEnumerable<string> Cells(double[] percents) => percents.Select(percent => $"{percent:F2}");

    private void Run(ParseResult parsed, WorkContext work)
    {
        if (parsed.GetValue(_dataSets) < 1)
        {
            throw new OptionException("--data-sets must be 1 or more");
        }

        if (parsed.GetValue(_tune))
        {
            Tune(parsed, work);
            return;
        }

        var seeds = new Seeds(FirstReportedSeed, parsed.GetValue(_dataSets) ?? 10, work);
        Markdown.Table(
            $"Percent of the residues masked, seeds {seeds.First} to {seeds.First + seeds.Count - 1}:",
            ["Setting", .. MaskingChecks.Names],
            new MaskingChecks(seeds).Measure(new MaskOptions())
                .Select(line => (string[])[line.Name, .. Cells(line.Percents)]));
    }

    private void Tune(ParseResult parsed, WorkContext work)
    {
        Locus[] loci = _loci.Read(parsed);
        Alignment loops = AlignmentFile.Read(parsed.GetRequiredValue(_loops)).Alignment;
        var checks = new MaskingChecks(new Seeds(FirstTuningSeed, parsed.GetValue(_dataSets) ?? 4, work));

        TreeScore[] Scores(Func<Alignment, Alignment> treat)
        {
            var scores = new TreeScore[loci.Length];
            work.For(loci.Length, i =>
                scores[i] = loci[i].Score(TreeSearch.Quick.Infer(Matrix.Of(treat(loci[i].Alignment))).Newick));
            return scores;
        }

        TreeScore[] untouched = Scores(locus => locus);
        string[] Changes(Func<Alignment, Alignment> treat)
        {
            TreeScore[] treated = Scores(treat);
            Estimate Change(Func<TreeScore, double> measure) => Estimate.Of(
                treated.Zip(untouched, (after, before) => measure(after) - measure(before)).Where(double.IsFinite));
            return [$"{Change(score => score.Missed)}", $"{Change(score => score.Misfit)}"];
        }

        string[] Line((string Name, MaskSettings Settings) variant)
        {
            var options = new MaskOptions { Settings = variant.Settings };
            return
            [
                variant.Name,
                .. Changes(locus => TreatedFasta.Of(MaskedOnly(locus, options))),
                .. Cells([MaskingChecks.PlantedIn(loci, options), MaskingChecks.PercentMasked(loops, options)]),
                .. Cells(checks.Measure(options)[^1].Percents),
            ];
        }

        Markdown.Table(
            $"Change in the quick trees of {loci.Length} loci, by what becomes of the stretches that are not errors:",
            ["They are", "Splits missed", "Misfit"],
            [
                ["set apart", .. Changes(locus => TreatedFasta.Of(MaskedOnly(locus, new())))],
                ["masked", .. Changes(locus => Masker.Apply(locus, Masker.Find(locus, null, Seeds.OneThread)))],
                ["left in place", .. Changes(locus => Masker.Apply(locus, MaskedOnly(locus, new()).Masked))],
            ]);
        Markdown.Table(
            "The same change, and the percent of the residues masked under each check:",
            ["Thresholds", "Splits missed", "Misfit", "planted in real loci", "real loops", .. MaskingChecks.Names],
            Variants.Select(Line));
    }

    private static LocusResult MaskedOnly(Alignment locus, MaskOptions options) =>
        Gleaning.Run([locus], new() { Masking = options, Regions = RegionSelection.None }, Seeds.OneThread).Loci[0];
}
