using Gleaner.Analysis;

namespace Gleaner.Results;

/// <summary>The choices of <c>gleaner concat</c>. What is not set stays as each input was made.</summary>
public sealed class ConcatOptions
{
    /// <inheritdoc cref="GleaningOptions.Taxa"/>
    public TaxonOptions Taxa { get; init; } = new();

    /// <inheritdoc cref="GleaningOptions.Limits"/>
    public LocusLimits Limits { get; init; } = new();

    /// <summary>What comes of comparing all the loci. By default, the least that any input was made with.</summary>
    public AcrossChoice? Across { get; init; }

    /// <inheritdoc cref="GleaningOptions.MaskTable"/>
    public string? MaskTable { get; init; }

    /// <inheritdoc cref="GleaningOptions.Outgroup"/>
    public IReadOnlyList<string> Outgroup { get; init; } = [];

    /// <inheritdoc cref="GleaningOptions.Protect"/>
    public IReadOnlyList<string> Protect { get; init; } = [];
}
