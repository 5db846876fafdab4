using System.Runtime.CompilerServices;

namespace SeqTools.Primitives;

/// <summary>A list for hot loops: its array is pinned, so it is read through a pointer and needs no disposing.</summary>
internal sealed unsafe class ScratchList<T>
    where T : unmanaged
{
    private T[] _array = [];

    /// <summary>Valid until the list grows.</summary>
    public T* Items { get; private set; }

    public int Count { get; set; }

    public long Bytes => (long)_array.Length * sizeof(T);

    public Span<T> Span => new(Items, Count);

    /// <summary>Makes room for more items and returns the place of the first. The caller sets <see cref="Count"/>.</summary>
    [MethodImpl(Hot.Inline)]
    public T* Reserve(long more)
    {
        if (Count + more > _array.Length)
            Grow(Count + more);
        return Items + Count;
    }

    [MethodImpl(Hot.Inline)]
    public void Add(T item)
    {
        *Reserve(1) = item;
        Count++;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(long needed)
    {
        T[] array = GC.AllocateUninitializedArray<T>((int)Math.Min(Math.Max(needed, 2L * _array.Length + 64), Array.MaxLength), pinned: true);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(needed, array.Length);
        Span.CopyTo(array);
        _array = array;
        Items = (T*)Unsafe.AsPointer(ref array[0]);
    }
}
