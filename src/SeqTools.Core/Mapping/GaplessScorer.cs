using System.Numerics;
using System.Runtime.CompilerServices;
using SeqTools.Indexing;
using SeqTools.Primitives;

namespace SeqTools.Mapping;

/// <summary>
/// The best alignment on one diagonal. The bit planes give the mismatches 64 letters at a time, and the
/// maximum-sum segment (Kadane's scan) visits only those: O(length / 64 + mismatches).
/// </summary>
internal static unsafe class GaplessScorer
{
    /// <summary>A shorter match is chance.</summary>
    private const int LeastScore = 12;

    /// <summary>Two mismatches this near to an end may be a gap in disguise.</summary>
    private const int EndLength = 16;

    /// <summary>Scores the diagonal within one reference; false if nothing on it is worth keeping.</summary>
    [MethodImpl(Hot.Kernel)]
    public static bool TryScore(IndexedText text, ReadState read, long diagonal, bool reverse, int reference, out Candidate candidate)
    {
        int length = read.Length;
        int from = (int)Math.Clamp(text.StartOf(reference) - diagonal, 0, length), to = (int)Math.Clamp(text.EndOf(reference) - diagonal, 0, length);
        Unsafe.SkipInit(out candidate);
        if (to - from < LeastScore)
            return false;
        bool hasBreaks = !text.IsFarFromBreaks(diagonal + from, to - from);
        ulong* planes = read.Planes(reverse);

        // With f(p) the score of the letters before p, a segment [a, b) scores f(b) - f(a). Keys pack a value above
        // 32 bits of places, so that one comparison carries them along: opening is (-f(a), ~a), and best is (score, ~a, b).
        long opening = (long)((from == 0 ? Scores.Clip : 0) - from) << 32 | (long)(ushort)~from << 16;
        long best = long.MinValue, loss = 0;
        int nearStart = 0, nearEnd = 0;
        for (int start = from & ~63; start < to; start += 64)
        {
            ulong* words = planes + ReadState.PlaneCount * (start >> 6);
            text.Window(diagonal + start, out ulong low, out ulong high);
            ulong others = words[2], differs = (low ^ words[0]) | (high ^ words[1]) | others;
            if (hasBreaks)
                differs |= text.BreakMask(diagonal + start);
            differs &= Below(to - start) & ~Below(from - start);
            nearStart += BitOperations.PopCount(differs & Below(EndLength - start));
            nearEnd += BitOperations.PopCount(differs & ~Below(length - EndLength - start));
            for (; differs != 0; differs &= differs - 1)
            {
                int bit = BitOperations.TrailingZeroCount(differs);
                long place = start + bit;
                best = Larger(best, opening + ((place - loss) << 32) + place);
                loss += Scores.Difference - (long)(others >> bit & 1) * (Scores.Mismatch - Scores.Ambiguous);
                opening = Larger(opening, (loss - place - 1) << 32 | (ushort.MaxValue - place - 1) << 16);
            }
        }

        best = Larger(best, opening + ((to - loss + (to == length ? Scores.Clip : 0)) << 32) + to);
        candidate = new Candidate
        {
            Diagonal = diagonal,
            Reference = reference,
            IsReverse = reverse,
            Score = (short)((best >> 32) - 2 * Scores.Clip),
            ReadStart = (short)~(best >> 16),
            ReadEnd = (short)best,
        };
        int aligned = candidate.AlignedScore(length);
        if (aligned < LeastScore)
            return false;

        int span = candidate.ReadEnd - candidate.ReadStart;
        float mismatches = (span - aligned) / (float)Scores.Difference;

        // The rest of the read may well have a standard deviation fewer mismatches than the part that is aligned.
        float rate = 1 - (Math.Max(0, mismatches - MathF.Sqrt(mismatches)) + 0.5f) * Scores.Difference / span;
        candidate.Hope = (short)(candidate.Score + GainOfGap(candidate.ReadStart, nearStart, rate) + GainOfGap(length - candidate.ReadEnd, nearEnd, rate));
        return true;
    }

    /// <summary>Sets the merit of a candidate that <see cref="TryScore"/> gave.</summary>
    [MethodImpl(Hot.Kernel)]
    public static void SetMerit(IndexedText text, ReadState read, ref Candidate candidate)
    {
        candidate.Merit = candidate.Score;
        for (int start = candidate.ReadStart & ~63; start < candidate.ReadEnd; start += 64)
        {
            ulong* words = read.Planes(candidate.IsReverse) + ReadState.PlaneCount * (start >> 6);
            text.Window(candidate.Diagonal + start, out ulong low, out ulong high);
            ulong differs = ((low ^ words[0]) | (high ^ words[1])) & Below(candidate.ReadEnd - start) & ~Below(candidate.ReadStart - start);
            for (; differs != 0; differs &= differs - 1)
                candidate.Merit += read.CreditAt(start + BitOperations.TrailingZeroCount(differs), candidate.IsReverse);
        }
    }

    /// <summary>What a gap would gain at one end, if the letters beyond it scored at the rate of those that are aligned.</summary>
    [MethodImpl(Hot.Inline)]
    private static int GainOfGap(int clipped, int mismatchesNearEnd, float rate) =>
        Math.Max(0, (clipped > 0 ? (int)(clipped * rate + 0.9f) + Scores.Clip : mismatchesNearEnd * Scores.Difference) - Scores.LeastGap);

    /// <summary>The bits below this one, which may lie outside the word.</summary>
    [MethodImpl(Hot.Inline)]
    private static ulong Below(int bit) => (((1UL << bit) - 1) | (ulong)(long)((63 - bit) >> 31)) & ~(ulong)(long)(bit >> 31);

    // The compiler would branch here, and the branch cannot be predicted.
    [MethodImpl(Hot.Inline)]
    private static long Larger(long a, long b) => a ^ ((a ^ b) & -(a < b ? 1L : 0L));
}
