using System.Runtime.InteropServices;

namespace SeqTools.Primitives;

/// <summary>An array outside the managed heap, aligned to a cache line, with a 64-bit length.</summary>
internal sealed unsafe class NativeBuffer<T> : SafeHandle
    where T : unmanaged
{
    private const int CacheLine = 64;

    /// <param name="length">The number of elements.</param>
    /// <param name="clear">Whether they start as zero. Large cleared buffers take memory only as they are touched.</param>
    public NativeBuffer(long length, bool clear = true)
        : base(0, ownsHandle: true)
    {
        nuint size = checked((nuint)(length * sizeof(T) + CacheLine));
        SetHandle((nint)(clear ? NativeMemory.AllocZeroed(size) : NativeMemory.Alloc(size)));
        Pointer = (T*)((handle + CacheLine - 1) & ~(nint)(CacheLine - 1));
        Length = length;
        HugePages.Request(handle, size);
    }

    /// <summary>Valid for as long as the buffer is reachable and not disposed.</summary>
    public T* Pointer { get; }

    public long Length { get; }

    public override bool IsInvalid => handle == 0;

    protected override bool ReleaseHandle()
    {
        NativeMemory.Free((void*)handle);
        return true;
    }
}
