namespace SeqTools.Primitives;

/// <summary>Owns the native buffers and the mapped file of one index or filter, and frees them when it is disposed and no lease is left.</summary>
/// <param name="owner">The type that users dispose.</param>
internal sealed class IndexMemory(string owner) : IDisposable
{
    private readonly List<IDisposable> _parts = [];
    private int _leases;
    private volatile bool _isDisposed;

    /// <summary>A zeroed array, aligned to a cache line.</summary>
    public unsafe T* Allocate<T>(long length)
        where T : unmanaged => Own(new NativeBuffer<T>(length)).Pointer;

    public T Own<T>(T part)
        where T : IDisposable
    {
        lock (_parts)
            _parts.Add(part);
        return part;
    }

    /// <summary>Tells the garbage collector, which cannot see native memory, what collecting the owner would free.</summary>
    public void Weigh(long bytes) => Own(new Weight(bytes));

    public void Dispose()
    {
        lock (_parts)
        {
            _isDisposed = true;
            FreeIfUnused();
        }
    }

    public void ThrowIfDisposed()
    {
        if (_isDisposed)
            throw new ObjectDisposedException(owner, $"The {owner} has been disposed.");
    }

    private void FreeIfUnused()
    {
        if (!_isDisposed || _leases > 0)
            return;
        foreach (IDisposable part in _parts)
            part.Dispose();
        _parts.Clear();
    }

    private sealed class Weight : IDisposable
    {
        private readonly long _bytes;

        public Weight(long bytes) => GC.AddMemoryPressure(_bytes = bytes);

        ~Weight() => GC.RemoveMemoryPressure(_bytes);

        public void Dispose()
        {
            GC.RemoveMemoryPressure(_bytes);
            GC.SuppressFinalize(this);
        }
    }

    /// <summary>Keeps every pointer into the memory valid until it is disposed.</summary>
    internal sealed class Lease : IDisposable
    {
        private readonly IndexMemory _memory;
        private bool _isReturned;

        public Lease(IndexMemory memory)
        {
            _memory = memory;
            lock (memory._parts)
            {
                memory.ThrowIfDisposed();
                memory._leases++;
            }
        }

        /// <summary>Long work calls this between batches, so that disposing the index ends it.</summary>
        public void ThrowIfDisposed() => _memory.ThrowIfDisposed();

        public void Dispose()
        {
            lock (_memory._parts)
            {
                _memory._leases -= _isReturned ? 0 : 1;
                _isReturned = true;
                _memory.FreeIfUnused();
            }
        }
    }
}
