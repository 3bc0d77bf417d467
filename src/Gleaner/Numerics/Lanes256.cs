using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Gleaner.Numerics;

/// <summary>AVX2 registers.</summary>
internal readonly unsafe struct Lanes256<T>(Vector256<T> value) : ILanes<Lanes256<T>, T>
    where T : unmanaged
{
    private readonly Vector256<T> _value = value;

    public static int Count => Vector256<T>.Count;

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> operator +(Lanes256<T> left, Lanes256<T> right) => new(left._value + right._value);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> operator *(Lanes256<T> left, Lanes256<T> right) => new(left._value * right._value);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> All(T value) => new(Vector256.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> Load(T* source)
    {
        Bounds.Check(source, Count);
        return new(Vector256.Load(source));
    }

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> Min(Lanes256<T> left, Lanes256<T> right) =>
        new(Vector256.MinNative(left._value, right._value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> MultiplyAdd(Lanes256<T> left, Lanes256<T> right, Lanes256<T> addend) =>
        new(Vector256.MultiplyAddEstimate(left._value.AsDouble(), right._value.AsDouble(), addend._value.AsDouble())
            .As<double, T>());

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> IfLess(Lanes256<T> left, Lanes256<T> right, Lanes256<T> then, Lanes256<T> otherwise) =>
        new(Vector256.ConditionalSelect(Vector256.LessThan(left._value, right._value), then._value, otherwise._value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> MinIfLess(Lanes256<T> left, Lanes256<T> right, Lanes256<T> x, Lanes256<T> y) =>
        new(Vector256.ConditionalSelect(
            Vector256.LessThan(left._value, right._value), Vector256.MinNative(x._value, y._value), x._value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> OrIfLess(Lanes256<T> left, Lanes256<T> right, Lanes256<T> x, Lanes256<T> y) =>
        new(Vector256.ConditionalSelect(Vector256.LessThan(left._value, right._value), x._value | y._value, x._value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> Select(Lanes256<T> mask, Lanes256<T> set, Lanes256<T> clear) =>
        new(Vector256.ConditionalSelect(mask._value, set._value, clear._value));

    [MethodImpl(AggressiveInlining)]
    public void Store(T* destination)
    {
        Bounds.Check(destination, Count);
        _value.Store(destination);
    }
}
