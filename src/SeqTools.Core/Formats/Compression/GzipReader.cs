using System.IO.Compression;
using SeqTools.Primitives;

namespace SeqTools.Formats.Compression;

/// <summary>
/// Reads gzip (RFC 1952), of any number of members. .NET's stream ends silently at a cut, and at bytes that start no
/// member. So one more member, of known content, is fed in behind the file: it comes out only if the file was whole.
/// </summary>
internal sealed class GzipReader : ReadStream
{
    private readonly Sealed _stored;
    private readonly GZipStream _inflater;
    private readonly string _path;
    private bool _ended;

    public GzipReader(Stream stored, string path)
    {
        _stored = new Sealed(stored);
        _inflater = new GZipStream(_stored, CompressionMode.Decompress);
        _path = path;
    }

    private static ReadOnlySpan<byte> SealContent => "123456789"u8;

    // A header, one stored block, the CRC-32 and the length.
    private static ReadOnlySpan<byte> Seal =>
    [
        0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 0xFF,
        1, 9, 0, 0xF6, 0xFF, 0x31, 0x32, 0x33, 0x34, 0x35, 0x36, 0x37, 0x38, 0x39,
        0x26, 0x39, 0xF4, 0xCB, 9, 0, 0, 0,
    ];

    public override int Read(Span<byte> buffer)
    {
        if (_ended || buffer.IsEmpty)
            return 0;
        try
        {
            // The inflater asks for input only when it has no output left, so no read mixes the file's content with the seal's.
            int count = _inflater.Read(buffer);
            if (!_stored.IsPastFile)
                return count > 0 ? count : throw CompressionKinds.Damaged(_path, "gzip", "something that is not gzip follows it.");

            Span<byte> rest = stackalloc byte[SealContent.Length + 1];
            rest = rest[.._inflater.ReadAtLeast(rest, rest.Length, throwOnEndOfStream: false)];
            _ended = SealContent.StartsWith(buffer[..count]) && SealContent[count..].SequenceEqual(rest);
            return _ended ? 0 : throw CompressionKinds.Truncated(_path, "gzip");
        }
        catch (InvalidDataException)
        {
            throw _stored.IsPastFile ? CompressionKinds.Truncated(_path, "gzip")
                : CompressionKinds.Damaged(_path, "gzip", "it cannot be decoded, or does not match its checksum.");
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            _inflater.Dispose();
        base.Dispose(disposing);
    }

    private sealed class Sealed(Stream file) : ReadStream
    {
        private int _sealed;

        public bool IsPastFile { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            if (!IsPastFile && file.Read(buffer) is > 0 and int read)
                return read;
            IsPastFile = true;
            int count = Math.Min(buffer.Length, Seal.Length - _sealed);
            Seal.Slice(_sealed, count).CopyTo(buffer);
            _sealed += count;
            return count;
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing)
                file.Dispose();
            base.Dispose(disposing);
        }
    }
}
