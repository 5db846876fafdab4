using System.Runtime.ExceptionServices;
using SeqTools.Formats.Compression;
using SeqTools.Formats.Streams;
using SeqTools.Primitives;

namespace SeqTools.Formats.Sam;

/// <summary>One open SAM or BAM file, recognised by its content, and read whole or by regions.</summary>
internal sealed class SamFile : IDisposable
{
    // With one more record of a usual size, a copy stays off the large object heap.
    private const int ChunkSize = 60_000;

    private readonly InputFile _input;
    private readonly LineReader? _lines;
    private readonly Action<string> _warn;
    private readonly IRecordSource _source;
    private BgzfReader? _seekable;

    /// <param name="input">The file, which this then owns.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="warn">Hears of what was odd but could be read.</param>
    /// <param name="cancellation">The one that the input was opened with.</param>
    public SamFile(InputFile input, SamReaderOptions options, Action<string> warn, CancellationToken cancellation)
    {
        _input = input;
        _warn = warn;
        try
        {
            _lines = input.Peek(4).SequenceEqual(BamSource.Magic) ? null : OpenText(options);
            _source = _lines is null ? new BamSource(input, Path, options.Strict) : new SamTextSource(_lines, options.Strict, warn);
            if (options.Regions.Count > 0)
            {
                List<SamRegion> regions = [.. options.Regions.Select(ParseRegion)];
                _source = new RegionSource(_source, regions, OpenIndex(options, cancellation), cancellation);
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Path => _input.Path;

    public SamHeader Header => _source.Header;

    public double? Fraction => _seekable is null ? _input.Fraction : null;

    /// <summary>Chunks of whole records, each valid until the next. A fault is thrown after the good records before it.</summary>
    public IEnumerable<ArraySegment<byte>> Chunks()
    {
        var chunk = new ByteBuffer();
        for (bool more = true; more; chunk.Length = 0)
        {
            more = Fill(chunk, out ExceptionDispatchInfo? failure);
            if (chunk.Length > 0)
                yield return chunk.Segment;
            failure?.Throw();
        }

        if (_lines?.FirstLegacyLine > 0)
            _warn($"{Path}, line {_lines.FirstLegacyLine}: the text is not UTF-8, and is read as Windows-1252. If its letters look wrong, save it as UTF-8.");
    }

    public void Dispose()
    {
        _seekable?.Dispose();
        _input.Dispose();
    }

    private bool Fill(ByteBuffer chunk, out ExceptionDispatchInfo? failure)
    {
        failure = null;
        int whole = 0;
        try
        {
            for (; whole < ChunkSize; whole = chunk.Length)
            {
                if (!_source.TryAppend(chunk))
                    return false;
            }
        }
        catch (SeqToolsException fault)
        {
            chunk.Length = whole;
            failure = ExceptionDispatchInfo.Capture(fault);
        }

        return true;
    }

    private LineReader OpenText(SamReaderOptions options)
    {
        var lines = new LineReader(_input, options.BufferSize);
        ReadOnlySpan<byte> start = _input.Peek(16);
        if (start.StartsWith("BAI\x01"u8) || start.StartsWith("CSI\x01"u8))
            throw SeqToolsException.Malformed("WrongFormat", Path, null, "it is an index. Give the BAM file itself, and -Region finds its index.");

        // The detection has the messages for CRAM and other binary files.
        bool isBinary = start.IndexOfAnyInRange((byte)0, (byte)8) >= 0 && TextDecoding.WideEncodingOf(start[..Math.Min(4, start.Length)]) is null;
        if (isBinary && FormatDetection.Detect(_input, lines) is { } format and not SequenceFormat.Sam)
            throw FormatDetection.WrongFormat(Path, format, "SAM or BAM");
        return lines;
    }

    private SamRegion ParseRegion(string text)
    {
        if (text == "*")
            return new SamRegion(-1, -1, long.MaxValue);
        if (Header.References.Count == 0)
            throw new SeqToolsException(Fault.NotFound, "UnknownReference", $"'{Path}' has no @SQ lines, so it cannot be read by region.", text);
        var region = RegionString.Parse(text, name => Header.Names.IndexOf(name) >= 0, Path);
        return new SamRegion(Header.Names.IndexOf(region.Name), region.Start, region.End);
    }

    /// <summary>What moves the source to a region; null where there is no index, so that the file must be read through.</summary>
    private Func<SamRegion, bool>? OpenIndex(SamReaderOptions options, CancellationToken cancellation)
    {
        if (_source is not BamSource bam || !_input.IsRegularFile || _input.Compression != CompressionKind.Bgzf)
            return null;
        if (Array.Find(BamIndex.PathsFor(Path), File.Exists) is not { } indexPath)
            return null;
        if (FileKinds.Resolve(indexPath).LastWriteTimeUtc.AddSeconds(1) < FileKinds.Resolve(Path).LastWriteTimeUtc)
            _warn($"The index '{indexPath}' is older than its BAM file. If that has changed since, records may be missed: delete the index or make it again.");

        var bytes = new MemoryStream();
        using (var file = InputFile.Open(indexPath, threads: 1, cancellation))
            file.CopyTo(bytes);
        var index = new BamIndex(indexPath, new ArraySegment<byte>(bytes.GetBuffer(), 0, (int)bytes.Length), Header.References.Count);
        BgzfReader blocks = _seekable = BgzfReader.Open(Path, options.Threads, cancellation);
        return region =>
        {
            // Where no record has a reference, those without one follow the header, which is where the source still stands.
            if (region.Reference < 0 && index.PlacedEnd == 0)
                return true;
            if ((region.Reference < 0 ? index.PlacedEnd : index.FirstOffset(region.Reference, region.Start, region.End)) is not { } offset)
                return false;
            blocks.Seek(offset);
            bam.ContinueIn(blocks, region.Reference < 0 ? "*" : $"{Header.Names.IdOf(region.Reference)}:{region.Start + 1}");
            return true;
        };
    }
}
