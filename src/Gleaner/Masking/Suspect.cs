namespace Gleaner.Masking;

/// <summary>Columns in which the rows below a branch of the guide tree look foreign.</summary>
/// <param name="Node">The node below the branch.</param>
/// <param name="Start">The first column.</param>
/// <param name="End">The column after the last.</param>
/// <param name="Score">The natural log of how much likelier their residues are if they are foreign.</param>
internal readonly record struct Suspect(int Node, int Start, int End, float Score)
{
    /// <summary>The substitutions for each site that the branch would have here if it were sound.</summary>
    public float ExpectedChange { get; init; }

    /// <summary>Whether no part of the branch shows clearly that it holds the same gene as the others.</summary>
    public bool IsOfForeignBranch { get; init; }

    public bool Overlaps(Suspect other) => other.Start < End && Start < other.End;
}
