using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SeqTools.Alignment;
using SeqTools.Alphabets;
using SeqTools.Primitives;

namespace SeqTools.Formats.Sam;

/// <summary>
/// Encodes records, on one thread. For each: <see cref="Begin"/>, then <see cref="SetRead"/> unless SEQ is "*",
/// then any tags, and last <see cref="Build"/> or <see cref="End"/>.
/// </summary>
internal sealed class SamRecordBuilder
{
    // Below the size at which arrays go to the large object heap.
    private const int SharedSize = 64 * 1024;

    private readonly ByteBuffer _reversed = new();
    private uint[]? _longCigar;
    private byte[] _shared = [];
    private int _sharedUsed;
    private int _start;

    /// <summary>Where the records are encoded, one after another.</summary>
    public ByteBuffer Output { get; set; } = new();

    /// <summary>The record being built, as far as it has come.</summary>
    private Span<byte> Current => Output.Written[_start..];

    /// <summary>Starts a record, and refuses a name that SAM forbids. The start is 0-based; it and the reference are -1 for none.</summary>
    public void Begin(ReadOnlySpan<byte> name, SamFlags flags, int reference, long start, int mappingQuality, ReadOnlySpan<uint> cigar)
    {
        SamNames.RequireQuery(name);
        BeginUnchecked(name, flags, reference, start, mappingQuality, cigar);
    }

    /// <summary>As <see cref="Begin"/>, for a name that the caller has checked.</summary>
    [MethodImpl(Hot.Kernel)]
    public void BeginUnchecked(ReadOnlySpan<byte> name, SamFlags flags, int reference, long start, int mappingQuality, ReadOnlySpan<uint> cigar)
    {
        long covered = Cigar.ReferenceLength(cigar);
        _longCigar = cigar.Length > ushort.MaxValue ? cigar.ToArray() : null;
        scoped ReadOnlySpan<uint> stored = cigar;
        if (_longCigar is not null)
            stored = new[] { Cigar.Step(CigarKind.SoftClip, 0), Cigar.Step(CigarKind.Skip, (int)covered) };

        int size = BamRecord.FixedSize + name.Length + 1 + 4 * stored.Length;
        Span<byte> bytes = Output.Reserve(size);
        _start = Output.Length;
        Output.Length += size;
        BinaryPrimitives.WriteInt32LittleEndian(bytes[4..], reference);
        BinaryPrimitives.WriteInt32LittleEndian(bytes[8..], (int)start);
        bytes[12] = (byte)(name.Length + 1);
        bytes[13] = (byte)mappingQuality;
        long end = start + Math.Max(1, (flags & SamFlags.Unmapped) != 0 ? 0 : covered);
        BinaryPrimitives.WriteUInt16LittleEndian(bytes[14..], (ushort)Bins.Bai.BinOf(start, end));
        BinaryPrimitives.WriteUInt16LittleEndian(bytes[16..], (ushort)stored.Length);
        BinaryPrimitives.WriteUInt16LittleEndian(bytes[18..], (ushort)flags);
        BinaryPrimitives.WriteInt32LittleEndian(bytes[20..], 0);
        SetMate(-1, -1, 0);
        name.CopyTo(bytes[BamRecord.FixedSize..]);
        bytes[BamRecord.FixedSize + name.Length] = 0;
        MemoryMarshal.AsBytes(stored).CopyTo(bytes[(BamRecord.FixedSize + name.Length + 1)..]);
    }

    /// <summary>The start is 0-based.</summary>
    [MethodImpl(Hot.Inline)]
    public void SetMate(int reference, long start, long templateLength)
    {
        Span<byte> bytes = Current;
        BinaryPrimitives.WriteInt32LittleEndian(bytes[24..], reference);
        BinaryPrimitives.WriteInt32LittleEndian(bytes[28..], (int)start);
        BinaryPrimitives.WriteInt32LittleEndian(bytes[32..], (int)templateLength);
    }

