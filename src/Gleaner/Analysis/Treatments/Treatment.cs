namespace Gleaner.Analysis;

/// <summary>What to do with an ambiguous region.</summary>
public enum Treatment
{
    /// <summary>Choose for each region, from its evidence.</summary>
    Auto,

    /// <summary>Leave its columns in the matrix.</summary>
    Keep,

    /// <summary>Remove its columns.</summary>
    Drop,

    /// <summary>Replace its columns by ordered PICS-Ord characters.</summary>
    PicsOrd,

    /// <summary>Replace its columns by one INAASE character with a step matrix.</summary>
    Inaase,

    /// <summary>Add one binary character for each distinct gap.</summary>
    Indels,

    /// <summary>Split each column into the groups of residues that a second alignment pairs too.</summary>
    Split,

    /// <summary>Split the columns, and add a binary character for each clear gap of the second alignment.</summary>
    SplitIndels,
}
