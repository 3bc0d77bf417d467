using System.Collections.ObjectModel;
using Gleaner.Alignments;
using Gleaner.Coding;

namespace Gleaner.Analysis;

/// <summary>What became of one region, and why.</summary>
/// <param name="Name">Its locus's name and its number there, such as <c>its_r3</c>.</param>
/// <param name="Columns">Its columns in the input.</param>
/// <param name="Treatment">What was done; never <see cref="Treatment.Auto"/>.</param>
/// <param name="Reason">Why, in a sentence.</param>
public sealed record RegionResult(string Name, ColumnRange Columns, Treatment Treatment, string Reason)
{
    /// <summary>Whether it lies at an end of the locus, and so has one flank only.</summary>
    public bool IsTerminal { get; init; }

    /// <summary>The measurements behind an automatic decision, by name.</summary>
    public IReadOnlyDictionary<string, double> Evidence { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>The number of different sequences in it, gaps aside.</summary>
    public int DistinctStrings { get; init; }

    /// <summary>The number of rows that were not sequenced there.</summary>
    public int MissingRows { get; init; }

    /// <summary>Its characters, where it was coded.</summary>
    public CodedRegion? Coding { get; init; }

    /// <summary>How its columns were split, where they were.</summary>
    public ColumnSplit? Split { get; init; }

    /// <summary>Whether the automatic rule chose its treatment.</summary>
    internal bool IsAutomatic { get; init; }

    /// <summary>The number of characters that it became.</summary>
    public int CharacterCount => Coding?.Characters.Count ?? 0;
}
