using System.Buffers.Binary;
using SeqTools.Primitives;

namespace SeqTools.Formats.Sam;

/// <summary>
/// A BAI or CSI index (SAM specification, section 5; CSIv1). It answers one question: where in the BAM file reading
/// must start for no record of a region to be missed. That takes one pass over the bins of the region's reference.
/// </summary>
internal sealed class BamIndex
{
    private readonly string _path;
    private readonly ArraySegment<byte> _bytes;
    private readonly bool _isCsi;
    private readonly Bins _bins = Bins.Bai;
    private readonly List<int> _sections = []; // Where each reference's part starts.
    private int _next;

    /// <param name="path">For messages.</param>
    /// <param name="bytes">The whole file, decompressed.</param>
    /// <param name="references">How many the BAM file has.</param>
    public BamIndex(string path, ArraySegment<byte> bytes, int references)
    {
        _path = path;
        _bytes = bytes;
        _isCsi = bytes.AsSpan().StartsWith("CSI\x01"u8);
        if (!_isCsi && !bytes.AsSpan().StartsWith("BAI\x01"u8))
            throw Malformed("it is no BAI or CSI index.");
        Take(4);
        if (_isCsi)
        {
            _bins = new Bins(TakeCount(), TakeCount());
            if (_bins.Depth > 10 || _bins.LeafShift > 32)
                throw Malformed("its bins are of an impossible size.");
            Take(TakeCount());
        }

        int count = TakeCount();
        if (count != references)
            throw Malformed($"it is for {count} references, but the BAM file has {references}.");
        for (int i = 0; i < count; i++)
        {
            _sections.Add(_next);
            foreach (Chunk chunk in TakeChunks())
                PlacedEnd = Math.Max(PlacedEnd, chunk.End);
            if (!_isCsi)
                Take(8L * TakeCount());
        }
    }

    /// <summary>The virtual offset after the last record that has a reference; 0 if none has.</summary>
    public long PlacedEnd { get; }

    /// <summary>
    /// The names that a BAM file's index may have, in the order in which samtools tries them. Only the suffix .bam
    /// may give way to the index's: a.bam.bai is that of a.bam, not of a.bam.old.
    /// </summary>
    public static string[] PathsFor(string bam) => bam.EndsWith(".bam", StringComparison.OrdinalIgnoreCase)
        ? [bam + ".csi", bam[..^4] + ".csi", bam + ".bai", bam[..^4] + ".bai"]
        : [bam + ".csi", bam + ".bai"];

    /// <summary>The virtual offset to read from, or null if no record overlaps the region.</summary>
    public long? FirstOffset(int reference, long start, long end)
    {
        // No record before this one reaches the region's start.
        long floor = 0;
        List<Chunk> overlapping = [];
        _next = _sections[reference];
        foreach (Chunk chunk in TakeChunks())
        {
            (long binStart, long binEnd) = _bins.RangeOf(chunk.Bin);
            if (binStart <= start)
                floor = Math.Max(floor, chunk.FirstOverlap);
            if (binStart < end && start < binEnd)
                overlapping.Add(chunk);
        }

        if (!_isCsi && TakeCount() is > 0 and int windows)
        {
            Take(8 * Math.Min(start >> _bins.LeafShift, windows - 1));
            floor = TakeOffset();
        }

        return overlapping.Where(chunk => chunk.End > floor).Min(chunk => (long?)Math.Max(chunk.Start, floor));
    }

    private IEnumerable<Chunk> TakeChunks()
    {
        for (int bins = TakeCount(); bins > 0; bins--)
        {
            int bin = TakeCount();
            long firstOverlap = _isCsi ? TakeOffset() : 0;
            for (int chunks = TakeCount(); chunks > 0; chunks--)
            {
                var chunk = new Chunk(bin, firstOverlap, TakeOffset(), TakeOffset());
                if (bin < _bins.Count) // A later one holds statistics.
                    yield return chunk;
            }
        }
    }

    private int TakeCount() => BinaryPrimitives.ReadInt32LittleEndian(Take(4)) is >= 0 and int count ? count : throw Malformed("it holds a negative count.");

    private long TakeOffset() => BinaryPrimitives.ReadInt64LittleEndian(Take(8));

    private ReadOnlySpan<byte> Take(long size)
    {
        if (size > _bytes.Count - _next)
            throw Malformed("it is cut off.");
        _next += (int)size;
        return _bytes.AsSpan(_next - (int)size, (int)size);
    }

    private SeqToolsException Malformed(string cause) =>
        SeqToolsException.Malformed("InvalidBamIndex", _path, null, $"{cause} Delete it, or make it again with samtools index.");

    private readonly record struct Chunk(int Bin, long FirstOverlap, long Start, long End);
}
