using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Formats.Sam;

/// <summary>
/// Holds records and gives them back sorted stably by coordinate, in bounded memory: an external merge sort (Knuth,
/// volume 3, 5.4) whose runs are sorted by radix, least digit first. O(n) a run, and O(n log runs) to merge.
/// </summary>
/// <param name="folder">Where to spill.</param>
/// <param name="memory">The size of a run, with its keys.</param>
/// <param name="sort">False to give the records back as they came.</param>
internal sealed class RecordSorter(string folder, long memory, bool sort) : IDisposable
{
    private const int ChunkSize = 60_000;
    private const int PageSize = 4 << 20;
    private const int DigitBits = 11;

    // An entry, and its place in the radix sort's second array.
    private const int BytesPerKey = 32;

    private readonly List<NativeBuffer<byte>> _pages = [];
    private readonly List<int> _filled = []; // How much of each page.
    private SpillFile? _spill;
    private int _page = -1;
    private int _pageUsed;
    private long _held;
    private long _total;
    private long _count;
    private NativeBuffer<Entry>? _entries;

    [MethodImpl(Hot.Kernel)]
    public unsafe void Add(ReadOnlySpan<byte> records, CancellationToken cancellation)
    {
        while (!records.IsEmpty)
        {
            ReadOnlySpan<byte> record = new BamRecord(records).Bytes;
            records = records[record.Length..];
            if (_count > 0 && _held + record.Length + BytesPerKey > memory)
                Spill(cancellation);
            if (_page < 0 || _pages[_page].Length - _pageUsed < record.Length)
                TurnPage(record.Length);
            record.CopyTo(new Span<byte>(_pages[_page].Pointer + _pageUsed, record.Length));
            _filled[_page] = _pageUsed += record.Length;
            _held += record.Length + BytesPerKey;
            _total += record.Length;
            _count++;
        }
    }

    /// <summary>All the records, in chunks of which each is valid until the next.</summary>
    public IEnumerable<ArraySegment<byte>> Read(WorkProgress progress)
    {
        progress.Begin(sort ? "Writing the sorted records" : "Writing the records", _total);
        List<IEnumerable<ArraySegment<byte>>> runs = [.. _spill?.Runs() ?? [], HeldRun(progress.Cancellation)];
        foreach (ArraySegment<byte> chunk in sort && runs.Count > 1 ? RecordMerge.Of(runs.ConvertAll(run => run.GetEnumerator())) : runs.SelectMany(run => run))
        {
            progress.Advance(chunk.Count);
            yield return chunk;
        }
    }

    public void Dispose()
    {
        FreePages();
        _spill?.Dispose();
    }

    private void TurnPage(int size)
    {
        _pages.Add(new NativeBuffer<byte>(Math.Max(size, Math.Min(PageSize, memory)), clear: false));
        _filled.Add(0);
        _page++;
        _pageUsed = 0;
    }

    private void Spill(CancellationToken cancellation)
    {
        _spill ??= new SpillFile(folder);
        _spill.AddRun(HeldRun(cancellation), cancellation);
        FreePages();
    }

    private void FreePages()
    {
        _entries?.Dispose();
        _pages.ForEach(page => page.Dispose());
        _pages.Clear();
        _filled.Clear();
        (_page, _held, _count) = (-1, 0, 0);
    }

    private IEnumerable<ArraySegment<byte>> HeldRun(CancellationToken cancellation)
    {
        Arrange(cancellation);
        var chunk = new ByteBuffer(ChunkSize + 4096);
        for (long next = 0; next < _count;)
        {
            next = Gather(next, chunk);
            yield return chunk.Segment;
        }
    }

    /// <summary>Lists the held records in the order in which they are to leave.</summary>
    [MethodImpl(Hot.Kernel)]
    private unsafe void Arrange(CancellationToken cancellation)
    {
        _entries = new NativeBuffer<Entry>(_count, clear: false);
        Entry* entry = _entries.Pointer;
        ulong varying = 0;
        for (int page = 0; page < _pages.Count; page++)
        {
            for (byte* next = _pages[page].Pointer, end = next + _filled[page]; next < end; entry++)
            {
                var record = new BamRecord(new ReadOnlySpan<byte>(next, (int)(end - next)));
                *entry = new Entry { Key = record.SortKey, Record = next };
                varying |= entry->Key ^ _entries.Pointer->Key;
                next += record.Bytes.Length;
            }

            cancellation.ThrowIfCancellationRequested();
        }

        for (int shift = 0; sort && shift < 64; shift += DigitBits)
        {
            if (Digit(varying, shift) != 0)
                SortByDigit(shift);
            cancellation.ThrowIfCancellationRequested();
        }
    }

    [MethodImpl(Hot.Kernel)]
    private unsafe void SortByDigit(int shift)
    {
        using NativeBuffer<Entry> source = _entries!;
        _entries = new NativeBuffer<Entry>(_count, clear: false);
        Entry* from = source.Pointer, to = _entries.Pointer;
        Span<long> places = stackalloc long[1 << DigitBits];
        places.Clear();
        for (long i = 0; i < _count; i++)
            places[Digit(from[i].Key, shift)]++;
        long sum = 0;
        foreach (ref long place in places)
            (place, sum) = (sum, sum + place);
        for (long i = 0; i < _count; i++)
            to[places[Digit(from[i].Key, shift)]++] = from[i];
    }

    private static int Digit(ulong key, int shift) => (int)(key >> shift) & ((1 << DigitBits) - 1);

    [MethodImpl(Hot.Kernel)]
    private unsafe long Gather(long next, ByteBuffer chunk)
    {
        const int Ahead = 16;
        Entry* entries = _entries!.Pointer;
        for (chunk.Length = 0; next < _count && chunk.Length < ChunkSize; next++)
        {
            if (next + Ahead < _count)
            {
                // The first line of a record tells how long it is, and so whether there is more to fetch.
                Hot.Prefetch(entries[next + Ahead].Record);
                byte* soon = entries[next + Ahead / 2].Record;
                for (int line = 64, size = Math.Min(512, Unsafe.ReadUnaligned<int>(soon)); line < size + 64; line += 64)
                    Hot.Prefetch(soon + Math.Min(line, size));
            }

            byte* record = entries[next].Record;
            chunk.Append(new ReadOnlySpan<byte>(record, 4 + Unsafe.ReadUnaligned<int>(record)));
        }

        return next;
    }

    private unsafe struct Entry
    {
        public ulong Key;
        public byte* Record;
    }
}
