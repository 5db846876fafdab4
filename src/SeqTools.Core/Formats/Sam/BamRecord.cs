using System.Buffers.Binary;
using System.Runtime.InteropServices;
using SeqTools.Alignment;

namespace SeqTools.Formats.Sam;

/// <summary>
/// A view of one well-formed record in BAM's encoding, which is how every record is held in memory:
/// <code>
/// 0 size of the rest | 4 reference | 8 start | 12 name length | 13 MAPQ | 14 bin | 16 CIGAR steps | 18 flags
/// 20 bases | 24 mate's reference | 28 mate's start | 32 template length | 36 name, NUL, CIGAR, bases, qualities, tags
/// </code>
/// Over 65,535 steps do not fit: they go in a CG tag, and the CIGAR field holds the stand-in kSmN. A reader
/// takes any CIGAR that first clips the whole read for such a stand-in (SAM specification, section 4.2.2).
/// </summary>
internal readonly ref struct BamRecord
{
    public const int FixedSize = 36;

    /// <summary>The first quality of a record that has none.</summary>
    public const byte NoQuality = 0xFF;

    /// <param name="bytes">Starts with the record, and may go on past it.</param>
    public BamRecord(ReadOnlySpan<byte> bytes) => Bytes = bytes[..(4 + BinaryPrimitives.ReadInt32LittleEndian(bytes))];

    public ReadOnlySpan<byte> Bytes { get; }

    /// <summary>-1 for none.</summary>
    public int ReferenceIndex => Int32At(4);

    /// <summary>0-based; -1 for none.</summary>
    public int Start => Int32At(8);

    public int MappingQuality => Bytes[13];

    public SamFlags Flags => (SamFlags)BinaryPrimitives.ReadUInt16LittleEndian(Bytes[18..]);

    public int BaseCount => Int32At(20);

    public int MateReferenceIndex => Int32At(24);

    public int MateStart => Int32At(28);

    public int TemplateLength => Int32At(32);

    public ReadOnlySpan<byte> Name => Bytes.Slice(FixedSize, Bytes[12] - 1);

    public ReadOnlySpan<uint> Steps => TryGetLongCigar(out BamTag tag) ? MemoryMarshal.Cast<byte, uint>(tag.Elements) : StoredSteps;

    public ReadOnlySpan<byte> PackedBases => Bytes[BasesOffset..QualitiesOffset];

    public bool HasQualities => BaseCount > 0 && Bytes[QualitiesOffset] != NoQuality;

    /// <summary>Phred values, without the 33.</summary>
    public ReadOnlySpan<byte> Qualities => Bytes.Slice(QualitiesOffset, BaseCount);

    public ReadOnlySpan<byte> TagBytes => Bytes[(QualitiesOffset + BaseCount)..];

    public bool HasLongCigar => TryGetLongCigar(out _);

    /// <summary>Where the record ends for binning and regions: one that covers nothing counts as one base long.</summary>
    public long BinEnd => Start + Math.Max(1, (Flags & SamFlags.Unmapped) != 0 ? 0 : Cigar.ReferenceLength(Steps));

    /// <summary>Orders records as samtools does: by reference (none comes last), start and strand.</summary>
    public ulong SortKey => (ulong)(uint)ReferenceIndex << 33 | (ulong)(uint)(Start + 1) << 1 | ((Flags & SamFlags.Reverse) != 0 ? 1u : 0u);

    private ReadOnlySpan<uint> StoredSteps => MemoryMarshal.Cast<byte, uint>(Bytes[StepsOffset..BasesOffset]);

    private int StepsOffset => FixedSize + Bytes[12];

    private int BasesOffset => StepsOffset + 4 * BinaryPrimitives.ReadUInt16LittleEndian(Bytes[16..]);

    private int QualitiesOffset => BasesOffset + (BaseCount + 1) / 2;

    /// <summary>Changes the record that the bytes start with.</summary>
    public static void SetReferences(Span<byte> bytes, int reference, int mateReference)
    {
        BinaryPrimitives.WriteInt32LittleEndian(bytes[4..], reference);
        BinaryPrimitives.WriteInt32LittleEndian(bytes[24..], mateReference);
    }

    private int Int32At(int offset) => BinaryPrimitives.ReadInt32LittleEndian(Bytes[offset..]);

    private bool TryGetLongCigar(out BamTag tag)
    {
        tag = default;
        if (StoredSteps is not [uint clip, ..] || clip != Cigar.Step(CigarKind.SoftClip, BaseCount))
            return false;
        for (ReadOnlySpan<byte> rest = TagBytes; BamTag.TryTake(ref rest, out tag);)
        {
            if (tag.HoldsCigar)
                return !tag.Elements.IsEmpty;
        }

        return false;
    }
}
