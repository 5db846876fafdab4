using SeqTools.Formats.Streams;
using SeqTools.Libraries;
using SeqTools.Primitives;

namespace SeqTools.Formats.Compression;

/// <summary>bzip2, as a series of streams.</summary>
internal static class Bzip2
{
    public static Stream Read(PeekStream stored, string path, CancellationToken cancellation) => new Reader(stored, path, cancellation);

    public static WriteStream Write(Stream output, int threads, CancellationToken cancellation) => new Writer(output, threads, cancellation);

    private sealed class Reader(PeekStream stored, string path, CancellationToken cancellation) : ReadStream
    {
        private readonly byte[] _piece = new byte[64 * 1024];
        private Stream? _decoder;

        public override int Read(Span<byte> buffer)
        {
            try
            {
                // The library stops after one stream, and takes a wrong header for an empty file.
                while (!buffer.IsEmpty && (_decoder is not null || !stored.Peek(1).IsEmpty))
                {
                    if (_decoder is null && stored.Peek(4) is not [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9'])
                        throw CompressionKinds.Damaged(path, "bzip2", "something that is not bzip2 follows it.");
                    _decoder ??= Bzip2Codec.OpenDecoder(stored);
                    int count = _decoder.Read(_piece, 0, Math.Min(_piece.Length, buffer.Length));
                    _piece.AsSpan(0, count).CopyTo(buffer);
                    if (count > 0)
                        return count;
                    _decoder = null;
                }

                return 0;
            }
            catch (Exception failure) when (failure is not (SeqToolsException or OperationCanceledException or OutOfMemoryException))
            {
                // It reports any failure of its input as an early end, and damage by whatever exception that happens to cause.
                cancellation.ThrowIfCancellationRequested();
                throw stored.Peek(1).IsEmpty && failure is EndOfStreamException ? CompressionKinds.Truncated(path, "bzip2")
                    : CompressionKinds.Damaged(path, "bzip2", "it cannot be decoded, or does not match its checksum.");
            }
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing)
                stored.Dispose();
            base.Dispose(disposing);
        }
    }

    private sealed class Writer(Stream output, int threads, CancellationToken cancellation) : BlockWriter(output, 890_000, threads, cancellation)
    {
        protected override void Compress(ReadOnlySpan<byte> content, ByteBuffer stored)
        {
            using var target = new MemoryStream();
            using (Stream encoder = Bzip2Codec.OpenEncoder(target))
                encoder.Write(content);
            stored.Append(target.GetBuffer().AsSpan(0, (int)target.Length));
        }
    }
}
