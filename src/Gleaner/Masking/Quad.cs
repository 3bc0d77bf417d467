using System.Numerics;
using System.Runtime.CompilerServices;

namespace Gleaner.Masking;

/// <summary>Vectors for four states, to stay in registers: all of DNA, or a fifth of protein.</summary>
internal readonly struct Quad(Vector<float> a, Vector<float> b, Vector<float> c, Vector<float> d)
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    public readonly Vector<float> A = a;
    public readonly Vector<float> B = b;
    public readonly Vector<float> C = c;
    public readonly Vector<float> D = d;

    [MethodImpl(Inline)]
    public static Quad operator +(in Quad x, in Quad y) => new(x.A + y.A, x.B + y.B, x.C + y.C, x.D + y.D);

    [MethodImpl(Inline)]
    public static Quad operator +(in Quad x, Vector<float> y) => new(x.A + y, x.B + y, x.C + y, x.D + y);

    [MethodImpl(Inline)]
    public static Quad operator *(in Quad x, in Quad y) => new(x.A * y.A, x.B * y.B, x.C * y.C, x.D * y.D);

    [MethodImpl(Inline)]
    public static Quad operator *(in Quad x, Vector<float> y) => new(x.A * y, x.B * y, x.C * y, x.D * y);

    [MethodImpl(Inline)]
    public Vector<float> Dot(in Quad other) => (A * other.A) + (B * other.B) + ((C * other.C) + (D * other.D));

    /// <summary>Its own values where the other's equal a key, and zero elsewhere.</summary>
    [MethodImpl(Inline)]
    public Quad Where(in Quad other, Vector<float> key) => new(
        A & Vector.Equals<float>(other.A, key),
        B & Vector.Equals<float>(other.B, key),
        C & Vector.Equals<float>(other.C, key),
        D & Vector.Equals<float>(other.D, key));
}
