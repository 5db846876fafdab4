using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;
using SeqTools.Formats.Compression;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Formats.Sam;

/// <summary>Writes BAM and, for sorted records in a regular file, its index.</summary>
internal sealed class BamSink : IRecordSink
{
    private const int Level = 4;

    private readonly SafeOutput _output;
    private readonly BgzfWriter _blocks;
    private readonly BamIndexBuilder? _index;
    private SamHeader? _header; // Until it is written.

    public BamSink(SafeOutput output, SamHeader header, bool sorted, int threads, CancellationToken cancellation)
    {
        _output = output;
        _header = header;
        _blocks = new BgzfWriter(output, threads, Level, cancellation);
        _index = sorted && output.IsRegularFile ? new BamIndexBuilder(header.References) : null;
    }

    [MethodImpl(Hot.Kernel)]
    public void Write(ReadOnlySpan<byte> records)
    {
        if (_header is not null)
            WriteHeader(_header);
        while (!records.IsEmpty)
        {
            var record = new BamRecord(records);
            records = records[record.Bytes.Length..];
            _blocks.KeepTogether(record.Bytes.Length);
            long start = _blocks.Mark;
            _blocks.Write(record.Bytes);
            _index?.Add(record, start, _blocks.Mark);
        }
    }

    public void Commit()
    {
        Write([]);
        _blocks.Finish();
        using SafeOutput? index = _index is null ? null : WriteIndex(_index);
        _output.Commit();
        if (!_output.IsRegularFile)
            return;

        // The index of the file that was just replaced would lead readers astray, beside a link or beside its file.
        foreach (string stale in BamIndex.PathsFor(_output.Path).Concat(BamIndex.PathsFor(FileKinds.Resolve(_output.Path).FullName)))
        {
            if (File.Exists(stale))
                File.Delete(stale);
        }

        index?.Commit();
    }

    public void Dispose() => _blocks.Dispose();

    private void WriteHeader(SamHeader header)
    {
        _header = null;
        _blocks.Write(BamSource.Magic);
        WriteCounted(header.Text);
        WriteInt32(header.References.Count);
        foreach (ReferenceInfo reference in header.References)
        {
            WriteCounted(reference.Id + "\0");
            WriteInt32((int)reference.Length);
        }

        _blocks.EndBlock();
    }

    private void WriteCounted(string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        WriteInt32(bytes.Length);
        _blocks.Write(bytes);
    }

    private void WriteInt32(int value)
    {
        Span<byte> bytes = stackalloc byte[4];
        BinaryPrimitives.WriteInt32LittleEndian(bytes, value);
        _blocks.Write(bytes);
    }

    private SafeOutput WriteIndex(BamIndexBuilder index)
    {
        var file = SafeOutput.Create(_output.Path + (index.NeedsCsi ? ".csi" : ".bai"));
        try
        {
            using BgzfWriter? compressed = index.NeedsCsi ? new BgzfWriter(file, threads: 1) : null;
            (compressed ?? (Stream)file).Write(index.Serialize(_blocks.Resolve));
            compressed?.Finish();
            return file;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }
}
