using SeqTools.Formats.Compression;
using SeqTools.Formats.Fasta;
using SeqTools.Formats.Fastq;
using SeqTools.Formats.FlatFiles;
using SeqTools.Formats.Streams;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Formats;

/// <summary>
/// Writes FASTA, FASTQ, GenBank or EMBL, compressed if the name ends in .gz, .bgz, .bz2 or .zst. The file appears at
/// <see cref="Commit"/>; disposing without that leaves an old file as it was.
/// </summary>
public sealed class SequenceWriter : IDisposable
{
    private readonly OutputFile _output;
    private readonly RecordFormatter _formatter;
    private bool _closed;

    /// <summary>Writes to an output, which it owns even if it throws.</summary>
    internal SequenceWriter(SafeOutput output, SequenceWriterOptions options, CancellationToken cancellation)
    {
        try
        {
            SequenceFormat format = Check(output.Path, options);
            bool needsLineEnd = options.Append && output.IsRegularFile && File.Exists(output.Path) && CheckExisting(output.Path, format, cancellation);
            _output = new OutputFile(output, options.Threads, cancellation);
            if (needsLineEnd)
                _output.Write("\n"u8);

            int width = options.LineWidth ?? (format == SequenceFormat.Fasta ? FastaFormatter.DefaultWidth : 0);
            width = width == 0 ? int.MaxValue : width;
            _formatter = format switch
            {
                SequenceFormat.Fasta => new FastaFormatter(_output, width, cancellation),
                SequenceFormat.Fastq => new FastqFormatter(_output, width, options.QualityEncoding, cancellation),
                SequenceFormat.GenBank => new GenBankFormatter(_output, cancellation),
                _ => new EmblFormatter(_output, cancellation),
            };
        }
        catch
        {
            _output?.Dispose();
            output.Dispose();
            throw;
        }
    }

    /// <summary>The records that had a quality above 62, the highest of Phred+64 and Solexa, which was written as 62.</summary>
    public long LoweredRecords => (_formatter as FastqFormatter)?.LoweredRecords ?? 0;

    /// <summary>Starts a file or, for "-", the standard output.</summary>
    public static SequenceWriter Create(string path, SequenceWriterOptions? options = null, CancellationToken cancellation = default) =>
        new(SafeOutput.Create(path, options?.Append ?? false, cancellation), options ?? new(), cancellation);

    /// <summary>Writes a record, or throws <see cref="SeqToolsException"/> if the format cannot hold it.</summary>
    public void Write(SequenceRecord record)
    {
        ObjectDisposedException.ThrowIf(_closed, this);
        _formatter.Write(record);
    }

    /// <summary>Completes the file and gives it its name.</summary>
    public void Commit()
    {
        ObjectDisposedException.ThrowIf(_closed, this);
        _closed = true;
        _formatter.Flush();
        _output.Finish();
    }

    /// <summary>Closes the file, and abandons it unless it was committed.</summary>
    public void Dispose()
    {
        _closed = true;
        _output.Dispose();
    }

    /// <summary>The format to write. It refuses options that do not go with it.</summary>
    internal static SequenceFormat Check(string path, SequenceWriterOptions options)
    {
        SequenceFormat format = options.Format ?? OutputFile.FormatSuffix(path) switch
        {
            ".fa" or ".fasta" or ".fna" or ".faa" or ".ffn" or ".frn" or ".fas" or ".fsa" or ".mfa" => SequenceFormat.Fasta,
            ".fq" or ".fastq" => SequenceFormat.Fastq,
            ".gb" or ".gbk" or ".gbff" or ".genbank" or ".gp" or ".gpff" => SequenceFormat.GenBank,
            ".embl" or ".emb" => SequenceFormat.Embl,
            ".sam" or ".bam" => SequenceFormat.Sam,
            _ => throw SeqToolsException.Argument(
                "UnknownSuffix", $"The name '{path}' does not say which format to write. End it in .fa, .fq, .gb or .embl, or give -Format.", path),
        };
        string? fault = format is SequenceFormat.Sam or SequenceFormat.Bam ? "SAM and BAM are written by Export-Sam."
            : options.LineWidth < 0 ? "a line width cannot be negative."
            : options.LineWidth is not null && format is SequenceFormat.GenBank or SequenceFormat.Embl ? $"{format.Name()} fixes its own line width."
            : options.QualityEncoding != default && format != SequenceFormat.Fastq ? $"{format.Name()} has no qualities to encode."
            : null;
        return fault is null ? format : throw SeqToolsException.Argument("OptionConflict", $"Cannot write '{path}': {fault}", path);
    }

    /// <summary>Refuses a file that appending would spoil, and returns whether its last line lacks an end.</summary>
    private static bool CheckExisting(string path, SequenceFormat format, CancellationToken cancellation)
    {
        static CompressionKind Family(CompressionKind kind) => kind == CompressionKind.Bgzf ? CompressionKind.Gzip : kind;

        if (new FileInfo(path).Length == 0)
            return false;
        using (InputFile input = InputFile.Open(path, cancellation: cancellation))
        {
            string? fault = Family(input.Compression) != Family(CompressionKinds.OfSuffix(path)) ? "it is not compressed as its name says"
                : TextDecoding.WideEncodingOf(input.Peek(4)) is { } wide ? $"it is {wide.WebName} text, and SeqTools writes UTF-8"
                : FormatDetection.Detect(input, new LineReader(input)) is { } found && found != format ? $"it is {found.Name()}, not {format.Name()}"
                : null;
            if (fault is not null)
                throw SeqToolsException.Argument("CannotAppend", $"Cannot append to '{path}': {fault}.", path);
        }

        using InputFile content = InputFile.Open(path, cancellation: cancellation);
        var block = new byte[LineReader.ChunkSize];
        byte last = (byte)'\n';
        while (content.Read(block) is > 0 and int count)
            last = block[count - 1];
        return last is not ((byte)'\n' or (byte)'\r');
    }
}
