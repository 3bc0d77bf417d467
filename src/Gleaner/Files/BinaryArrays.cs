using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Gleaner.Files;

/// <summary>Arrays of numbers as their length and their bytes.</summary>
internal static class BinaryArrays
{
    public static void WriteArray<T>(this BinaryWriter writer, ReadOnlySpan<T> items)
        where T : unmanaged
    {
        writer.Write(items.Length);
        writer.Write(MemoryMarshal.AsBytes(items));
    }

    /// <exception cref="InvalidDataException">The stream is too short for the length that it gives.</exception>
    public static T[] ReadArray<T>(this BinaryReader reader)
        where T : unmanaged
    {
        int length = reader.ReadInt32();
        if (length < 0 || (long)length * Unsafe.SizeOf<T>() > reader.BaseStream.Length - reader.BaseStream.Position)
        {
            throw new InvalidDataException();
        }

        T[] items = GC.AllocateUninitializedArray<T>(length);
        reader.ReadExactly(MemoryMarshal.AsBytes(items.AsSpan()));
        return items;
    }
}
