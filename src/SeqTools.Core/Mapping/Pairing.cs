using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Mapping;

/// <summary>Weighs the places of two mates together. Mates face each other; a pair scores both alignments less a penalty for its length.</summary>
internal static class Pairing
{
    /// <summary>More than an alignment's ends can lie from its candidate's diagonal.</summary>
    private const int Slack = 128;

    /// <summary>The length of the fragment; 0 or less if the two do not face each other on one reference.</summary>
    [MethodImpl(Hot.Inline)]
    public static long FragmentLength(ReadState read, in Candidate place, ReadState mate, in Candidate matePlace)
    {
        if (place.IsReverse == matePlace.IsReverse || place.Reference != matePlace.Reference)
            return 0;
        long distance = matePlace.FragmentEnd(mate.Length) - place.FragmentEnd(read.Length);
        return place.IsReverse ? -distance : distance;
    }

    /// <summary>Sets the <see cref="Candidate.Total"/> of every candidate of both, and returns the highest.</summary>
    [MethodImpl(Hot.Kernel)]
    public static float Weigh(ReadState read, ReadState mate, InsertSize insert)
    {
        Span<Candidate> ours = read.Candidates, theirs = mate.Candidates;
        float ourBest = read.BestMerit(), theirBest = mate.BestMerit();
        foreach (ref Candidate other in theirs)
            other.Total = other.Merit + ourBest - Scores.Unpaired;

        float best = ourBest + theirBest - Scores.Unpaired;
        int reach = insert.Longest + read.Length + mate.Length + Slack, first = 0;
        foreach (ref Candidate place in ours)
        {
            place.Total = place.Merit + theirBest - Scores.Unpaired;
            while (first < theirs.Length && theirs[first].Diagonal < place.Diagonal - reach)
                first++;
            for (int i = first; i < theirs.Length && theirs[i].Diagonal <= place.Diagonal + reach && !place.IsDuplicate; i++)
            {
                ref Candidate other = ref theirs[i];
                float total = place.Merit + other.Merit - insert.Penalty(FragmentLength(read, place, mate, other));
                if (other.IsDuplicate)
                    continue;
                place.Total = Math.Max(place.Total, total);
                other.Total = Math.Max(other.Total, total);
                best = Math.Max(best, total);
            }
        }

        return best;
    }

    /// <summary>Chooses the places of both, after <see cref="Weigh"/>.</summary>
    [MethodImpl(Hot.Kernel)]
    public static void Choose(ReadState read, ReadState mate, InsertSize insert)
    {
        Placement.Choose(read);
        if (read.Chosen < 0)
        {
            Placement.Choose(mate);
            return;
        }

        ref Candidate place = ref read.Candidates[read.Chosen];
        Span<Candidate> theirs = mate.Candidates;
        float best = float.MinValue;
        mate.Chosen = -1;
        for (int i = 0; i < theirs.Length; i++)
        {
            float score = theirs[i].Merit - insert.Penalty(FragmentLength(read, place, mate, theirs[i]));
            if (!theirs[i].IsDuplicate && (score > best || (score == best && mate.Lot(theirs[i]) > mate.Lot(theirs[mate.Chosen]))))
                (best, mate.Chosen) = (score, i);
        }
    }

    /// <summary>The highest total of a pair that has not been seen and that would move the read, given what unseen places of each can score.</summary>
    [MethodImpl(Hot.Kernel)]
    public static float UnseenTotal(ReadState read, float unseen, ReadState mate, float mateUnseen)
    {
        float total = unseen + Math.Max(mateUnseen, Math.Max(mate.BestScore - Scores.Unpaired, BestWithoutRescue(mate, except: -1)));
        return Math.Max(total, BestWithoutRescue(read, except: read.Chosen) + mateUnseen);
    }

    public static bool IsProper(ReadState read, ReadState mate, InsertSize insert) =>
        read.Chosen >= 0 && mate.Chosen >= 0
        && FragmentLength(read, read.Candidates[read.Chosen], mate, mate.Candidates[mate.Chosen]) is var length
        && length >= insert.Shortest && length <= insert.Longest;

    /// <summary>The best score among the places beside which the mate has not been looked for.</summary>
    [MethodImpl(Hot.Inline)]
    private static int BestWithoutRescue(ReadState read, int except)
    {
        Span<Candidate> candidates = read.Candidates;
        int best = short.MinValue;
        for (int i = 0; i < candidates.Length; i++)
        {
            if (candidates[i].Score > best && i != except && !candidates[i].IsAnchored && !candidates[i].IsDuplicate)
                best = candidates[i].Score;
        }

        return best;
    }
}
