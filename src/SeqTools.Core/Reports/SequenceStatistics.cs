using SeqTools.Alphabets;

namespace SeqTools.Reports;

/// <summary>A summary of sequences. The lengths are 0 where there are no sequences.</summary>
public sealed class SequenceStatistics
{
    internal SequenceStatistics(string? path, SequenceAlphabet? alphabet, Histogram lengths, LetterCounts letters)
    {
        Path = path;
        Alphabet = alphabet;
        Count = lengths.Count;
        Bases = lengths.Sum;
        Shortest = lengths.At(0);
        Longest = lengths.At(Count - 1);
        Mean = lengths.Mean;
        Median = lengths.Median;
        long half = (Count + 1) / 2;
        LowerQuartile = lengths.MedianOf(0, half);
        UpperQuartile = lengths.MedianOf(Count - half, half);
        N50 = HalfwayLength(lengths);
        Gaps = letters.Gaps;
        if (alphabet?.IsNucleotide() == true)
        {
            GC = Percent(letters.GC, Bases);
            N = letters.N;
        }

        Q20 = Percent(letters.Q20, letters.Qualities);
        Q30 = Percent(letters.Q30, letters.Qualities);
    }

    /// <summary>The file; null for sequences from the pipeline.</summary>
    public string? Path { get; }

    /// <summary>The alphabet of the first sequence; null if there is none.</summary>
    public SequenceAlphabet? Alphabet { get; }

    /// <summary>The number of sequences.</summary>
    public long Count { get; }

    /// <summary>The number of letters, gaps included.</summary>
    public long Bases { get; }

    /// <summary>The least length.</summary>
    public long Shortest { get; }

    /// <summary>The greatest length.</summary>
    public long Longest { get; }

    /// <summary>The mean length.</summary>
    public double Mean { get; }

    /// <summary>The median of the shorter half of the lengths, the middle one included.</summary>
    public double LowerQuartile { get; }

    /// <summary>The median length.</summary>
    public double Median { get; }

    /// <summary>The median of the longer half of the lengths, the middle one included.</summary>
    public double UpperQuartile { get; }

    /// <summary>The greatest length such that sequences at least as long hold half of the letters.</summary>
    public long N50 { get; }

    /// <summary>G and C as a percentage of all letters; null unless they are nucleotides.</summary>
    public double? GC { get; }

    /// <summary>The number of N; null unless the letters are nucleotides.</summary>
    public long? N { get; }

    /// <summary>The number of gap letters, '-' and '.'.</summary>
    public long Gaps { get; }

    /// <summary>The percentage of qualities that are 20 or more; null without qualities.</summary>
    public double? Q20 { get; }

    /// <summary>The percentage of qualities that are 30 or more; null without qualities.</summary>
    public double? Q30 { get; }

    private static double? Percent(long part, long whole) => whole == 0 ? null : 100.0 * part / whole;

    private static long HalfwayLength(Histogram lengths)
    {
        long letters = 0;
        foreach ((long length, long count) in lengths.Entries.Reverse())
        {
            letters += length * count;
            if (2 * letters >= lengths.Sum)
                return length;
        }

        return 0;
    }
}
