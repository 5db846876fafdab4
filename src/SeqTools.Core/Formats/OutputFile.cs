using SeqTools.Formats.Compression;
using SeqTools.Formats.Streams;
using SeqTools.Primitives;

namespace SeqTools.Formats;

/// <summary>
/// An output that is compressed as its suffix says. It does not buffer plain output: write large blocks.
/// Finishing commits the file; disposing without that abandons it.
/// </summary>
internal sealed class OutputFile : WriteStream
{
    private readonly SafeOutput _output;
    private readonly WriteStream? _compressor;

    /// <param name="output">The file, which this then owns.</param>
    /// <param name="threads">The most threads that compress; 0 for all cores.</param>
    /// <param name="cancellation">Ends a wait for them.</param>
    public OutputFile(SafeOutput output, int threads = 0, CancellationToken cancellation = default)
    {
        _output = output;
        _compressor = CompressionKinds.OfSuffix(output.Path) switch
        {
            CompressionKind.None => null,
            CompressionKind.Bzip2 => Bzip2.Write(output, threads, cancellation),
            CompressionKind.Zstd => Zstd.Write(output, threads, cancellation),
            _ => new BgzfWriter(output, threads, cancellation: cancellation), // It is valid gzip, made on all cores, and can be indexed.
        };
    }

    public string Path => _output.Path;

    /// <summary>The suffix that names the format, in lower case: ".fa" for "Ref.FA.gz".</summary>
    public static string FormatSuffix(string path)
    {
        string name = CompressionKinds.OfSuffix(path) == CompressionKind.None ? path : System.IO.Path.GetFileNameWithoutExtension(path);
        return System.IO.Path.GetExtension(name).ToLowerInvariant();
    }

    public override void Write(ReadOnlySpan<byte> buffer) => (_compressor ?? (Stream)_output).Write(buffer);

    public override void Finish()
    {
        _compressor?.Finish();
        _output.Commit();
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _compressor?.Dispose();
            _output.Dispose();
        }

        base.Dispose(disposing);
    }
}
