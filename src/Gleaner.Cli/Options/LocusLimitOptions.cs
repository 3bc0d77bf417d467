using System.CommandLine;
using Gleaner.Analysis;

namespace Gleaner.Cli.Options;

/// <summary>The choice of loci by what is left of them after cleaning.</summary>
internal sealed class LocusLimitOptions
{
    private readonly Option<int?> _minColumns = new("--min-columns")
    {
        Description = "Leave out loci with fewer columns than this after cleaning; a locus at it stays.",
        HelpName = "N",
    };

    private readonly Option<int?> _minInformative = new("--min-informative")
    {
        Description = "Leave out loci with fewer parsimony-informative sites than this after cleaning; a locus at it "
            + "stays.",
        HelpName = "N",
    };

    private readonly Option<int?> _best = new("--best-loci")
    {
        Description = "Of the loci that the other limits leave, keep this many: those with the largest product of "
            + "informative sites and taxa with data. Both are in loci.tsv.",
        HelpName = "N",
    };

    public IEnumerable<Option> All => [_minColumns, _minInformative, _best];

    public LocusLimits Read(Invocation call) => new()
    {
        MinColumns = call.Get(_minColumns),
        MinInformative = call.Get(_minInformative),
        BestLoci = call.Get(_best),
    };
}
