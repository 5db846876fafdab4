using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Mapping;

/// <summary>
/// Chooses a read's place and says how sure that is. The mapping quality is the posterior probability of the other
/// places (Li, Ruan and Durbin 2008), each weighed by its total, with one more rival for all that were never seen.
/// </summary>
internal static class Placement
{
    /// <summary>The lead that a read which lies wholly in repeats is granted over places that it may have missed.</summary>
    private const int LeadInRepeats = 3;

    /// <summary>What the unseen places of such a read are worth together, in points, since they are many.</summary>
    private const int CopiesInRepeats = 6;

    [MethodImpl(Hot.Kernel)]
    public static void Choose(ReadState read)
    {
        Span<Candidate> candidates = read.Candidates;
        int chosen = -1;
        for (int i = 0; i < candidates.Length; i++)
        {
            ref Candidate candidate = ref candidates[i];
            if (!candidate.IsDuplicate && (chosen < 0 || candidate.Total > candidates[chosen].Total
                || (candidate.Total == candidates[chosen].Total && read.Lot(candidate) > read.Lot(candidates[chosen]))))
                chosen = i;
        }

        read.Chosen = chosen;
    }

    /// <summary>Whether no more searching could change the place, or its quality by much.</summary>
    [MethodImpl(Hot.Kernel)]
    public static bool IsSettled(ReadState read, float unseenTotal)
    {
        if (read.Chosen < 0)
            return false;
        float lead = read.Candidates[read.Chosen].Total - unseenTotal;
        return lead >= Scores.Settling || (lead > 0 && Rivals(read) >= Weight(lead));
    }

    /// <summary>
    /// What an unseen place may be expected to score. The bound is reached only if the read's errors fall one in each
    /// seed, and a better place than the best seen is likely only where the read lies in a repeat.
    /// </summary>
    public static float LikelyUnseenScore(ReadState read)
    {
        float lead = LeadInRepeats + (Scores.Decisive - LeadInRepeats) * (1 - read.RepeatShare);
        return Math.Min(read.UnseenScore - Scores.Difference + CopiesInRepeats * read.RepeatShare, read.BestScore - lead);
    }

    [MethodImpl(Hot.Kernel)]
    public static int Quality(ReadState read, float unseenTotal)
    {
        if (read.Chosen < 0)
            return 0;
        double rivals = Rivals(read) + Weight(read.Candidates[read.Chosen].Total - unseenTotal);

        // A tie is 0 by custom, although one of two equal places is right half the time.
        return rivals >= 1 ? 0 : rivals < 1e-6 ? Scores.HighestQuality : (int)(10 * Math.Log10(1 + 1 / rivals));
    }

    /// <summary>Leaves the read unmapped if its alignment is too poor.</summary>
    [MethodImpl(Hot.Inline)]
    public static void RequireScore(ReadState read, int least)
    {
        if (read.Chosen >= 0 && read.Candidates[read.Chosen].AlignedScore(read.Length) < least)
            (read.Chosen, read.MappingQuality) = (-1, 0);
    }

    /// <summary>The best alignment score of another place, or 0.</summary>
    [MethodImpl(Hot.Kernel)]
    public static int NextScore(ReadState read)
    {
        int best = 0;
        foreach (ref Candidate other in read.Candidates)
        {
            if (IsRival(read, other))
                best = Math.Max(best, other.AlignedScore(read.Length));
        }

        return best;
    }

    /// <summary>The likelihood of the other places that were seen, as a multiple of the chosen one's.</summary>
    [MethodImpl(Hot.Kernel)]
    private static double Rivals(ReadState read)
    {
        float total = read.Candidates[read.Chosen].Total;
        double sum = 0;
        foreach (ref Candidate other in read.Candidates)
        {
            if (total - other.Total < 2 * Scores.Decisive && IsRival(read, other))
                sum += Weight(total - other.Total);
        }

        return sum;
    }

    [MethodImpl(Hot.Inline)]
    private static bool IsRival(ReadState read, in Candidate other) => !other.IsDuplicate && !other.IsSamePlace(read.Candidates[read.Chosen]);

    private static double Weight(float pointsBehind) => Math.Exp(pointsBehind * (-Scores.PhredPerPoint * Math.Log(10) / 10));
}
