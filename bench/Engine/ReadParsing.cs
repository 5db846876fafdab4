using System.Diagnostics;
using SeqTools.Formats;

namespace SeqTools.Bench;

/// <summary>Reads a sequence file into records, and prints their number and total length.</summary>
internal static class ReadParsing
{
    public static void Run(string[] arguments)
    {
        Parse(arguments[0], most: 1000); // A running shell has the reader compiled already.
        long start = Stopwatch.GetTimestamp();
        (long records, long letters) = Parse(arguments[0], long.MaxValue);
        Console.WriteLine(FormattableString.Invariant($"seconds={Stopwatch.GetElapsedTime(start).TotalSeconds:F3}"));
        Console.WriteLine($"{records}\t{letters}");
    }

    private static (long Records, long Letters) Parse(string path, long most)
    {
        long records = 0, letters = 0;
        using SequenceReader reader = SequenceReader.Open(path, new SequenceReaderOptions { Threads = 2 });
        for (; records < most && reader.Read() is { } record; records++)
            letters += record.Length;
        return (records, letters);
    }
}
