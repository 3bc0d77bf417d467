namespace Gleaner.Formats;

/// <summary>A column that a reader of a user's table wants.</summary>
/// <param name="Name">Its heading, in small letters.</param>
/// <param name="OtherNames">What other programs call it. The earlier of two that a table has is taken.</param>
internal sealed record TableColumn(string Name, params string[] OtherNames)
{
    /// <summary>Whether a table may lack it. A table without headings has none of the optional columns.</summary>
    public bool IsOptional { get; init; }
}
