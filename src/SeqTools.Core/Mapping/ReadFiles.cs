using System.Runtime.CompilerServices;
using SeqTools.Formats;
using SeqTools.Formats.Sam;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Mapping;

/// <summary>The reads of one file, or of two files of mates in turn. Pairs are checked as they are read.</summary>
internal sealed class ReadFiles : IDisposable
{
    private readonly SequenceReader _reads;
    private readonly SequenceReader? _mates;
    private readonly MateMatcher? _matcher;
    private SequenceRecord? _mate;
    private long _count;

    public ReadFiles(string path, string? matePath, bool isInterleaved, int threads, CancellationToken cancellation)
    {
        if (path == matePath)
            throw SeqToolsException.Argument("MateFileIsReadFile", $"'{path}' is given for both the reads and their mates. If it holds both in turn, say that it is interleaved.", path);
        var options = new SequenceReaderOptions { Threads = threads };
        _reads = SequenceReader.Open(path, options, cancellation);
        try
        {
            _mates = matePath is null ? null : SequenceReader.Open(matePath, options, cancellation);
        }
        catch
        {
            _reads.Dispose();
            throw;
        }

        _matcher = _mates is not null ? new MateMatcher($"{_reads.Path} and {_mates.Path}") : isInterleaved ? new MateMatcher(_reads.Path) : null;
    }

    /// <summary>The share that has been read, if the end is known.</summary>
    public double? Fraction => _reads.Fraction;

    /// <summary>The next read, or null at the end.</summary>
    [MethodImpl(Hot.Kernel)]
    public SequenceRecord? Read()
    {
        SequenceRecord? read = _mate;
        _mate = null;
        if (read is null)
        {
            read = _reads.Read();
            _mate = _mates?.Read();
            if (_mates is not null && (read is null) != (_mate is null))
                throw read is null ? EndsEarly(_reads, _mates, _mate!) : EndsEarly(_mates, _reads, read);
            _count++;
        }

        if (read is null)
            _matcher?.End();
        else
            _matcher?.Check(read);
        return read;
    }

    /// <summary>The readers' remarks on the files so far.</summary>
    public IEnumerable<string> TakeWarnings()
    {
        while (_reads.TryTakeWarning(out string? warning) || (_mates is not null && _mates.TryTakeWarning(out warning)))
            yield return warning;
    }

    public void Dispose()
    {
        _reads.Dispose();
        _mates?.Dispose();
    }

    private SeqToolsException EndsEarly(SequenceReader shorter, SequenceReader longer, SequenceRecord orphan) => SeqToolsException.Malformed(
        "MateFileTooShort", shorter.Path, null, $"it ends after {_count} reads, but {longer.Path} goes on with {SamNames.Quote(orphan.IdBytes)}.");
}
