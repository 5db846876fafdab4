using SeqTools.Tests.Support;

namespace SeqTools.Tests.Kmers;

/// <summary>What expectations.cpp printed.</summary>
internal static class SeqAn3Output
{
    /// <summary>The words of the lines that start with this one, without it.</summary>
    public static string[][] Lines(string kind) =>
        [.. File.ReadLines(Path.Combine(TestData.Root, "tests/unit/Kmers/SeqAn3/expectations.txt"))
            .Select(line => line.Split(' ')).Where(words => words[0] == kind).Select(words => words[1..])];
}
