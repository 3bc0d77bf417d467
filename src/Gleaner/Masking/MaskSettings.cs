namespace Gleaner.Masking;

/// <summary>The thresholds of masking. <c>evaluation/run masking</c> measures other values for each.</summary>
internal sealed record MaskSettings
{
    /// <summary>The nats that a stretch must score: half for each border that is not the row's end.</summary>
    public float Evidence { get; init; } = 15;

    /// <summary>The most nats that a cell scores, so that two or three odd substitutions make no stretch.</summary>
    public float MostPerCell { get; init; } = 4.5f;

    /// <summary>How many times as much a stretch must score if several rows share it.</summary>
    public float SharedCost { get; init; } = 1.5f;

    /// <summary>The most rows that can share an error.</summary>
    public int MostSharing { get; init; } = 6;

    /// <summary>The nats that count against a residue in a column that all other rows do not reach.</summary>
    public float Overhang { get; init; } = 0.3f;

    /// <summary>An inner place where more than this share of the rows is suspect is a variable loop.</summary>
    public float LoopShare { get; init; } = 0.1f;

    /// <summary>The longest sound branch, in depths of the tree; a length of 1 is always allowed.</summary>
    public float LongestBranch { get; init; } = 4;

    /// <summary>How many times as fast as expected a stretch of a sound row may have changed.</summary>
    public float Faster { get; init; } = 1.5f;

    /// <summary>Added to <see cref="Faster"/>, times the share of the tree's length that the branch has.</summary>
    public float FasterAlone { get; init; } = 6;

    /// <summary>The nats by which some part of a row must be sound for the row to count as the same gene.</summary>
    public float Homology { get; init; } = 20;

    /// <summary>A row whose sound part is this many times the longest sound branch away is another gene too.</summary>
    public float FarOff { get; init; } = 1.25f;

    /// <summary>From this much expected change, a stretch with indels of its own is set apart and not masked.</summary>
    public float Unalignable { get; init; } = 0.06f;

    /// <summary>The insertions and deletions against the nearest row that such a stretch must have.</summary>
    public int FewestIndels { get; init; } = 2;

    /// <summary>The share of its residues, beyond chance, that the aligner must have made to match that row.</summary>
    public float Guessed { get; init; } = 0.05f;

    /// <summary>Relatives share a stretch if they differ in it at most this many times as much as outside it.</summary>
    public float Inherited { get; init; } = 2;

    /// <summary>The most times that the tree is built and searched, since one error can hide another.</summary>
    public int Passes { get; init; } = 3;

    /// <summary>A second pass follows if the first took this share of some row; a third needs twice as much.</summary>
    public float RepeatAfterRow { get; init; } = 0.1f;

    /// <summary>It also follows if the pass took this share of all residues.</summary>
    public float RepeatAfterAll { get; init; } = 0.02f;
}
