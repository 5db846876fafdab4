using SeqTools.Formats.Streams;
using SeqTools.Primitives;

namespace SeqTools.Formats.Compression;

internal enum CompressionKind
{
    None,
    Gzip,
    Bgzf,
    Bzip2,
    Zstd,
}

/// <summary>Recognises compression: by content for reading, by suffix for writing.</summary>
internal static class CompressionKinds
{
    public static CompressionKind OfContent(PeekStream stored, string path) => stored.Peek(4) switch
    {
        [0x1F, 0x8B, ..] => BgzfBlock.SizeOf(stored) > 0 ? CompressionKind.Bgzf : CompressionKind.Gzip,
        [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9'] => CompressionKind.Bzip2,
        [0x28, 0xB5, 0x2F, 0xFD] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18] => CompressionKind.Zstd,
        [0xFD, (byte)'7', (byte)'z', (byte)'X'] => throw Unsupported(path, "xz"),
        [(byte)'P', (byte)'K', 3, 4] => throw Unsupported(path, "zip"),
        [(byte)'7', (byte)'z', 0xBC, 0xAF] => throw Unsupported(path, "7-Zip"),
        _ => CompressionKind.None,
    };

    public static CompressionKind OfSuffix(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".gz" or ".gzip" => CompressionKind.Gzip,
        ".bgz" or ".bgzf" => CompressionKind.Bgzf,
        ".bz2" => CompressionKind.Bzip2,
        ".zst" or ".zstd" => CompressionKind.Zstd,
        ".xz" or ".zip" or ".7z" => throw SeqToolsException.Argument(
            "UnsupportedCompression", $"Cannot write '{path}': SeqTools compresses as .gz, .bgz, .bz2 or .zst.", path),
        _ => CompressionKind.None,
    };

    public static SeqToolsException Damaged(string path, string format, string cause, string? place = null) =>
        SeqToolsException.Malformed("DamagedCompression", path, place, $"the {format} data is damaged: {cause}");

    public static SeqToolsException Truncated(string path, string format, string cause = "it ends too early.") =>
        SeqToolsException.Malformed("TruncatedFile", path, null, $"the {format} file is truncated: {cause}");

    private static SeqToolsException Unsupported(string path, string format) => SeqToolsException.Malformed(
        "UnsupportedCompression", path, null, $"it is packed with {format}. Unpack it first: SeqTools reads gzip, BGZF, bzip2 and zstd.");
}
