using System.Globalization;
using SeqTools.Primitives;

namespace SeqTools.Mapping;

/// <summary>The lengths of a library's fragments, from the first base of one mate to the first base of the other.</summary>
public sealed record InsertSize
{
    internal const int LargestMean = 20_000;
    internal const int LargestDeviation = 5_000;

    private const int FewestPairs = 10;
    private const int Deviations = 5;

    // Less than Scores.Unpaired: a fragment that is too short, as where reads run into the adapter, is still a fragment.
    private const float LargestPenalty = 10;

    /// <summary>Makes an insert size from known figures.</summary>
    public InsertSize(double mean, double deviation)
    {
        if (!(mean is >= 1 and <= LargestMean && deviation is >= 0 and <= LargestDeviation))
            throw SeqToolsException.Argument("InvalidInsertSize", $"The insert size needs a mean from 1 to {LargestMean} and a deviation from 0 to {LargestDeviation}.");
        Mean = mean;
        Deviation = deviation;
        Spread = Math.Max(deviation, 4);
        Shortest = (int)Math.Max(1, mean - Deviations * Spread);
        Longest = (int)(mean + Deviations * Spread);
    }

    /// <summary>The mean length.</summary>
    public double Mean { get; }

    /// <summary>The standard deviation.</summary>
    public double Deviation { get; }

    /// <summary>What is assumed when too few pairs map to learn from. It covers the usual short-read libraries.</summary>
    internal static InsertSize Assumed => new(400, 150);

    /// <summary>The bounds of a proper pair.</summary>
    internal int Shortest { get; }

    internal int Longest { get; }

    /// <summary>The deviation, but no less than small indels cause.</summary>
    private double Spread { get; }

    /// <summary>The mean and the deviation.</summary>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Mean} ± {Deviation}");

    /// <summary>
    /// The mean and deviation of the lengths within two interquartile ranges of the quartiles, or null if they are too
    /// few. Both are rounded, so that their text gives another process the very same figures.
    /// </summary>
    internal static InsertSize? Estimate(List<int> lengths)
    {
        if (lengths.Count < FewestPairs)
            return null;
        lengths.Sort();
        int lower = lengths[lengths.Count / 4], upper = lengths[lengths.Count * 3 / 4];
        double count = 0, sum = 0, squares = 0;
        foreach (int length in lengths)
        {
            if (length >= lower - 2 * (upper - lower) && length <= upper + 2 * (upper - lower))
                (count, sum, squares) = (count + 1, sum + length, squares + (double)length * length);
        }

        double mean = sum / count, deviation = Math.Sqrt(Math.Max(0, squares / count - mean * mean));
        return new InsertSize(Math.Round(mean, 1), Math.Round(Math.Min(deviation, LargestDeviation), 1));
    }

    /// <summary>How many points less likely than the mean a length is, under a normal distribution.</summary>
    internal float Penalty(long length)
    {
        if (length <= 0 || length > Longest)
            return Scores.Unpaired;
        float deviations = (float)((length - Mean) / Spread);
        return Math.Min(LargestPenalty, 0.45f * deviations * deviations);
    }
}
