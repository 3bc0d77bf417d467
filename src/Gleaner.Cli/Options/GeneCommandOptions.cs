using System.CommandLine;
using Gleaner.Alignments.Recoding;
using Gleaner.Analysis;

namespace Gleaner.Cli.Options;

/// <summary>What the columns of an input are: its partitions, its codons, and what it excludes.</summary>
internal sealed class GeneCommandOptions
{
    private readonly Option<string> _partitions = new("--partitions")
    {
        Description = "The partitions of a supermatrix, in RAxML's or NEXUS's form.",
        HelpName = "FILE",
    };

    private readonly ChoiceOption<CodonPartitions> _byCodon = new(
        "--codon-partitions",
        "Partition coding DNA by codon position: each by itself (1,2,3), or the third apart (12,3).",
        ("1,2,3", CodonPartitions.Each),
        ("12,3", CodonPartitions.ThirdApart));

    private readonly ChoiceOption<FrameChoice> _frame = NewFrameOption();

    private readonly Option<bool> _includeExcluded = new("--include-excluded")
    {
        Description = "Use the columns and sequences that a NEXUS file itself excludes, as by EXSET *.",
    };

    public static (string, FrameChoice)[] FrameWords =>
    [
        ("auto", FrameChoice.Auto), ("none", FrameChoice.None),
        ("1", FrameChoice.First), ("2", FrameChoice.Second), ("3", FrameChoice.Third),
    ];

    public IEnumerable<Option> All => [_partitions, _byCodon, _frame, _includeExcluded];

    public static ChoiceOption<FrameChoice> NewFrameOption() => new(
        "--frame",
        "Coding DNA keeps its codons whole. auto (the default) recognises it, 1, 2 or 3 gives the column of each "
            + "gene's first whole codon, and none reads no DNA in codons.",
        FrameWords);

    public GleaningOptions Read(Invocation call, GleaningOptions options)
    {
        if (call.Get(_frame) == FrameChoice.None)
        {
            call.RefuseUnused("with --frame none", _byCodon);
        }

        return options with
        {
            Partitions = call.Get(_partitions),
            CodonPartitions = call.Get(_byCodon) ?? CodonPartitions.None,
            Frame = call.Get(_frame) ?? FrameChoice.Auto,
            IncludeExcluded = call.Get(_includeExcluded),
        };
    }
}
