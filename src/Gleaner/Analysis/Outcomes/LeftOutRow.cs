using System.Text.Json.Serialization;

namespace Gleaner.Analysis;

/// <summary>A row of an input that takes no part.</summary>
/// <param name="Name">Its taxon.</param>
/// <param name="Reason">Why, as a clause.</param>
public sealed record LeftOutRow(string Name, string Reason)
{
    internal const string ExcludedByFile = "its file excludes it";
    internal const string LittleOverlap = "it overlaps the other rows too little";

    /// <summary>The residues that went with it; 0 in a result from before they were counted.</summary>
    [JsonInclude]
    internal long Residues { get; init; }

    /// <summary>Its name in the input; null in a result from before that was kept.</summary>
    [JsonInclude]
    internal string? Header { get; init; }

    /// <summary>Its cells, where the cleaning removed it: the untouched locus needs them back.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal string? Cells { get; init; }

    /// <summary>Whether both are the same taxon, left out for the same reason.</summary>
    public bool Equals(LeftOutRow? other) => (Name, Reason) == (other?.Name, other?.Reason);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Name, Reason);
}
