using SeqTools.Primitives;

namespace SeqTools.Alignment;

/// <summary>The scratch memory of one thread's kernels, which take turns with it. It grows and is never cleared.</summary>
internal sealed unsafe class Workspace : IDisposable
{
    private NativeBuffer<byte> _memory = new(0, clear: false);

    /// <summary>Room for this many elements, aligned to a cache line and valid until the next call.</summary>
    public T* Reserve<T>(long count)
        where T : unmanaged
    {
        ObjectDisposedException.ThrowIf(_memory.IsClosed, typeof(PairwiseAligner));
        long size = count * sizeof(T);
        if (size > _memory.Length)
        {
            var larger = new NativeBuffer<byte>(size + size / 2, clear: false);
            _memory.Dispose();
            _memory = larger;
        }

        return (T*)_memory.Pointer;
    }

    public void Dispose() => _memory.Dispose();
}
