using ICSharpCode.SharpZipLib.BZip2;

namespace SeqTools.Libraries;

/// <summary>One bzip2 stream, with SharpZipLib. The stream underneath stays open.</summary>
internal static class Bzip2Codec
{
    public static Stream OpenDecoder(Stream stored) => new BZip2InputStream(stored) { IsStreamOwner = false };

    public static Stream OpenEncoder(Stream stored) => new BZip2OutputStream(stored) { IsStreamOwner = false };
}
