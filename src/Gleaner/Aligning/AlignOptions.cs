using Gleaner.Alignments.Recoding;

namespace Gleaner.Aligning;

/// <summary>Which loci are aligned.</summary>
internal enum AlignMode
{
    /// <summary>Those whose rows differ in length and hold no gap.</summary>
    Auto,

    /// <summary>All DNA and protein, without the gaps that it came with.</summary>
    Always,

    Never,
}

/// <summary>MAFFT's strategies, under its own names.</summary>
internal enum MafftStrategy
{
    /// <summary>L-INS-i where that is affordable, and else MAFFT's own choice.</summary>
    Auto,
    LInsI,
    GInsI,
    EInsI,
    FftNsI,
    FftNs2,
}

/// <summary>How raw sequences become alignments.</summary>
internal sealed record AlignOptions
{
    public AlignMode Mode { get; init; }

    /// <summary>MAFFT's name on PATH, or its path.</summary>
    public string Program { get; init; } = "mafft";

    public MafftStrategy Strategy { get; init; }

    /// <summary>Whether every row stays on the strand that it came on.</summary>
    public bool KeepStrands { get; init; }

    /// <summary>Whether coding DNA is recognised, denied, or given by the base where most rows' codons begin.</summary>
    public FrameChoice Frame { get; init; }

    /// <summary>The genetic code. Where it is null, it is inferred for each locus.</summary>
    public GeneticCode? Code { get; init; }

    /// <summary>What may be done about a reversed row in a locus that is aligned already.</summary>
    public RowTurning Turning { get; init; } = RowTurning.Realigning;
}

/// <summary>How far a locus that is aligned already may change so that a reversed row fits.</summary>
internal enum RowTurning
{
    Never,

    /// <summary>The columns must stay, since the user has named some by their numbers.</summary>
    InPlace,

    /// <summary>The row may be aligned anew to the others.</summary>
    Realigning,
}
