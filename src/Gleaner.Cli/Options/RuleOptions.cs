using System.CommandLine;
using Gleaner.Alignments.Recoding;
using Gleaner.Trimming;

namespace Gleaner.Cli.Options;

/// <summary>The options of the trimming methods that <c>compare</c> takes too.</summary>
internal sealed class RuleOptions
{
    public Option<bool> Codons { get; } = new("--codons")
    {
        Description = "Score DNA as amino acids and keep or remove whole codons. Windows and blocks count codons.",
    };

    public Option<int?> CodeNumber { get; } = new("--genetic-code")
    {
        Description = "The NCBI number of the code by which codons are read. Default: 1 for --codons and --mask-stops, "
            + "and otherwise inferred.",
        HelpName = "N",
    };

    public Option<string> Gblocks { get; } = new("--gblocks")
    {
        Description = "Parameters of gblocks, such as b1=0.5,b2=0.5,b3=8,b4=5,b5=h. b1 and b2 are sequences, or a "
            + "share that must be exceeded. Default: more than half, 85%, 8, 10 and n.",
        HelpName = "b1=..,b5=n|h|a",
    };

    public IEnumerable<Option> All => [Gblocks, Codons, CodeNumber];

    /// <summary>The code that the user named, if any.</summary>
    public GeneticCode? Code(Invocation call) => call.Get(CodeNumber) is { } id ? GeneticCode.FromId(id) : null;

    public TrimOptions Read(Invocation call, TrimOptions defaults) => defaults with
    {
        Codons = call.Get(Codons) ? Code(call) ?? GeneticCode.Standard : defaults.Codons,
        Gblocks = call.Get(Gblocks) is { } parameters ? GblocksOptions.Parse(parameters) : defaults.Gblocks,
    };
}
