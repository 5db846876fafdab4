using System.Diagnostics;
using SeqTools.Collections;

namespace SeqTools.Bench;

/// <summary>Adds a million random 64-bit keys one by one, then looks each up twice in another random order.</summary>
internal static class OrderedMapLookups
{
    private const int Keys = 1_000_000;
    private const int Rounds = 2;

    /// <param name="arguments">map, trimmed or dictionary.</param>
    public static void Run(string[] arguments)
    {
        var random = new Random(1);
        long[] keys = [.. Enumerable.Range(0, Keys).Select(_ => random.NextInt64())];

        long before = GC.GetTotalMemory(forceFullCollection: true);
        IReadOnlyDictionary<long, long> map = arguments[0] == "dictionary" ? FillDictionary(keys) : FillMap(keys, arguments[0] == "trimmed");
        long bytes = GC.GetTotalMemory(forceFullCollection: true) - before;

        // An untimed round lets the runtime finish optimising either side.
        random.Shuffle(keys);
        long sum = SumValues(map, keys);
        var clock = Stopwatch.StartNew();
        for (int round = 0; round < Rounds; round++)
            sum += SumValues(map, keys);

        Console.WriteLine(FormattableString.Invariant($"seconds={clock.Elapsed.TotalSeconds}\nbytes={bytes}\nsum={sum}"));
    }

    private static long SumValues(IReadOnlyDictionary<long, long> map, long[] keys)
    {
        long sum = 0;
        foreach (long key in keys)
            sum += map.TryGetValue(key, out long value) ? value : -1;
        return sum;
    }

    private static SortedDictionary<long, long> FillDictionary(long[] keys)
    {
        var dictionary = new SortedDictionary<long, long>();
        for (int i = 0; i < keys.Length; i++)
            dictionary[keys[i]] = i;
        return dictionary;
    }

    private static OrderedMap<long, long> FillMap(long[] keys, bool trim)
    {
        var map = new OrderedMap<long, long>();
        for (int i = 0; i < keys.Length; i++)
            map[keys[i]] = i;
        if (trim)
            map.Trim();
        return map;
    }
}
