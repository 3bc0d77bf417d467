using System.Text.Json.Serialization;

namespace Gleaner.Analysis;

/// <summary>An input that was left out: it could not be read or treated, or has too little data.</summary>
/// <param name="File">The file.</param>
/// <param name="Reason">The fault, with its line where it has one.</param>
public sealed record SkippedLocus(string File, string Reason)
{
    /// <summary>Whether it is sound, but falls short of a limit that the user set.</summary>
    public bool IsOnRequest { get; init; }

    /// <summary>The residues that went with it; null where it could not be read.</summary>
    [JsonInclude]
    internal SkippedRow[]? Rows { get; init; }

    /// <summary>
    /// Its lines of <c>masked.tsv</c>, where it fell short after cleaning. A run with that table must mask it again, or
    /// it would look better than it did, and take another's place.
    /// </summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal string[]? MaskLines { get; init; }

    /// <summary>Whether both are the same file, left out for the same reason.</summary>
    public bool Equals(SkippedLocus? other) =>
        (File, Reason, IsOnRequest) == (other?.File, other?.Reason, other?.IsOnRequest);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(File, Reason, IsOnRequest);

    /// <summary>This note with the residues of the locus that it is about.</summary>
    internal SkippedLocus Holding(LocusResult locus) =>
        this with { Rows = [.. Ledger.RowsOf(locus).Select(row => new SkippedRow(row.Taxon, row.Fates.Read))] };
}

internal sealed record SkippedRow(string Taxon, long Residues);
