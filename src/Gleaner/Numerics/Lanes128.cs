using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Gleaner.Numerics;

/// <summary>NEON or SSE registers.</summary>
internal readonly unsafe struct Lanes128<T>(Vector128<T> value) : ILanes<Lanes128<T>, T>
    where T : unmanaged
{
    private readonly Vector128<T> _value = value;

    public static int Count => Vector128<T>.Count;

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> operator +(Lanes128<T> left, Lanes128<T> right) => new(left._value + right._value);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> operator *(Lanes128<T> left, Lanes128<T> right) => new(left._value * right._value);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> All(T value) => new(Vector128.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> Load(T* source)
    {
        Bounds.Check(source, Count);
        return new(Vector128.Load(source));
    }

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> Min(Lanes128<T> left, Lanes128<T> right) =>
        new(Vector128.MinNative(left._value, right._value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> MultiplyAdd(Lanes128<T> left, Lanes128<T> right, Lanes128<T> addend) =>
        new(Vector128.MultiplyAddEstimate(left._value.AsDouble(), right._value.AsDouble(), addend._value.AsDouble())
            .As<double, T>());

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> IfLess(Lanes128<T> left, Lanes128<T> right, Lanes128<T> then, Lanes128<T> otherwise) =>
        new(Vector128.ConditionalSelect(Vector128.LessThan(left._value, right._value), then._value, otherwise._value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> MinIfLess(Lanes128<T> left, Lanes128<T> right, Lanes128<T> x, Lanes128<T> y) =>
        new(Vector128.ConditionalSelect(
            Vector128.LessThan(left._value, right._value), Vector128.MinNative(x._value, y._value), x._value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> OrIfLess(Lanes128<T> left, Lanes128<T> right, Lanes128<T> x, Lanes128<T> y) =>
        new(Vector128.ConditionalSelect(Vector128.LessThan(left._value, right._value), x._value | y._value, x._value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> Select(Lanes128<T> mask, Lanes128<T> set, Lanes128<T> clear) =>
        new(Vector128.ConditionalSelect(mask._value, set._value, clear._value));

    [MethodImpl(AggressiveInlining)]
    public void Store(T* destination)
    {
        Bounds.Check(destination, Count);
        _value.Store(destination);
    }
}
