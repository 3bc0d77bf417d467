namespace Gleaner.Analysis;

/// <summary>What comes of comparing each locus with the others.</summary>
public enum AcrossChoice
{
    /// <summary>The loci are not compared.</summary>
    None,

    /// <summary>Rows that the other loci contradict are listed, and nothing changes.</summary>
    Report,

    /// <summary>They are listed, and masked whole where the evidence is overwhelming.</summary>
    Auto,
}
