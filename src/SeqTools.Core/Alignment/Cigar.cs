using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Alignment;

/// <summary>The operations of a CIGAR, numbered as in BAM.</summary>
internal enum CigarKind : byte
{
    Match,
    Insertion,
    Deletion,
    Skip,
    SoftClip,
    HardClip,
    Padding,
    Equal,
    Mismatch,
}

/// <summary>A CIGAR is a span of steps packed as in BAM: the length above the low four bits, which hold the kind.</summary>
internal static class Cigar
{
    public static ReadOnlySpan<byte> KindLetters => "MIDNSHP=X"u8;

    public static uint Step(CigarKind kind, int length) => (uint)length << 4 | (uint)kind;

    public static CigarKind KindOf(uint step) => (CigarKind)(step & 15);

    public static int LengthOf(uint step) => (int)(step >> 4);

    public static bool ConsumesQuery(this CigarKind kind) => (0b1_1001_0011 >> (int)kind & 1) != 0;

    public static bool ConsumesReference(this CigarKind kind) => (0b1_1000_1101 >> (int)kind & 1) != 0;

    public static long QueryLength(ReadOnlySpan<uint> steps)
    {
        long length = 0;
        foreach (uint step in steps)
            length += KindOf(step).ConsumesQuery() ? LengthOf(step) : 0;
        return length;
    }

    public static long ReferenceLength(ReadOnlySpan<uint> steps)
    {
        long length = 0;
        foreach (uint step in steps)
            length += KindOf(step).ConsumesReference() ? LengthOf(step) : 0;
        return length;
    }

    [MethodImpl(Hot.Kernel)]
    public static void Format(ReadOnlySpan<uint> steps, ByteBuffer text)
    {
        foreach (uint step in steps)
        {
            text.AppendNumber(LengthOf(step));
            text.Append(KindLetters[(int)KindOf(step)]);
        }
    }

    public static string Format(ReadOnlySpan<uint> steps)
    {
        var text = new ByteBuffer(32);
        Format(steps, text);
        return text.ToString();
    }
}
