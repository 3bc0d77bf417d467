using Gleaner.Alignments;

namespace Gleaner.Analysis;

/// <summary>A region as the user gave it, not yet checked against an alignment.</summary>
internal sealed record GivenRegion(ColumnRange Columns)
{
    /// <summary>The locus that a region file names for it.</summary>
    public string? Locus { get; init; }

    /// <summary>The treatment that a region file names for it.</summary>
    public Treatment Treatment { get; init; } = Treatment.Auto;

    /// <summary>Whether a region file says that it lacks a flank.</summary>
    public bool? IsTerminal { get; init; }

    /// <summary>Whether a region file says that the automatic rule chose the treatment.</summary>
    public bool IsAutomatic { get; init; }

    /// <summary>Whether it comes from BED, where <see cref="Locus"/> may name a reference sequence instead.</summary>
    public bool IsBed { get; init; }

    /// <summary>Its line in a region file.</summary>
    public long? Line { get; init; }
}
