namespace Gleaner.Trees;

/// <summary>The choices of <c>gleaner trees</c>.</summary>
internal sealed record TreeOptions
{
    /// <summary>The folder for the trees; null for <c>trees/</c> in the result.</summary>
    public string? Out { get; init; }

    /// <summary>Whether IQ-TREE makes its quick search.</summary>
    public bool Fast { get; init; }

    /// <summary>Whether the branches get support values and concordance factors.</summary>
    public bool Support { get; init; }

    /// <summary>Whether the tree of the joined loci is left out.</summary>
    public bool NoConcatenated { get; init; }

    /// <summary>The taxa to root on; where there are none, those of the result.</summary>
    public IReadOnlyList<string> Outgroup { get; init; } = [];

    /// <summary>Other cleanings to compare with: <c>untouched</c>, or the words of trimming methods.</summary>
    public IReadOnlyList<string> Against { get; init; } = [];

    /// <summary>A file with a tree that the user trusts.</summary>
    public string? Reference { get; init; }

    /// <summary>The share of the gene trees that one job of a cluster builds, counted from 1; null for all.</summary>
    public (int Part, int Parts)? Batch { get; init; }

    /// <summary>The model for DNA; null for that of the result.</summary>
    public string? DnaModel { get; init; }

    /// <summary>The model for protein; null for that of the result.</summary>
    public string? ProteinModel { get; init; }

    /// <summary>The executable of IQ-TREE; null to look for it.</summary>
    public string? Iqtree { get; init; }

    /// <summary>The executable of ASTRAL, or ASTER's folder of executables; null to look for it.</summary>
    public string? Astral { get; init; }
}
