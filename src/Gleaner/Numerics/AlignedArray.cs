using System.Runtime.InteropServices;

namespace Gleaner.Numerics;

/// <summary>Memory that starts on a cache line, so that no vector straddles two.</summary>
internal sealed unsafe class AlignedArray<T> : IDisposable
    where T : unmanaged
{
    private const int CacheLine = 64;

    private void* _block;

    public AlignedArray(long length, bool zeroed = true)
    {
        nuint bytes = checked((nuint)((length * sizeof(T)) + CacheLine + Bounds.Guard));
        _block = zeroed ? NativeMemory.AllocZeroed(bytes) : NativeMemory.Alloc(bytes);
        Start = (T*)(((nuint)_block + CacheLine - 1) & ~(nuint)(CacheLine - 1));
        Bounds.Enter(Start, length * sizeof(T));
    }

    public T* Start { get; }

    public void Dispose()
    {
        if (_block is not null)
        {
            Bounds.Leave(Start);
        }

        NativeMemory.Free(_block);
        _block = null;
    }
}
