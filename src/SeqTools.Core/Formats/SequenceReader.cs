using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using SeqTools.Alphabets;
using SeqTools.Formats.Fasta;
using SeqTools.Formats.Fastq;
using SeqTools.Formats.FlatFiles;
using SeqTools.Formats.Sam;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Formats;

/// <summary>
/// Reads FASTA, FASTQ, GenBank, EMBL or the reads in SAM or BAM, plain or compressed, all recognised by content. It parses
/// ahead on a thread of its own, so dispose it. A malformed file throws <see cref="SeqToolsException"/> after its good records.
/// </summary>
public sealed class SequenceReader : IDisposable
{
    // Records in flight survive collections and are copied by them, so few are kept.
    private const int BatchWeight = 64 * 1024;
    private const int AheadWeight = 1024 * 1024;
    private const int RecordWeight = 80;

    private readonly CancellationTokenSource _stop;
    private readonly InputFile _input;
    private readonly LineReader _lines;
    private readonly IRecordParser? _parser;
    private readonly ReadAhead<List<SequenceRecord>> _batches;
    private readonly ConcurrentQueue<string> _warnings = new();
    private List<SequenceRecord>? _batch;
    private int _next;

    // These belong to the parsing thread.
    private SequenceAlphabet? _alphabet;
    private ExceptionDispatchInfo? _failure;
    private int _batchCapacity = 4;
    private bool _warnedOfCodePage;

    private SequenceReader(Func<CancellationToken, InputFile> open, SequenceReaderOptions options, CancellationToken cancellation)
    {
        _stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        try
        {
            _input = open(_stop.Token);
            _lines = new LineReader(_input, options.BufferSize);
            Format = FormatDetection.Detect(_input, _lines);
            if (options.Format is { } expected && Format is { } found && found != expected)
                throw FormatDetection.WrongFormat(Path, found, expected.Name());
            _parser = CreateParser(options);
        }
        catch
        {
            _input?.Dispose();
            _stop.Dispose();
            throw;
        }

        _alphabet = options.Alphabet;
        _batches = new ReadAhead<List<SequenceRecord>>(ParseBatch, AheadWeight, _stop);
    }

    /// <summary>The file's format; null if it is empty.</summary>
    public SequenceFormat? Format { get; }

    internal string Path => _input.Path;

    /// <summary>The share of the file that has been read, if its end is known.</summary>
    internal double? Fraction => _input.Fraction;

    /// <summary>Opens a file, a named pipe or, for "-", the standard input.</summary>
    public static SequenceReader Open(string path, SequenceReaderOptions? options = null, CancellationToken cancellation = default) =>
        new(stop => InputFile.Open(path, options?.Threads ?? 0, stop), options ?? new(), cancellation);

    /// <summary>Reads a stream, and closes it when disposed. Messages call it <paramref name="name"/>.</summary>
    public static SequenceReader Open(Stream stream, string name, SequenceReaderOptions? options = null, CancellationToken cancellation = default) =>
        new(stop => InputFile.Open(stream, name, options?.Threads ?? 0, stop), options ?? new(), cancellation);

    /// <summary>The records of a file, which is open while they are enumerated.</summary>
    public static IEnumerable<SequenceRecord> ReadAll(string path, SequenceReaderOptions? options = null, CancellationToken cancellation = default)
    {
        using SequenceReader reader = Open(path, options, cancellation);
        while (reader.Read() is { } record)
            yield return record;
    }

    /// <summary>The next record, or null at the end. Records stay valid for ever.</summary>
    public SequenceRecord? Read()
    {
        if (_batch is null)
        {
            if (!_batches.TryTake(out _batch))
                return null;
            _next = 0;
        }

        SequenceRecord record = _batch[_next++];
        if (_next == _batch.Count)
            _batch = null;
        return record;
    }

