using System.Runtime.CompilerServices;
using SeqTools.Formats.Streams;
using SeqTools.Primitives;
using ZstdSharp;
using ZstdSharp.Unsafe;

namespace SeqTools.Formats.Compression;

/// <summary>Zstandard, as a series of frames. Only this file names the library, and it is not inlined, so the library loads when a file needs it.</summary>
internal static class Zstd
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Stream Read(Stream stored, string path) => new Reader(stored, path);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static WriteStream Write(Stream output, int threads, CancellationToken cancellation) => new Writer(output, threads, cancellation);

    private sealed class Reader(Stream stored, string path) : ReadStream
    {
        private readonly DecompressionStream _decoder = new(stored, checkEndOfStream: true, leaveOpen: false);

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
            catch (ZstdException failure) when (failure.Code == ZSTD_ErrorCode.ZSTD_error_frameParameter_windowTooLarge)
            {
                throw SeqToolsException.Limit("WindowTooLarge", $"{path}: it needs a zstd window of over 128 MiB. Unpack it with zstd -d --long=31.", path);
            }
            catch (ZstdException failure)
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
        protected override void Compress(ReadOnlySpan<byte> content, ByteBuffer stored)
        {
            using var encoder = new Compressor(3);
            encoder.SetParameter(ZSTD_cParameter.ZSTD_c_checksumFlag, 1);
            stored.Length += encoder.Wrap(content, stored.Reserve(Compressor.GetCompressBound(content.Length)));
        }
    }
}
