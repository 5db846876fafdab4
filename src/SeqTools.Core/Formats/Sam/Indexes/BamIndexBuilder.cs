using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Formats.Sam;

/// <summary>
/// Builds the BAI or CSI index of sorted records as they are written (SAM specification, section 5; CSIv1), in O(1)
/// a record. Blocks are compressed later and elsewhere, so it notes marks and resolves them at the end.
/// </summary>
internal sealed class BamIndexBuilder(IReadOnlyList<ReferenceInfo> references)
{
    // A reader inflates whole blocks anyway, so chunks nearer than this are joined.
    private const int Near = 32 * 1024;

    // Wide enough for every position. Its first eighth has the shape of BAI's tree, so the format can be chosen last.
    private static readonly Bins Wide = new(14, 6);

    private readonly Reference?[] _references = new Reference[references.Count];
    private long _furthest = references.Count == 0 ? 0 : references.Max(reference => reference.Length);
    private long _unplaced;

    public bool NeedsCsi => _furthest > Bins.Bai.Span;

    /// <param name="record">Not before the last one.</param>
    /// <param name="offset">The writer's mark at its start.</param>
    /// <param name="after">The mark at its end.</param>
    [MethodImpl(Hot.Kernel)]
    public void Add(BamRecord record, long offset, long after)
    {
        if (record.ReferenceIndex < 0)
        {
            _unplaced++;
            return;
        }

        Reference reference = _references[record.ReferenceIndex] ??= new Reference { First = offset };
        long start = Math.Max(0, record.Start), end = Math.Clamp(record.BinEnd, start + 1, Wide.Span);
        _furthest = Math.Max(_furthest, end);
        reference.End = after;
        ((record.Flags & SamFlags.Unmapped) != 0 ? ref reference.Unmapped : ref reference.Mapped)++;
        while (reference.Windows.Count <= (end - 1) >> Wide.LeafShift)
            reference.Windows.Add(offset);

        ref List<long>? chunks = ref CollectionsMarshal.GetValueRefOrAddDefault(reference.Chunks, Wide.BinOf(start, end), out _);
        chunks ??= [];
        if (chunks.Count > 0 && offset - chunks[^1] < Near)
            chunks[^1] = reference.End;
        else
            chunks.AddRange(offset, reference.End);
    }

    /// <summary>The index, without the compression that CSI has.</summary>
    /// <param name="virtualOffset">Resolves a mark.</param>
    public ReadOnlySpan<byte> Serialize(Func<long, long> virtualOffset)
    {
        var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(NeedsCsi ? "CSI\x01"u8 : "BAI\x01"u8);
        if (NeedsCsi)
        {
            writer.Write(Wide.LeafShift);
            writer.Write(Wide.Depth);
            writer.Write(0); // No auxiliary data.
        }

        writer.Write(_references.Length);
        foreach (Reference? reference in _references)
        {
            writer.Write(reference is null ? 0 : reference.Chunks.Count + 1);
            if (reference is not null)
                WriteBins(reference, writer, virtualOffset);
            if (NeedsCsi)
                continue;
            writer.Write(reference?.Windows.Count ?? 0);
            reference?.Windows.ForEach(offset => writer.Write(virtualOffset(offset)));
        }

        writer.Write(_unplaced);
        return bytes.GetBuffer().AsSpan(0, (int)bytes.Length);
    }

    private void WriteBins(Reference reference, BinaryWriter writer, Func<long, long> virtualOffset)
    {
        Bins bins = NeedsCsi ? Wide : Bins.Bai;
        void WriteBin(int bin, long firstOverlap, List<long> bounds)
        {
            writer.Write(bin);
            if (NeedsCsi)
                writer.Write(firstOverlap);
            writer.Write(bounds.Count / 2);
            bounds.ForEach(writer.Write);
        }

        foreach ((int bin, List<long> chunks) in reference.Chunks)
        {
            (long start, long end) = Wide.RangeOf(bin);
            WriteBin(bins.BinOf(start, end), virtualOffset(reference.Windows[(int)(start >> Wide.LeafShift)]), chunks.ConvertAll(virtualOffset.Invoke));
        }

        // The bin after the last holds what `samtools idxstats` prints.
        WriteBin(bins.Count + 1, 0, [virtualOffset(reference.First), virtualOffset(reference.End), reference.Mapped, reference.Unmapped]);
    }

    private sealed class Reference
    {
        /// <summary>By bin, each chunk's start and end.</summary>
        public readonly Dictionary<int, List<long>> Chunks = [];

        /// <summary>For each leaf, the first record that ends in it or after it.</summary>
        public readonly List<long> Windows = [];

        public long First;
        public long End;
        public long Mapped;
        public long Unmapped;
    }
}
