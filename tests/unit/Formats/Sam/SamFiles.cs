using System.Text;
using SeqTools.Alignment;
using SeqTools.Formats.Sam;
using SeqTools.Primitives;
using SeqTools.Search;
using SeqTools.Tests.Support;

namespace SeqTools.Tests.Formats.Sam;

/// <summary>Whole files in and out.</summary>
internal static class SamFiles
{
    public static List<string> Write(string path, IEnumerable<object> items, SamWriterOptions options = null)
    {
        using var output = SafeOutput.Create(path);
        using var writer = new SamWriter(output, (options ?? new()) with { IsBam = path.EndsWith(".bam", StringComparison.Ordinal) }, default);
        foreach (object item in items)
        {
            switch (item)
            {
                case PatternHit hit: writer.Write(hit); break;
                case PairwiseAlignment alignment: writer.Write(alignment); break;
                case SamHeader header: writer.Write(header); break;
                default: writer.Write((SamRecord)item); break;
            }
        }

        return writer.Commit(null, new WorkProgress());
    }

    /// <summary>The header, then the records.</summary>
    public static List<object> Read(string path, SamReaderOptions options = null) => Drain(SamReader.Open(path, options ?? new()));

    public static List<object> Read(byte[] bytes, SamReaderOptions options = null) => Drain(SamReader.Open(new MemoryStream(bytes), "x.sam", options ?? new()));

    public static List<object> Parse(string text, bool strict = false) => Read(Encoding.UTF8.GetBytes(text), new() { Strict = strict });

    public static List<object> Drain(SamReader reader)
    {
        using (reader)
        {
            List<object> items = [reader.Header];
            while (reader.ReadBatch() is [_, ..] batch)
                items.AddRange(batch);
            return items;
        }
    }

    public static string[] Lines(this IEnumerable<object> items) => [.. items.OfType<SamRecord>().Select(record => record.ToString())];

    public static string[] Samtools(params string[] arguments) => TestData.RunPeer("samtools", arguments).Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Unsorted records with many ties, some long skips, and unmapped reads with and without a place.</summary>
    public static string RandomSam(int count, int length, int seed)
    {
        var random = new Random(seed);
        var text = new StringBuilder($"@HD\tVN:1.6\tGO:query\n@SQ\tSN:b\tLN:{length}\n@SQ\tSN:bare\tLN:99\n@SQ\tSN:a\tLN:{length}\n");
        for (int i = 0; i < count; i++)
        {
            int start = 1 + (random.Next(3) == 0 ? random.Next(5) * 16384 : random.Next(length - 200_000));
            string reference = random.Next(2) == 0 ? "a" : "b", cigar = random.Next(40) == 0 ? $"20M{random.Next(1, 150_000)}N20M" : "40M";
            string place = random.Next(20) switch
            {
                0 => "4\t*\t0\t0\t*",
                1 => $"4\t{reference}\t{start}\t0\t*",
                _ => $"{16 * random.Next(2)}\t{reference}\t{start}\t30\t{cigar}",
            };
            text.Append($"r{i}\t{place}\ta\t7\t0\t{TestData.Letters(random, 40)}\t{TestData.Letters(random, 40, "#5I")}\tXI:i:{i}\n".AsSpan());
        }

        return text.ToString();
    }

    public static string[] Body(string path) => [.. File.ReadLines(path).Where(line => line[0] != '@')];
}
