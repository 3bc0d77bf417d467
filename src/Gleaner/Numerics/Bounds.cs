using System.Diagnostics;

namespace Gleaner.Numerics;

/// <summary>
/// Assertions for code that walks memory by pointers. A debug build knows every <see cref="AlignedArray{T}"/> that is
/// alive, so a kernel can ask whether what it is about to touch lies in one. A release build keeps none of this.
/// </summary>
internal static unsafe class Bounds
{
    // Every block is followed by this many bytes that belong to no other, so an overrun cannot land in a neighbour.
    public const int Guard = 64;

    private static readonly Lock Gate = new();
    private static (nuint Start, nuint End)[] _blocks = [];

    [Conditional("DEBUG")]
    public static void Enter(void* start, long bytes)
    {
        lock (Gate)
        {
            _blocks = [.. _blocks, ((nuint)start, (nuint)start + (nuint)bytes)];
        }
    }

    [Conditional("DEBUG")]
    public static void Leave(void* start)
    {
        nuint address = (nuint)start;
        lock (Gate)
        {
            _blocks = Array.FindAll(_blocks, block => block.Start != address);
        }
    }

    /// <summary>Asserts that some elements do not run out of the block in which they begin.</summary>
    [Conditional("DEBUG")]
    public static void Check<T>(T* first, long count)
        where T : unmanaged => Debug.Assert(Fit(first, count * sizeof(T)), "A kernel would run out of its memory.");

    /// <summary>Memory that begins in no block, such as the stack's, is not judged.</summary>
    public static bool Fit(void* first, long bytes)
    {
        foreach ((nuint start, nuint end) in Volatile.Read(ref _blocks))
        {
            if (start <= (nuint)first && (nuint)first < end + Guard)
            {
                return bytes >= 0 && (nuint)first + (nuint)bytes <= end;
            }
        }

        return bytes >= 0;
    }
}
