using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Formats.Sam;

/// <summary>Reads one SAM or BAM file, or merges several sorted ones. It parses ahead on a thread of its own, so dispose it.</summary>
internal sealed class SamReader : IDisposable
{
    private const int AheadBytes = 1 << 20;

    private readonly CancellationTokenSource _stop;
    private readonly List<SamFile> _files = [];
    private readonly ConcurrentQueue<string> _warnings = new();
    private readonly IEnumerator<ArraySegment<byte>> _chunks;
    private ReadAhead<byte[]>? _ahead;

    private SamReader(IEnumerable<Func<CancellationToken, InputFile>> inputs, bool merge, SamReaderOptions options, CancellationToken cancellation)
    {
        _stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        try
        {
            foreach (Func<CancellationToken, InputFile> open in inputs)
                _files.Add(new SamFile(open(_stop.Token), options, _warnings.Enqueue, _stop.Token));
            if (merge)
            {
                var union = new HeaderUnion();
                _chunks = RecordMerge.Of(_files.ConvertAll(file => Sorted(file, union.Add(file.Header), union.Names).GetEnumerator())).GetEnumerator();
                Header = union.Close("coordinate");
            }
            else
            {
                _chunks = _files[0].Chunks().GetEnumerator();
                Header = _files[0].Header;
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public SamHeader Header { get; }

    /// <summary>The share of the input that has been read, if its end is known.</summary>
    public double? Fraction => _files.Average(file => file.Fraction);

    private ReadAhead<byte[]> Ahead => _ahead ??= new(() => _chunks.MoveNext() ? (_chunks.Current.ToArray(), _chunks.Current.Count) : default, AheadBytes, _stop);

    public static SamReader Open(string path, SamReaderOptions options, CancellationToken cancellation = default) =>
        new([stop => InputFile.Open(path, options.Threads, stop)], merge: false, options, cancellation);

    /// <summary>Reads a stream, which it then owns, under the given name.</summary>
    public static SamReader Open(Stream stream, string name, SamReaderOptions options) =>
        new([stop => InputFile.Open(stream, name, options.Threads, stop)], merge: false, options, default);

    /// <summary>The records of files sorted by coordinate, as one sorted series. Of equal records the earlier file's comes first.</summary>
    public static SamReader Merge(IReadOnlyList<string> paths, SamReaderOptions options, CancellationToken cancellation = default) =>
        new(paths.Select(path => (Func<CancellationToken, InputFile>)(stop => InputFile.Open(path, threads: 1, stop))), merge: true, options with { Threads = 1 }, cancellation);

    /// <summary>The next few hundred records, which stay valid for ever; none at the end.</summary>
    [MethodImpl(Hot.Kernel)]
    public List<SamRecord> ReadBatch()
    {
        const int UsualSize = 200;
        if (!Ahead.TryTake(out byte[]? chunk))
            return [];
        var batch = new List<SamRecord>(chunk.Length / UsualSize);
        for (int next = 0; next < chunk.Length; next += batch[^1].Bam.Bytes.Length)
            batch.Add(new SamRecord(Header, chunk, next));
        return batch;
    }

    /// <summary>Waits a while; true if <see cref="ReadBatch"/> would not wait.</summary>
    public bool Wait(int milliseconds) => Ahead.Wait(milliseconds);

    /// <summary>Takes the next remark on something odd that the file was read in spite of.</summary>
    public bool TryTakeWarning([NotNullWhen(true)] out string? warning) => _warnings.TryDequeue(out warning);

    public void Dispose()
    {
        _ahead?.Dispose();
        _files.ForEach(file => file.Dispose());
        _stop.Dispose();
    }

    /// <summary>A file's chunks, with the references numbered as in the merged header, in whose order they must then be.</summary>
    private static IEnumerable<ArraySegment<byte>> Sorted(SamFile file, int[]? numbers, ReferenceNames names)
    {
        var order = new OrderCheck(names);
        foreach (ArraySegment<byte> chunk in file.Chunks())
        {
            if (file.Header.Names.Count > file.Header.References.Count)
                throw SeqToolsException.Malformed("UnknownReference", file.Path, null, "it has no @SQ lines, so the order of its references is not known.");
            if (numbers is not null)
                Renumber(chunk, numbers);
            if (!order.Accepts(chunk))
                throw SeqToolsException.Malformed("NotSorted", file.Path, null, $"it is not sorted by coordinate: {order.Fault}. Sort it with Export-Sam -Sort.");
            yield return chunk;
        }
    }

    [MethodImpl(Hot.Kernel)]
    private static void Renumber(Span<byte> records, int[] numbers)
    {
        for (; !records.IsEmpty; records = records[new BamRecord(records).Bytes.Length..])
        {
            var record = new BamRecord(records);
            BamRecord.SetReferences(
                records, record.ReferenceIndex < 0 ? -1 : numbers[record.ReferenceIndex], record.MateReferenceIndex < 0 ? -1 : numbers[record.MateReferenceIndex]);
        }
    }
}
