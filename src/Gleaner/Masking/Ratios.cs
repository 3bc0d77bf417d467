using System.Numerics;
using System.Runtime.CompilerServices;

namespace Gleaner.Masking;

/// <summary>For a vector of columns, how much likelier a branch's two sides are than if they were unrelated.</summary>
/// <remarks>
/// Masking waits for memory, so a lane holds the upper halves of both floats: <see cref="Same"/> in its upper half.
/// They are right within 0.4%.
/// </remarks>
internal readonly struct Ratios
{
    /// <summary>A lane with nothing to compare.</summary>
    public const int Absent = unchecked((int)0xBF80_0000);

    private const int UpperHalf = unchecked((int)0xFFFF_0000);
    private const int HalfStep = 0x8000;

    private readonly Vector<int> _halves;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ratios(Vector<float> same, Vector<float> jumped) =>
        _halves = ((same.As<float, int>() + new Vector<int>(HalfStep)) & new Vector<int>(UpperHalf))
            | ((jumped.As<float, int>() + new Vector<int>(HalfStep)) >>> 16);

    /// <summary>If nothing changed on the branch; −1 where one side has no residue.</summary>
    public Vector<float> Same => (_halves & new Vector<int>(UpperHalf)).As<int, float>();

    /// <summary>If one substitution happened on it.</summary>
    public Vector<float> Jumped => (_halves << 16).As<int, float>();

    /// <summary>All bits in the lanes where one side has no residue.</summary>
    public Vector<float> IsAbsent => (_halves >> 31).As<int, float>();

    public bool HasAny => Vector.GreaterThanOrEqualAny(_halves, default);
}
