using System.Diagnostics;
using SeqTools.Formats;
using SeqTools.Indexing;

namespace SeqTools.Bench;

/// <summary>Counts the exact occurrences of reads on the forward strand, on one thread. Reads with an N are left out.</summary>
internal static class ExactCounts
{
    /// <param name="arguments">The index file and the reads.</param>
    public static void Run(string[] arguments)
    {
        using FmIndex index = FmIndex.Load(arguments[0]);
        ArraySegment<byte>[] reads = [.. SequenceReader.ReadAll(arguments[1]).Select(read => read.Letters).Where(letters => !letters.AsSpan().Contains((byte)'N'))];
        var ranges = new RowRange[reads.Length];

        var clock = Stopwatch.StartNew();
        ExactSearch.Find(index, reads, ranges);
        double seconds = clock.Elapsed.TotalSeconds;

        long weighted = ranges.Select((range, i) => range.Count * (i + 1L)).Sum();
        Console.WriteLine(FormattableString.Invariant($"seconds={seconds}\ncounts={ranges.Sum(range => range.Count)} {weighted}"));
    }
}
