using SeqTools.Formats.Streams;
using SeqTools.Libraries;
using SeqTools.Primitives;

namespace SeqTools.Formats.Compression;

/// <summary>Zstandard, as a series of frames.</summary>
internal static class Zstd
{
    public static Stream Read(Stream stored, string path) => new Reader(stored, path);

    public static WriteStream Write(Stream output, int threads, CancellationToken cancellation) => new Writer(output, threads, cancellation);

    private sealed class Reader(Stream stored, string path) : ReadStream
    {
        private readonly Stream _decoder = ZstdCodec.OpenDecoder(stored);

        public override int Read(Span<byte> buffer)
        {
            try
            {
                return _decoder.Read(buffer);
            }
            catch (EndOfStreamException)
            {
                throw CompressionKinds.Truncated(path, "zstd");
            }
            catch (Exception failure) when (ZstdCodec.IsWindowTooLarge(failure))
            {
                throw SeqToolsException.Limit("WindowTooLarge", $"{path}: it needs a zstd window of over 128 MiB. Unpack it with zstd -d --long=31.", path);
            }
            catch (Exception failure) when (ZstdCodec.IsRefusal(failure))
            {
                throw CompressionKinds.Damaged(path, "zstd", $"{failure.Message}.");
            }
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing)
                _decoder.Dispose();
            base.Dispose(disposing);
        }
    }

    private sealed class Writer(Stream output, int threads, CancellationToken cancellation) : BlockWriter(output, 2 << 20, threads, cancellation)
    {
        protected override void Compress(ReadOnlySpan<byte> content, ByteBuffer stored) =>
            stored.Length += ZstdCodec.Compress(content, stored.Reserve(ZstdCodec.LargestFrame(content.Length)));
    }
}