    /// <summary>Adds SEQ and QUAL. False if the letters held a byte that SAM forbids, which is stored as N.</summary>
    /// <param name="letters">In any case; U is stored as T.</param>
    /// <param name="qualities">Phred+33, or empty.</param>
    /// <param name="reverse">Whether to store the reverse complement, with the qualities reversed.</param>
    [MethodImpl(Hot.Kernel)]
    public bool SetRead(ReadOnlySpan<byte> letters, ReadOnlySpan<byte> qualities, bool reverse)
    {
        if (reverse)
        {
            Span<byte> complement = _reversed.Reserve(letters.Length)[..letters.Length];
            Nucleotides.ReverseComplement(letters, complement);
            letters = complement;
        }

        BinaryPrimitives.WriteInt32LittleEndian(Current[20..], letters.Length);
        if (_longCigar is not null)
            BinaryPrimitives.WriteUInt32LittleEndian(Current[^8..], Cigar.Step(CigarKind.SoftClip, letters.Length));

        int packedSize = (letters.Length + 1) / 2;
        bool valid = BamBases.Pack(letters, Output.Reserve(packedSize));
        Output.Length += packedSize;
        Span<byte> values = Output.Reserve(letters.Length)[..letters.Length];
        Output.Length += letters.Length;
        if (qualities.IsEmpty)
            values.Fill(BamRecord.NoQuality);
        else
            BamBases.Shift(qualities, values, -33);
        if (reverse)
            values.Reverse();
        return valid;
    }

    /// <summary>Adds an integer tag, in the smallest type that holds it.</summary>
    [MethodImpl(Hot.Kernel)]
    public void AddTag(ReadOnlySpan<byte> name, long value)
    {
        Span<byte> bytes = Output.Reserve(7);
        bytes[0] = name[0];
        bytes[1] = name[1];
        bytes[2] = (byte)(value switch
        {
            < short.MinValue => 'i',
            < sbyte.MinValue => 's',
            < 0 => 'c',
            <= byte.MaxValue => 'C',
            <= ushort.MaxValue => 'S',
            _ => 'I',
        });
        BinaryPrimitives.WriteInt32LittleEndian(bytes[3..], (int)value);
        Output.Length += 3 + BamTag.SizeOf(bytes[2]);
    }

    /// <summary>Adds a text tag, which may hold only printable characters.</summary>
    [MethodImpl(Hot.Kernel)]
    public void AddTag(ReadOnlySpan<byte> name, ReadOnlySpan<byte> text, byte type = (byte)'Z')
    {
        Span<byte> bytes = Output.Reserve(4 + text.Length);
        bytes[0] = name[0];
        bytes[1] = name[1];
        bytes[2] = type;
        text.CopyTo(bytes[3..]);
        bytes[3 + text.Length] = 0;
        Output.Length += 4 + text.Length;
    }

    /// <summary>Completes the record and leaves it in <see cref="Output"/>.</summary>
    [MethodImpl(Hot.Kernel)]
    public BamRecord End()
    {
        if (_longCigar is not null)
        {
            Output.Append("CGBI"u8);
            Output.Append(BitConverter.GetBytes(_longCigar.Length));
            Output.Append(MemoryMarshal.AsBytes(_longCigar.AsSpan()));
        }

        BinaryPrimitives.WriteInt32LittleEndian(Current, Current.Length - 4);
        return new BamRecord(Current);
    }

    /// <summary>Completes the record and moves it to memory that it shares with its neighbours.</summary>
    [MethodImpl(Hot.Kernel)]
    public SamRecord Build(SamHeader header)
    {
        ReadOnlySpan<byte> bytes = End().Bytes;
        if (_shared.Length - _sharedUsed < bytes.Length)
        {
            _shared = GC.AllocateUninitializedArray<byte>(Math.Max(SharedSize, bytes.Length));
            _sharedUsed = 0;
        }

        bytes.CopyTo(_shared.AsSpan(_sharedUsed));
        var record = new SamRecord(header, _shared, _sharedUsed);
        _sharedUsed += bytes.Length;
        Output.Length = _start;
        return record;
    }
}
