namespace Gleaner.Evaluation.RealLoci;

/// <summary>What part a group of organisms played in choosing Gleaner's rules.</summary>
internal enum Familiarity
{
    /// <summary>Some of its loci served for tuning, and the others are reported.</summary>
    Familiar,

    /// <summary>All its loci were looked at while faults were mended.</summary>
    Inspected,

    /// <summary>None of its loci may serve for tuning.</summary>
    Unseen,
}
