using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;
using SeqTools.Formats.Streams;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Formats.Sam;

/// <summary>The records of a BAM file, from its decompressed bytes, which it does not own.</summary>
internal sealed class BamSource : IRecordSource
{
    private const string ErrorId = "InvalidBam";

    private readonly string _path;
    private readonly bool _strict;
    private readonly int _references;
    private Stream _input;
    private long _count;
    private string? _region;

    public BamSource(Stream input, string path, bool strict)
    {
        _input = input;
        _path = path;
        _strict = strict;
        try
        {
            Header = ReadHeader();
        }
        catch (RecordFaultException fault)
        {
            throw SeqToolsException.Malformed(ErrorId, path, "header", fault.Message);
        }

        _references = Header.References.Count;
    }

    public static ReadOnlySpan<byte> Magic => "BAM\x01"u8;

    public SamHeader Header { get; }

    /// <summary>Goes on in another stream over the same file, which stands where an index has put it for a region.</summary>
    public void ContinueIn(Stream input, string region) => (_input, _region, _count) = (input, region, 0);

    [MethodImpl(Hot.Kernel)]
    public bool TryAppend(ByteBuffer output)
    {
        int start = output.Length;
        if (_input.Read(output.Reserve(4)[..4]) is not (> 0 and int first))
            return false;
        output.Length += first;
        _count++;
        try
        {
            Read(4 - first, output);
            int size = BinaryPrimitives.ReadInt32LittleEndian(output.Written[start..]);
            if (size < BamRecord.FixedSize - 4)
                throw new RecordFaultException($"a record cannot be {size} bytes long.");
            Read(size, output);
            RecordRules.RequireWellFormed(output.Written[start..], _references);
            if (_strict)
                RecordRules.RequireStrict(new BamRecord(output.Written[start..]));
            return true;
        }
        catch (RecordFaultException fault)
        {
            throw _region is null
                ? SeqToolsException.Malformed(ErrorId, _path, $"record {_count}", fault.Message)
                : SeqToolsException.Malformed(ErrorId, _path, $"record {_count} read for {_region}", $"{fault.Message} Is the index that of another file?");
        }
    }

    private static string Decode(ReadOnlySpan<byte> text) => Encoding.UTF8.GetString(Utf8.IsValid(text) ? text : TextDecoding.FromLegacy(text));

    /// <summary>In pieces, so that a false length costs no more memory than the file holds.</summary>
    [MethodImpl(Hot.Kernel)]
    private void Read(int size, ByteBuffer output)
    {
        for (int read; size > 0; size -= read)
        {
            int piece = Math.Min(size, 64 * 1024);
            read = _input.Read(output.Reserve(piece)[..piece]);
            output.Length += read > 0 ? read : throw new RecordFaultException("the file ends in the middle of it.");
        }
    }

    private SamHeader ReadHeader()
    {
        var scratch = new ByteBuffer();
        Span<byte> Take(int size)
        {
            scratch.Length = 0;
            Read(size, scratch);
            return scratch.Written;
        }

        int TakeCount() => BinaryPrimitives.ReadInt32LittleEndian(Take(4)) is >= 0 and int count ? count : throw new RecordFaultException("it holds a negative length.");

        Take(Magic.Length);
        var header = new HeaderParser(_strict);
        foreach (string line in Decode(Take(TakeCount()).TrimEnd((byte)0)).Split(['\n', '\r'], StringSplitOptions.RemoveEmptyEntries))
            header.Add(line);
        if (header.FindLooseEnd() is (_, string cause))
            throw new RecordFaultException(cause);

        List<ReferenceInfo> references = [];
        for (int count = TakeCount(); references.Count < count;)
            references.Add(new ReferenceInfo(Decode(Take(TakeCount()).TrimEnd((byte)0)), TakeCount()));
        return header.Complete(references);
    }
}
