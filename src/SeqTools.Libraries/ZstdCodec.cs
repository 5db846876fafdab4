using ZstdSharp;
using ZstdSharp.Unsafe;

namespace SeqTools.Libraries;

/// <summary>Zstandard frames, with ZstdSharp.</summary>
internal static class ZstdCodec
{
    /// <summary>Reads every frame, and closes the stream underneath when it is disposed.</summary>
    public static Stream OpenDecoder(Stream stored) => new DecompressionStream(stored, checkEndOfStream: true, leaveOpen: false);

    /// <summary>Whether the decoder threw this because it refuses the data.</summary>
    public static bool IsRefusal(Exception failure) => failure is ZstdException;

    public static bool IsWindowTooLarge(Exception failure) => failure is ZstdException { Code: ZSTD_ErrorCode.ZSTD_error_frameParameter_windowTooLarge };

    public static int LargestFrame(int contentLength) => Compressor.GetCompressBound(contentLength);

    /// <summary>Writes one frame with a checksum, and returns its length.</summary>
    public static int Compress(ReadOnlySpan<byte> content, Span<byte> frame)
    {
        using var encoder = new Compressor(3);
        encoder.SetParameter(ZSTD_cParameter.ZSTD_c_checksumFlag, 1);
        return encoder.Wrap(content, frame);
    }
}
