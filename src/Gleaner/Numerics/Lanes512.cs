using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Gleaner.Numerics;

/// <summary>AVX-512 registers.</summary>
internal readonly unsafe struct Lanes512<T>(Vector512<T> value) : ILanes<Lanes512<T>, T>
    where T : unmanaged
{
    private readonly Vector512<T> _value = value;

    public static int Count => Vector512<T>.Count;

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> operator +(Lanes512<T> left, Lanes512<T> right) => new(left._value + right._value);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> operator *(Lanes512<T> left, Lanes512<T> right) => new(left._value * right._value);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> All(T value) => new(Vector512.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> Load(T* source)
    {
        Bounds.Check(source, Count);
        return new(Vector512.Load(source));
    }

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> Min(Lanes512<T> left, Lanes512<T> right) =>
        new(Vector512.MinNative(left._value, right._value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> MultiplyAdd(Lanes512<T> left, Lanes512<T> right, Lanes512<T> addend) =>
        new(Vector512.MultiplyAddEstimate(left._value.AsDouble(), right._value.AsDouble(), addend._value.AsDouble())
            .As<double, T>());

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> IfLess(Lanes512<T> left, Lanes512<T> right, Lanes512<T> then, Lanes512<T> otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(left._value, right._value), then._value, otherwise._value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> MinIfLess(Lanes512<T> left, Lanes512<T> right, Lanes512<T> x, Lanes512<T> y) =>
        new(Vector512.ConditionalSelect(
            Vector512.LessThan(left._value, right._value), Vector512.MinNative(x._value, y._value), x._value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> OrIfLess(Lanes512<T> left, Lanes512<T> right, Lanes512<T> x, Lanes512<T> y) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(left._value, right._value), x._value | y._value, x._value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> Select(Lanes512<T> mask, Lanes512<T> set, Lanes512<T> clear) =>
        new(Vector512.ConditionalSelect(mask._value, set._value, clear._value));

    [MethodImpl(AggressiveInlining)]
    public void Store(T* destination)
    {
        Bounds.Check(destination, Count);
        _value.Store(destination);
    }
}
