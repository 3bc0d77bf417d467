using System.CommandLine;
using Gleaner.Regions;

namespace Gleaner.Cli.Options;

/// <summary>The thresholds of the region finder, shared by <c>regions</c> and <c>run</c>.</summary>
internal sealed class RegionCommandOptions
{
    private readonly Option<int?> _flankLength = new("--flank-length")
    {
        Description = "Adjacent conserved columns that make a flank. Default: 4.",
        HelpName = "N",
    };

    private readonly Option<double?> _flankGaps = new("--flank-gaps")
    {
        Description = "A column with a gap in more than this share of the sequences that reach it belongs to a region; "
            + "one exactly at it may be part of a flank. Default: 0.05.",
        HelpName = "SHARE",
    };

    private readonly Option<double?> _flankVariation = new("--flank-variation")
    {
        Description = "At most this share of a flank's residues differ from the commonest of their column. "
            + "Default: 0.1, or the median of the locus where that is more.",
        HelpName = "SHARE",
    };

    private readonly Option<int?> _minLength = new("--min-region")
    {
        Description = "Ignore regions of fewer columns than this. Default: 1.",
        HelpName = "N",
    };

    public Option<bool> IgnoreStructure { get; } = new("--ignore-structure")
    {
        Description = "Do not count the paired columns of a Stockholm SS_cons line as conserved.",
    };

    public IEnumerable<Option> All => [_flankLength, _flankGaps, _flankVariation, _minLength, IgnoreStructure];

    public RegionOptions Read(Invocation call)
    {
        var defaults = new RegionOptions();
        return new RegionOptions
        {
            FlankLength = call.Get(_flankLength) ?? defaults.FlankLength,
            FlankGaps = call.Get(_flankGaps) ?? defaults.FlankGaps,
            FlankVariation = call.Get(_flankVariation),
            MinLength = call.Get(_minLength) ?? defaults.MinLength,
            UseStructure = !call.Get(IgnoreStructure),
        };
    }
}
