using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Formats.Sam;

/// <summary>
/// Merges sorted sources of records with a binary heap, in O(log k) for each record of k sources. Of equal records
/// the earlier source's comes first, so merging sorted slices of an input equals one stable sort of the whole.
/// </summary>
internal sealed class RecordMerge
{
    private const int ChunkSize = 60_000;

    private readonly Cursor[] _heap;
    private int _count;

    private RecordMerge(IReadOnlyList<IEnumerator<ArraySegment<byte>>> sources)
    {
        _heap = new Cursor[sources.Count];
        for (int i = 0; i < sources.Count; i++)
        {
            var cursor = new Cursor(sources[i], i);
            if (cursor.Skip(0))
                _heap[_count++] = cursor;
        }

        for (int i = _count / 2 - 1; i >= 0; i--)
            Sink(i);
    }

    /// <summary>Sources and result are chunks of whole records, each valid until the next is asked for.</summary>
    public static IEnumerable<ArraySegment<byte>> Of(IReadOnlyList<IEnumerator<ArraySegment<byte>>> sources)
    {
        var merge = new RecordMerge(sources);
        var chunk = new ByteBuffer(ChunkSize + 4096);
        while (merge.Fill(chunk))
            yield return chunk.Segment;
    }

    [MethodImpl(Hot.Kernel)]
    private bool Fill(ByteBuffer chunk)
    {
        chunk.Length = 0;
        while (_count > 0 && chunk.Length < ChunkSize)
        {
            ReadOnlySpan<byte> record = new BamRecord(_heap[0].Rest).Bytes;
            chunk.Append(record);
            if (!_heap[0].Skip(record.Length))
                _heap[0] = _heap[--_count];
            Sink(0);
        }

        return chunk.Length > 0;
    }

    [MethodImpl(Hot.Inline)]
    private void Sink(int parent)
    {
        for (int child; (child = 2 * parent + 1) < _count; parent = child)
        {
            if (child + 1 < _count && _heap[child + 1].Precedes(_heap[child]))
                child++;
            if (_heap[parent].Precedes(_heap[child]))
                return;
            (_heap[parent], _heap[child]) = (_heap[child], _heap[parent]);
        }
    }

    private sealed class Cursor(IEnumerator<ArraySegment<byte>> source, int rank)
    {
        private readonly int _rank = rank;
        private ArraySegment<byte> _chunk = ArraySegment<byte>.Empty;
        private int _used;
        private ulong _key;

        public ReadOnlySpan<byte> Rest => _chunk.AsSpan(_used);

        public bool Precedes(Cursor other) => _key < other._key || (_key == other._key && _rank < other._rank);

        /// <summary>False if no record follows.</summary>
        [MethodImpl(Hot.Kernel)]
        public bool Skip(int size)
        {
            for (_used += size; _used == _chunk.Count; _used = 0)
            {
                if (!source.MoveNext())
                    return false;
                _chunk = source.Current;
            }

            _key = new BamRecord(Rest).SortKey;
            return true;
        }
    }
}
