using System.Runtime.CompilerServices;
using System.Text;
using SeqTools.Formats.FlatFiles;
using SeqTools.Primitives;

namespace SeqTools.Formats.Sam;

/// <summary>The records of a SAM file.</summary>
internal sealed class SamTextSource : IRecordSource
{
    private const string ErrorId = "InvalidSam";

    private readonly LineReader _lines;
    private readonly SamLineParser _parser;
    private readonly Action<string> _warn;
    private readonly HashSet<string> _remarks = [];

    public SamTextSource(LineReader lines, bool strict, Action<string> warn)
    {
        _lines = lines;
        _warn = warn;
        Header = ReadHeader(strict);
        _parser = new SamLineParser(Header, strict);
    }

    public SamHeader Header { get; }

    [MethodImpl(Hot.Kernel)]
    public bool TryAppend(ByteBuffer output)
    {
        int before = output.Length;
        try
        {
            while (output.Length == before && _lines.TryRead(out ArraySegment<byte> line))
            {
                _parser.Parse(line, output);
                if (_parser.Remark is { } remark)
                    WarnOnce(remark);
            }
        }
        catch (RecordFaultException fault)
        {
            throw _lines.Malformed(ErrorId, fault.Message);
        }

        return output.Length > before;
    }

    /// <summary>The format that a first line belongs to, if it is not SAM.</summary>
    private static SequenceFormat? OtherFormat(ReadOnlySpan<byte> line) =>
        line.IsEmpty || line.Count((byte)'\t') >= 10 ? null
        : line[0] == '>' ? SequenceFormat.Fasta
        : line[0] == '@' ? (line is [_, >= (byte)'A', >= (byte)'A', (byte)'\t' or (byte)' ', ..] || line.SequenceEqual("@CO"u8) ? null : SequenceFormat.Fastq)
        : GenBankParser.IsFirstLine(line) ? SequenceFormat.GenBank
        : EmblParser.IsFirstLine(line) ? SequenceFormat.Embl
        : null;

    private void WarnOnce(string remark)
    {
        if (_remarks.Add(remark))
            _warn($"{_lines.Path}, line {_lines.LineNumber}: {remark}, here and in any later line.");
    }

    private SamHeader ReadHeader(bool strict)
    {
        var header = new HeaderParser(strict);
        try
        {
            for (bool isFirst = true; _lines.TryRead(out ArraySegment<byte> line);)
            {
                if (!strict && SamLineParser.IsFiller(line))
                    continue;
                if (isFirst && OtherFormat(line) is { } format)
                    throw FormatDetection.WrongFormat(_lines.Path, format, "SAM or BAM");
                isFirst = false;
                if (line.AsSpan() is not [(byte)'@', ..])
                {
                    _lines.PushBack(line);
                    break;
                }

                header.Add(Encoding.UTF8.GetString(line));
                if (!strict && line[^1] == ' ' && (line.AsSpan().StartsWith("@RG"u8) || line.AsSpan().StartsWith("@PG"u8)))
                    WarnOnce(SamLineParser.KeptSpace);
            }
        }
        catch (RecordFaultException fault)
        {
            throw _lines.Malformed(ErrorId, fault.Message);
        }

        return header.FindLooseEnd() is (int number, string cause) ? throw _lines.Malformed(ErrorId, cause, number + 1) : header.Complete();
    }
}
