using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SeqTools.Alignment;
using SeqTools.Primitives;

namespace SeqTools.Formats.Sam;

/// <summary>What a record in BAM's encoding must satisfy: to be used at all, and to follow the specification.</summary>
internal static class RecordRules
{
    private const int HighestQuality = '~' - '!';

    private static readonly SearchValues<byte> HexDigits = SearchValues.Create("0123456789ABCDEFabcdef"u8);
    private static readonly SearchValues<byte> Separators = SearchValues.Create("\0\t\n\r"u8);

    public static bool IsHex(ReadOnlySpan<byte> text) => text.Length % 2 == 0 && !text.ContainsAnyExcept(HexDigits);

    /// <summary>Refuses bytes from a file that are no record, or none that one line of SAM could spell.</summary>
    [MethodImpl(Hot.Kernel)]
    public static void RequireWellFormed(ReadOnlySpan<byte> bytes, int references)
    {
        var record = new BamRecord(bytes);
        int nameSize = bytes[12];
        long size = BamRecord.FixedSize + nameSize + 4 * BinaryPrimitives.ReadUInt16LittleEndian(bytes[16..]) + (record.BaseCount + 1L) / 2 + record.BaseCount;
        if (record.BaseCount < 0 || size > record.Bytes.Length)
            throw new RecordFaultException("the record is too short for its name, CIGAR and bases.");
        if (nameSize < 2 || bytes[BamRecord.FixedSize + nameSize - 1] != 0 || record.Name[0] == '@' || record.Name.ContainsAny(Separators))
            throw RecordFaultException.Of("the name", bytes.Slice(BamRecord.FixedSize, nameSize).TrimEnd((byte)0), "is empty, unfinished or not allowed");
        if ((uint)(record.ReferenceIndex + 1) > references || (uint)(record.MateReferenceIndex + 1) > references)
            throw new RecordFaultException("the record names a reference that the header lacks.");
        if (record.Start is < -1 or int.MaxValue || record.MateStart is < -1 or int.MaxValue || record.TemplateLength == int.MinValue)
            throw new RecordFaultException("a position or the template length is out of range.");
        if (record.HasQualities && record.Qualities.ContainsAnyExceptInRange((byte)0, (byte)HighestQuality))
            throw new RecordFaultException($"a quality is above {HighestQuality}.");

        for (ReadOnlySpan<byte> rest = record.TagBytes; !rest.IsEmpty;)
        {
            if (!BamTag.TryTake(ref rest, out BamTag tag) || tag.Name is not [> (byte)' ' and <= (byte)'~', > (byte)' ' and <= (byte)'~'])
                throw new RecordFaultException("an optional field is cut off, or has no valid name or type.");
            bool isSound = (char)tag.Type switch
            {
                'A' => tag.Value[0] is >= (byte)' ' and <= (byte)'~',
                'Z' => !tag.Text.ContainsAny(Separators),
                'H' => IsHex(tag.Text),
                _ => true,
            };
            if (!isSound)
                throw RecordFaultException.Of("the tag", tag.Name, "holds a character that its type does not allow");
        }

        RequireCigar(record);
    }

    [MethodImpl(Hot.Kernel)]
    public static void RequireCigar(BamRecord record)
    {
        ReadOnlySpan<uint> steps = record.Steps;
        foreach (uint step in steps)
        {
            if (Cigar.KindOf(step) > CigarKind.Mismatch)
                throw new RecordFaultException("the CIGAR has an unknown operation.");
        }

        if (!steps.IsEmpty && record.BaseCount > 0 && (record.Flags & SamFlags.Unmapped) == 0 && Cigar.QueryLength(steps) != record.BaseCount)
            throw new RecordFaultException($"the CIGAR is for {Cigar.QueryLength(steps)} bases, but SEQ has {record.BaseCount}.");
    }

    /// <summary>The rules of the specification that a usable record may break.</summary>
    public static void RequireStrict(BamRecord record)
    {
        RequireCigar(record);
        if (SamNames.FaultOfQuery(record.Name) is { } fault)
            throw new RecordFaultException(fault);
        if ((int)record.Flags > 0xFFF)
            throw new RecordFaultException($"FLAG {(int)record.Flags} has bits that SAM does not define.");
        foreach (uint step in WithoutOuter(CigarKind.SoftClip, WithoutOuter(CigarKind.HardClip, record.Steps)))
        {
            if (Cigar.KindOf(step) is CigarKind.SoftClip or CigarKind.HardClip)
                throw new RecordFaultException("the CIGAR has a clip inside: H may only be outermost, and S only have H outside it.");
        }

        // Each of the 2 × 7 bits of a name once.
        Span<uint> seen = stackalloc uint[(1 << 14) / 32];
        seen.Clear();
        for (ReadOnlySpan<byte> rest = record.TagBytes; BamTag.TryTake(ref rest, out BamTag tag);)
        {
            int name = tag.Name[0] << 7 | tag.Name[1];
            if (((seen[name >> 5] >> name & 1) != 0 ? "comes twice" : FaultOf(tag)) is { } cause)
                throw RecordFaultException.Of("the tag", tag.Name, cause);
            seen[name >> 5] |= 1u << name;
        }
    }

    private static ReadOnlySpan<uint> WithoutOuter(CigarKind kind, ReadOnlySpan<uint> steps)
    {
        if (!steps.IsEmpty && Cigar.KindOf(steps[0]) == kind)
            steps = steps[1..];
        return !steps.IsEmpty && Cigar.KindOf(steps[^1]) == kind ? steps[..^1] : steps;
    }

    private static string? FaultOf(BamTag tag) => (char)tag.Type switch
    {
        _ when !char.IsAsciiLetter((char)tag.Name[0]) || !char.IsAsciiLetterOrDigit((char)tag.Name[1]) => "must be a letter and then a letter or digit",
        'A' when tag.Value[0] == ' ' => "may not be a space",
        'Z' when tag.Text.ContainsAnyExceptInRange((byte)' ', (byte)'~') => "may hold only printable ASCII",
        'H' when tag.Text.ContainsAnyInRange((byte)'a', (byte)'f') => "must be in upper case",
        'f' when !AreFinite(tag.Value) => "must be finite",
        'B' when tag.ElementType == 'f' && !AreFinite(tag.Elements) => "must be finite",
        _ => null,
    };

    private static bool AreFinite(ReadOnlySpan<byte> floats) => Array.TrueForAll(MemoryMarshal.Cast<byte, float>(floats).ToArray(), float.IsFinite);
}
