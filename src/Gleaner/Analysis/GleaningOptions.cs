using Gleaner.Alignments.Recoding;
using Gleaner.Coding;
using Gleaner.Masking;
using Gleaner.Regions;
using Gleaner.Trimming;

namespace Gleaner.Analysis;

/// <summary>The choices of the main job. The defaults are those of <c>gleaner run</c>.</summary>
public sealed record GleaningOptions
{
    private readonly bool _isMaskingSet;
    private readonly AcrossChoice? _across;

    /// <summary>Where the regions come from.</summary>
    public RegionSelection Regions { get; init; } = RegionSelection.Auto;

    /// <summary>The thresholds of the finder, for <see cref="RegionSelection.Auto"/>.</summary>
    public RegionOptions Finder { get; init; } = new();

    /// <summary>What becomes of each region.</summary>
    public Treatment Treatment { get; init; } = Treatment.Auto;

    /// <summary>
    /// How the columns that are neither dropped, coded nor kept on request are trimmed. Unless it is set, a run with
    /// no regions or with one fixed treatment trims nothing.
    /// </summary>
    public TrimOptions Trimming
    {
        get => field ?? (Treatment == Treatment.Auto && Regions != RegionSelection.None
            ? AutoSettings.Trimming
            : new TrimOptions { Methods = TrimMethods.None });
        init;
    }

    /// <summary>
    /// How PICS-Ord codes a region. Unless it is set, the branch length is 0.5 where a table of regions asks for it.
    /// </summary>
    public PicsOrdOptions PicsOrd
    {
        get => field ?? (Treatment == Treatment.Auto ? AutoSettings.Coding : new PicsOrdOptions());
        init;
    }

    /// <summary>How INAASE codes a region.</summary>
    public InaaseOptions Inaase { get; init; } = new();

    /// <summary>
    /// How foreign stretches of single rows are masked; null for not at all. Unless it is set, they are masked where
    /// the regions are treated automatically, so a run that names its treatment, or has no regions, masks nothing.
    /// </summary>
    public MaskOptions? Masking
    {
        get => _isMaskingSet || Treatment != Treatment.Auto || Regions == RegionSelection.None ? field : new();
        init => (field, _isMaskingSet) = (value, true);
    }

    /// <summary>
    /// An edited <c>masked.tsv</c>. Exactly its stretches are masked, and none are searched for, whatever
    /// <see cref="Masking"/> is.
    /// </summary>
    public string? MaskTable { get; init; }

    /// <summary>
    /// What comes of comparing each locus with the others. Unless it is set, rows are masked where stretches are
    /// searched for, and only listed where a table gives the masks.
    /// </summary>
    public AcrossChoice Across
    {
        get => _across
            ?? (MaskTable is not null ? AcrossChoice.Report : Masking is null ? AcrossChoice.None : AcrossChoice.Auto);
        init => _across = value;
    }

    /// <summary>Taxa that are far on purpose. None is masked whole, and trees are rooted on them.</summary>
    public IReadOnlyList<string> Outgroup { get; init; } = [];

    /// <summary>Taxa of which nothing is masked, and from which splitting takes nothing.</summary>
    public IReadOnlyList<string> Protect { get; init; } = [];

    /// <summary>Which rows are one taxon, and which taxa and loci take part.</summary>
    public TaxonOptions Taxa { get; init; } = new();

    /// <summary>Which loci stay, by what is left of them after cleaning.</summary>
    public LocusLimits Limits { get; init; } = new();

    /// <summary>A file, in RAxML's or NEXUS's form, with the partitions of the one input.</summary>
    public string? Partitions { get; init; }

    /// <summary>Which DNA is coding. Its codons stay whole through masking and every treatment.</summary>
    public FrameChoice Frame { get; init; }

    /// <summary>The genetic code of coding DNA. Where it is null, it is inferred for each gene.</summary>
    public GeneticCode? GeneticCode { get; init; }

    /// <summary>Whether the result also holds each coding locus as codeml and HyPhy take it.</summary>
    public bool CleanCodons { get; init; }

    /// <summary>How the codon positions of coding DNA are partitioned.</summary>
    public CodonPartitions CodonPartitions { get; init; }

    /// <summary>Whether the columns and rows that a file itself excludes take part all the same.</summary>
    public bool IncludeExcluded { get; init; }

    internal AutoRule Rule { get; init; } = AutoRule.Default;
}
