using System.Text;
using SeqTools.Formats;
using SeqTools.Primitives;
using SeqTools.Sequences;
using SeqTools.Tests.Support;

namespace SeqTools.Tests.Formats;

/// <summary>Reading and writing for the tests of every sequence format.</summary>
internal static class SequenceFiles
{
    public static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    /// <summary>The records as "id|description|letters|qualities". Tiny buffers must give the same, or the same error.</summary>
    public static string[] Read(byte[] file, SequenceReaderOptions options = null)
    {
        options ??= new();
        string[] Tiny() => Show(Records(new TrickleStream(file), options with { BufferSize = 3 }));
        string[] records;
        try
        {
            records = Show(Records(new MemoryStream(file), options));
        }
        catch (SeqToolsException failure)
        {
            // A large buffer meets broken UTF-16 before a fault that lies earlier.
            string message = Assert.Throws<SeqToolsException>(Tiny).Message;
            if (failure.ErrorId != "InvalidEncoding")
                Assert.Equal(failure.Message, message);
            throw;
        }

        Assert.Equal(records, Tiny());
        return records;
    }

    public static string[] Read(string text, SequenceReaderOptions options = null) => Read(Bytes(text), options);

    public static string Refusal(string text, SequenceReaderOptions options = null) => Assert.Throws<SeqToolsException>(() => Read(text, options)).Message;

    public static List<SequenceRecord> Records(Stream file, SequenceReaderOptions options = null)
    {
        using SequenceReader reader = SequenceReader.Open(file, "f", options);
        List<SequenceRecord> records = [];
        while (reader.Read() is { } record)
            records.Add(record);
        return records;
    }

    public static string[] Show(IEnumerable<SequenceRecord> records) => [.. records.Select(r => $"{r.Id}|{r.Description}|{r.Sequence}|{r.Quality}")];

    public static string Write(string path, IEnumerable<SequenceRecord> records, SequenceWriterOptions options = null)
    {
        using SequenceWriter writer = SequenceWriter.Create(path, options);
        foreach (SequenceRecord record in records)
            writer.Write(record);
        writer.Commit();
        return path;
    }

    public static List<SequenceRecord> RandomReads(int count, int longest, int seed = 1)
    {
        var random = new Random(seed);
        string qualities = string.Concat(Enumerable.Range('!', 94).Select(code => (char)code));
        return [.. Enumerable.Range(0, count).Select(i => (i, length: random.Next(1, longest + 1))).Select(each => new SequenceRecord(
            $"r{each.i}", new Sequence(random.Letters(each.length, "ACGTacgtN")), each.i % 3 == 0 ? $"lane  {each.i}" : null, random.Letters(each.length, qualities)))];
    }
}
