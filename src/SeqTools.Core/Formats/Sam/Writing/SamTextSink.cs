using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Formats.Sam;

/// <summary>Writes SAM, compressed if the file's suffix asks for it.</summary>
internal sealed class SamTextSink : IRecordSink
{
    // Small enough to stay in the cache between formatting and writing.
    private const int BlockSize = 128 * 1024;

    private readonly OutputFile _output;
    private readonly ReferenceNames _names;
    private readonly ByteBuffer _text = new();
    private readonly HitEncoder _hits = new();

    public SamTextSink(OutputFile output, SamHeader header, ReferenceNames names)
    {
        _output = output;
        _names = names;
        foreach (string line in header.Lines)
        {
            _text.Append(line);
            _text.Append((byte)'\n');
        }
    }

    [MethodImpl(Hot.Kernel)]
    public void Write(ReadOnlySpan<byte> records)
    {
        while (!records.IsEmpty)
        {
            var record = new BamRecord(records);
            records = records[record.Bytes.Length..];
            SamText.Append(record, _names, _text);
            if (_text.Length >= BlockSize)
                Flush();
        }
    }

    /// <summary>The main job's short cut: hits become text without becoming records first.</summary>
    [MethodImpl(Hot.Kernel)]
    public void Write(ReadOnlySpan<HitRun> runs)
    {
        foreach (ref readonly HitRun run in runs)
        {
            _hits.AppendLines(run, _names, _text);
            if (_text.Length >= BlockSize)
                Flush();
        }
    }

    public void Commit()
    {
        Flush();
        _output.Finish();
    }

    public void Dispose() => _output.Dispose();

    private void Flush()
    {
        _output.Write(_text.Written);
        _text.Length = 0;
    }
}