    /// <summary>Takes the next remark on something odd that the file was read in spite of.</summary>
    public bool TryTakeWarning([NotNullWhen(true)] out string? warning) => _warnings.TryDequeue(out warning);

    /// <summary>Stops the parsing and closes the file.</summary>
    public void Dispose()
    {
        _batches.Dispose();
        (_parser as IDisposable)?.Dispose();
        _input.Dispose();
        _stop.Dispose();
    }

    /// <summary>The next few hundred records, in a list that the caller may keep. Do not mix it with <see cref="Read"/>.</summary>
    internal bool TryReadBatch([NotNullWhen(true)] out List<SequenceRecord>? batch) => _batches.TryTake(out batch);

    /// <summary>Waits a while; true if <see cref="TryReadBatch"/> would not wait.</summary>
    internal bool Wait(int milliseconds) => _batches.Wait(milliseconds);

    private IRecordParser? CreateParser(SequenceReaderOptions options)
    {
        var rules = new LetterRules(options.Alphabet);
        return Format switch
        {
            null => null,
            SequenceFormat.Fasta => new FastaParser(_lines, rules),
            SequenceFormat.Fastq => new FastqParser(_lines, rules, options.QualityEncoding),
            SequenceFormat.GenBank => new GenBankParser(_lines, rules, _warnings.Enqueue),
            SequenceFormat.Embl => new EmblParser(_lines, rules, _warnings.Enqueue),
            SequenceFormat.Sam => new SamReadParser(new SamTextSource(_lines, strict: false, _ => { }), rules, Path), // Its warnings concern no read.
            _ => new SamReadParser(new BamSource(_input, Path, strict: false), rules, Path),
        };
    }

    [MethodImpl(Hot.Kernel)]
    private (List<SequenceRecord>?, long) ParseBatch()
    {
        _failure?.Throw();
        var batch = new List<SequenceRecord>(_batchCapacity);
        long letters = 0, weight = 0;
        try
        {
            // The first batch must hold the letters that decide the alphabet, wherever the reads of a pipe happen to end.
            for (int counted = 0; (weight < BatchWeight || (_alphabet is null && letters < Letters.GuessLength && weight < 8 * AheadWeight))
                && _parser is not null && _parser.Parse(batch, _alphabet ?? default);)
            {
                for (; counted < batch.Count; counted++)
                {
                    SequenceRecord record = batch[counted];
                    letters += record.Length;
                    weight += RecordWeight + record.Header.Count + record.Length + record.Qualities.Count;
                }
            }
        }
        catch (SeqToolsException failure) when (batch.Count > 0)
        {
            _failure = ExceptionDispatchInfo.Capture(failure);
        }

        if (_lines.FirstLegacyLine > 0 && !_warnedOfCodePage)
        {
            _warnedOfCodePage = true;
            _warnings.Enqueue($"{Path}, line {_lines.FirstLegacyLine}: the text is not UTF-8, and is read as Windows-1252. If its letters look wrong, save it as UTF-8.");
        }

        _alphabet ??= GuessAlphabet(batch);
        _batchCapacity = Math.Min(batch.Count + batch.Count / 8, 4096);
        return (batch.Count > 0 ? batch : null, weight);
    }

    /// <summary>Guesses from the first letters, and marks the records with the result.</summary>
    private static SequenceAlphabet GuessAlphabet(List<SequenceRecord> batch)
    {
        var first = new ByteBuffer(Letters.GuessLength);
        foreach (SequenceRecord record in batch)
            first.Append(record.Letters.AsSpan(0, Math.Min(record.Letters.Count, Letters.GuessLength - first.Length)));
        SequenceAlphabet alphabet = Letters.Guess(first.Written);
        for (int i = 0; i < batch.Count; i++)
            batch[i] = new SequenceRecord(batch[i].Header, batch[i].Letters, batch[i].Qualities, alphabet) { HasSolexaCopy = batch[i].HasSolexaCopy };
        return alphabet;
    }
}
