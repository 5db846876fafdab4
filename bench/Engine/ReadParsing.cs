using System.Diagnostics;
using SeqTools.Formats;

namespace SeqTools.Bench;

/// <summary>Reads a sequence file into records, and prints their number and total length.</summary>
internal static class ReadParsing
{
    public static void Run(string[] arguments)
    {
        long start = Stopwatch.GetTimestamp(), records = 0, letters = 0;
        using (SequenceReader reader = SequenceReader.Open(arguments[0], new SequenceReaderOptions { Threads = 2 }))
        {
            for (; reader.Read() is { } record; records++)
                letters += record.Length;
        }

        Console.WriteLine(FormattableString.Invariant($"seconds={Stopwatch.GetElapsedTime(start).TotalSeconds:F3}"));
        Console.WriteLine($"{records}\t{letters}");
    }
}
