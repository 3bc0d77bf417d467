namespace Gleaner.Masking;

/// <summary>Why a stretch is masked.</summary>
public enum MaskReason
{
    /// <summary>It differs from the row's relatives far more than the rest of the row does.</summary>
    Stretch,

    /// <summary>A few related rows have it in common, and it is foreign to all the others.</summary>
    Shared,

    /// <summary>The row is foreign throughout, or too little of it is sound.</summary>
    Row,

    /// <summary>Coding DNA is out of frame here.</summary>
    Frameshift,

    /// <summary>The user's table asks for it.</summary>
    User,

    /// <summary>The other loci contradict the whole row, as that of a paralogue or of another sample.</summary>
    Across,
}
