using SeqTools.Formats.Compression;
using SeqTools.Formats.Streams;
using SeqTools.Primitives;

namespace SeqTools.Formats;

/// <summary>
/// The content of a file, a pipe or the standard input, decompressed if its first bytes say so. A damaged or
/// truncated file throws <see cref="SeqToolsException"/>. For text, wrap it in a <see cref="LineReader"/>.
/// </summary>
internal sealed class InputFile : PeekStream
{
    private readonly RawInput _raw;
    private readonly CancellationTokenSource _stop;

    private InputFile(Stream content, RawInput raw, string path, CompressionKind compression, CancellationTokenSource stop)
        : base(content)
    {
        _raw = raw;
        _stop = stop;
        Path = path;
        Compression = compression;
    }

    public string Path { get; }

    public CompressionKind Compression { get; }

    /// <summary>False for a pipe, a device or the standard input.</summary>
    public bool IsRegularFile => _raw.Size is not null;

    /// <summary>The share of the stored bytes that has been read, if the end is known. Any thread may ask.</summary>
    public double? Fraction => _raw.Fraction;

    /// <param name="path">A path, or "-".</param>
    /// <param name="threads">The most threads that decompress; 0 for all cores.</param>
    /// <param name="cancellation">Ends any read, also one that waits for a pipe.</param>
    public static InputFile Open(string path, int threads = 0, CancellationToken cancellation = default) =>
        Open(stop => RawInput.Open(path, stop), path, threads, cancellation);

    /// <summary>Reads a stream, which it then owns, under the given name.</summary>
    public static InputFile Open(Stream stream, string name, int threads = 0, CancellationToken cancellation = default) =>
        Open(stop => new RawInput(stream, name, stop), name, threads, cancellation);

    /// <summary>How far it is from an offset to the next such byte or the end; null unless this is a plain file.</summary>
    public long? DistanceTo(byte value, long offset) => Compression == CompressionKind.None ? _raw.DistanceTo(value, offset) : null;

    protected override void Dispose(bool disposing)
    {
        base.Dispose(disposing);
        if (disposing)
            _stop.Dispose();
    }

    private static InputFile Open(Func<CancellationToken, RawInput> open, string path, int threads, CancellationToken cancellation)
    {
        var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        PeekStream? stored = null;
        try
        {
            RawInput raw = open(stop.Token);
            stored = new PeekStream(raw);

            // No bytes are valid SAM, but under this name they are what a failed job left.
            if (path.EndsWith(".bam", StringComparison.OrdinalIgnoreCase) && stored.Peek(1).IsEmpty)
                throw CompressionKinds.Truncated(path, "BAM", "it is empty.");
            CompressionKind kind = CompressionKinds.OfContent(stored, path);
            bool isPipe = raw.Size is null;
            Stream content = kind switch
            {
                CompressionKind.None => stored,
                CompressionKind.Bgzf => new BgzfReader(raw, stored, path, threads, stop.Token),
                CompressionKind.Gzip => new ReadAheadStream(new GzipReader(stored, path), isPipe, stop),
                CompressionKind.Bzip2 => new ReadAheadStream(Bzip2.Read(stored, path, stop.Token), isPipe, stop),
                _ => new ReadAheadStream(Zstd.Read(stored, path), isPipe, stop),
            };
            return new InputFile(content, raw, path, kind, stop);
        }
        catch
        {
            stored?.Dispose();
            stop.Dispose();
            throw;
        }
    }
}
