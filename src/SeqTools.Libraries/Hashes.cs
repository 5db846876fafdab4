namespace SeqTools.Libraries;

/// <summary>Checksums and hashes, from System.IO.Hashing.</summary>
internal static class Hashes
{
    public static uint Crc32(ReadOnlySpan<byte> bytes) => System.IO.Hashing.Crc32.HashToUInt32(bytes);

    public static ulong XxHash3(ReadOnlySpan<byte> bytes, long seed = 0) => System.IO.Hashing.XxHash3.HashToUInt64(bytes, seed);
}
