using SeqTools.Formats.Sam;
using SeqTools.Primitives;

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
                case SeqTools.Search.PatternHit hit: writer.Write(hit); break;
                case SeqTools.Alignment.PairwiseAlignment alignment: writer.Write(alignment); break;
                case SamHeader header: writer.Write(header); break;
                default: writer.Write((SamRecord)item); break;
            }
        }

        return writer.Commit(null, new WorkProgress());
    }

    public static string[] Body(string path) => [.. File.ReadLines(path).Where(line => line[0] != '@')];
}
