using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Formats.Sam;

/// <summary>
/// One optional field in BAM's encoding: two letters, a type and the value. Text (Z, H) ends with NUL; an array (B)
/// has its elements' type, a 32-bit count and the elements.
/// </summary>
internal readonly ref struct BamTag
{
    private readonly ReadOnlySpan<byte> _bytes;

    private BamTag(ReadOnlySpan<byte> bytes) => _bytes = bytes;

    public ReadOnlySpan<byte> Name => _bytes[..2];

    public byte Type => _bytes[2];

    public ReadOnlySpan<byte> Value => _bytes[3..];

    public ReadOnlySpan<byte> Text => _bytes[3..^1];

    public byte ElementType => _bytes[3];

    public ReadOnlySpan<byte> Elements => _bytes[8..];

    public bool HoldsCigar => _bytes.StartsWith("CGBI"u8);

    /// <summary>Takes the first tag off the bytes; false if they are empty or start with no whole tag.</summary>
    [MethodImpl(Hot.Inline)]
    public static bool TryTake(scoped ref ReadOnlySpan<byte> rest, out BamTag tag)
    {
        tag = default;
        if (rest.Length < 4)
            return false;
        long size = (char)rest[2] switch
        {
            'A' => 1,
            'Z' or 'H' => rest[3..].IndexOf((byte)0) + 1,
            'B' when rest.Length >= 8 && SizeOf(rest[3]) > 0 => 5 + SizeOf(rest[3]) * (long)BinaryPrimitives.ReadUInt32LittleEndian(rest[4..]),
            _ => SizeOf(rest[2]),
        };
        if (size == 0 || size > rest.Length - 3)
            return false;
        tag = new BamTag(rest[..(3 + (int)size)]);
        rest = rest[(3 + (int)size)..];
        return true;
    }

    /// <summary>The bytes that a number of the type takes; 0 if it is no type of number.</summary>
    [MethodImpl(Hot.Inline)]
    public static int SizeOf(byte type) => (char)type switch
    {
        'c' or 'C' => 1,
        's' or 'S' => 2,
        'i' or 'I' or 'f' => 4,
        _ => 0,
    };

    [MethodImpl(Hot.Inline)]
    public static long ReadInteger(byte type, ReadOnlySpan<byte> bytes) => (char)type switch
    {
        'c' => (sbyte)bytes[0],
        'C' => bytes[0],
        's' => BinaryPrimitives.ReadInt16LittleEndian(bytes),
        'S' => BinaryPrimitives.ReadUInt16LittleEndian(bytes),
        'i' => BinaryPrimitives.ReadInt32LittleEndian(bytes),
        _ => BinaryPrimitives.ReadUInt32LittleEndian(bytes),
    };
}
