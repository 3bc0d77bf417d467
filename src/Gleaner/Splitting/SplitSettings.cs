namespace Gleaner.Splitting;

/// <summary>The constants of the second alignment. <c>evaluation/run tune-split</c> varies them.</summary>
internal sealed record SplitSettings
{
    public static SplitSettings Default { get; } = new();

    /// <summary>Gaps opened for each substitution.</summary>
    public double IndelRate { get; init; } = 0.15;

    /// <summary>The chance that a gap goes on for another site.</summary>
    public double Extension { get; init; } = 0.75;

    /// <summary>The odds that an ancestor lacks a run of sites which only one of its two children has.</summary>
    public double InsertionOdds { get; init; } = 0.3;

    /// <summary>From this many sites, a run that faced two gaps in a row may still be paired further up.</summary>
    public int LongRun { get; init; } = 10;

    /// <summary>The factor on the odds of a pairing that the input makes too, so that it wins a tie.</summary>
    public double InputOdds { get; init; } = 1.05;

    /// <summary>How many sites the second alignment may stray from the input at each join.</summary>
    public int Band { get; init; } = 24;

    /// <summary>
    /// Two ancestors that the input pairs without a gap are aligned anew only if some stretch has lower odds than this.
    /// </summary>
    public double PoorStretch { get; init; } = 0.003;

    /// <summary>
    /// Among more distinct rows than this, <c>auto</c> bounds what a site becomes. Else the matrix would grow wider
    /// with every row, and its size faster than the input's.
    /// </summary>
    public int ManyRows { get; init; } = 2000;

    /// <summary>The most columns that a site is then split into.</summary>
    public int MostColumnsOfSite { get; init; } = 8;

    /// <summary>The most indel characters that a region then gets for each of its sites.</summary>
    public int MostGapsOfSite { get; init; } = 4;
}
