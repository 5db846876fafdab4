using System.Globalization;
using SeqTools.Formats;
using SeqTools.Indexing;
using SeqTools.Search;
using SeqTools.Sequences;

namespace SeqTools.Bench;

/// <summary>The search engine alone, on one thread: INDEX READS edits|substitutions|counts ERRORS.</summary>
internal static class SearchReads
{
    public static void Run(string[] arguments)
    {
        using FmIndex index = FmIndex.Load(arguments[0]);
        SequenceRecord[] reads = [.. SequenceReader.ReadAll(arguments[1])];
        int errors = int.Parse(arguments[3], CultureInfo.InvariantCulture);
        SearchOptions options = arguments[2] == "edits" ? new() { Errors = errors } : new() { Substitutions = errors };
        var searcher = new Searcher(index, options);
        object[] results = new object[256];
        long hits = 0;
        TimeSpan before = Environment.CpuUsage.TotalTime;
        for (int first = 0; first < reads.Length; first += results.Length)
        {
            int count = Math.Min(results.Length, reads.Length - first);
            searcher.Search(reads.AsSpan(first, count), arguments[2] == "counts", results, CancellationToken.None);
            foreach (object result in results.AsSpan(0, count))
                hits += result is QueryHits found ? found.Count : ((PatternCount)result).Total;
        }

        Console.WriteLine(FormattableString.Invariant($"hits={hits}\nseconds={(Environment.CpuUsage.TotalTime - before).TotalSeconds}"));
    }
}
