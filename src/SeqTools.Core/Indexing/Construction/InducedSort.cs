using System.Numerics;
using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Indexing;

/// <summary>
/// Suffix sorting in linear time by SA-IS (Nong, Zhang and Chan 2011, "Two efficient algorithms for linear time
/// suffix array construction"). A suffix is S if it is smaller than the next one, else L; an S after an L is LMS.
/// From the sorted LMS suffixes two scans induce the order of all others. The same scans, from unsorted ones, sort
/// the substrings between LMS positions, whose names form a text of at most half the length to recurse on.
/// </summary>
internal static unsafe class InducedSort<TSymbol>
    where TSymbol : unmanaged, IBinaryInteger<TSymbol>
{
    /// <summary>How many entries ahead a scan prefetches. The suffix array needs this much readable room on either side.</summary>
    public const int Ahead = 32;

    // In a scan, an entry's sign says that the suffix before it is of the other type, and so is not this scan's to place.
    private const int Other = int.MinValue;

    /// <summary>The integers of scratch memory that all levels need at most. Most texts touch less than half of it.</summary>
    public static long ScratchFor(int length, int alphabetSize) => 3L * length + 2 * alphabetSize + 256;

    /// <summary>Writes the starts of the suffixes in order. The text's end counts as smaller than any symbol.</summary>
    [MethodImpl(Hot.Kernel)]
    public static void Sort(TSymbol* text, int* suffixes, int length, int alphabetSize, int* scratch, CancellationToken cancellation)
    {
        int* bounds = scratch, heads = bounds + alphabetSize + 1, lms = heads + alphabetSize;
        int count = Classify(text, length, bounds, alphabetSize, lms);
        cancellation.ThrowIfCancellationRequested();
        var buckets = new Buckets(bounds, heads, alphabetSize);
        if (count > 0)
        {
            new Span<int>(suffixes, length).Clear();
            Seed(text, suffixes, lms, count, buckets.Ends());
            cancellation.ThrowIfCancellationRequested();
            InduceL(text, suffixes, length, buckets.Starts(), keep: 0);
            cancellation.ThrowIfCancellationRequested();
            InduceLms(text, suffixes, length, buckets.Ends());
            cancellation.ThrowIfCancellationRequested();

            int* tail = suffixes + length - count;
            int names = Name(text, suffixes, tail, lms, count);
            cancellation.ThrowIfCancellationRequested();
            if (names < count)
            {
                Reduce(suffixes, lms, count, tail);
                InducedSort<int>.Sort(tail, suffixes, count, names, lms + count, cancellation);
                Expand(suffixes, lms, count);
            }
            else
            {
                new Span<int>(tail, count).CopyTo(new Span<int>(suffixes, count));
            }
        }

        new Span<int>(suffixes + count, length - count).Clear();
        SeedSorted(text, suffixes, count, buckets.Ends());
        cancellation.ThrowIfCancellationRequested();
        InduceL(text, suffixes, length, buckets.Starts(), keep: -1);
        cancellation.ThrowIfCancellationRequested();
        InduceS(text, suffixes, length, buckets.Ends());
    }

    [MethodImpl(Hot.Inline)]
    private static int At(TSymbol* text, nint position) => int.CreateTruncating(text[position]);

    /// <summary>Finds where each symbol's bucket starts, and lists the LMS positions from the last to the first.</summary>
    [MethodImpl(Hot.Kernel)]
    public static int Classify(TSymbol* text, int length, int* bounds, int alphabetSize, int* lms)
    {
        new Span<int>(bounds, alphabetSize + 1).Clear();
        nint count = 0;
        int next = At(text, length - 1), nextIsS = 0;
        bounds[next + 1]++;
        for (nint i = length - 2; i >= 0; i--)
        {
            int symbol = At(text, i), isS = (symbol - next - nextIsS) >>> 31;
            bounds[symbol + 1]++;
            lms[count] = (int)i + 1;
            count += nextIsS & ~isS;
            (next, nextIsS) = (symbol, isS);
        }

        for (int symbol = 0; symbol < alphabetSize; symbol++)
            bounds[symbol + 1] += bounds[symbol];
        return (int)count;
    }

    [MethodImpl(Hot.Kernel)]
    private static void Seed(TSymbol* text, int* suffixes, int* lms, int count, int* ends)
    {
        for (nint i = 0; i < count; i++)
            suffixes[--ends[At(text, lms[i])]] = lms[i];
    }

    [MethodImpl(Hot.Kernel)]
    private static void SeedSorted(TSymbol* text, int* suffixes, int count, int* ends)
    {
        for (nint i = count - 1; i >= 0; i--)
        {
            Hot.Prefetch(text + suffixes[Math.Max(i - Ahead, 0)]);
            int start = suffixes[i];
            suffixes[i] = 0;
            suffixes[--ends[At(text, start)]] = start;
        }
    }

    /// <summary>Places the L suffixes, and leaves positive those that an S suffix comes before. The rest stay only if keep is all ones.</summary>
    [MethodImpl(Hot.Kernel)]
    private static void InduceL(TSymbol* text, int* suffixes, int length, int* starts, int keep)
    {
        PlaceL(text, suffixes, starts, length - 1);
        for (nint i = 0; i < length; i++)
        {
            PrefetchText(text, suffixes[i + Ahead], length);
            int entry = suffixes[i];
            suffixes[i] = (entry ^ Other) & (keep | entry >> 31);
            if (entry > 0)
                PlaceL(text, suffixes, starts, entry - 1);
        }
    }

    [MethodImpl(Hot.Kernel)]
    private static void InduceS(TSymbol* text, int* suffixes, int length, int* ends)
    {
        for (nint i = length - 1; i >= 0; i--)
        {
            PrefetchText(text, suffixes[i - Ahead], length);
            int entry = suffixes[i];
            suffixes[i] = entry & ~Other;
            if (entry > 0)
                PlaceS(text, suffixes, ends, entry - 1);
        }
    }

    /// <summary>As <see cref="InduceS"/>, but keeps only the LMS suffixes, at the array's end.</summary>
    [MethodImpl(Hot.Kernel)]
    private static void InduceLms(TSymbol* text, int* suffixes, int length, int* ends)
    {
        int* kept = suffixes + length - 1;
        for (nint i = length - 1; i >= 0; i--)
        {
            PrefetchText(text, suffixes[i - Ahead], length);
            int entry = suffixes[i];
            *kept = entry & ~Other;
            kept += entry >> 31;
            if (entry > 0)
                PlaceS(text, suffixes, ends, entry - 1);
        }
    }

    [MethodImpl(Hot.Inline)]
    public static void PrefetchText(TSymbol* text, int entry, int length) => Hot.Prefetch(text + (entry & -((uint)entry < (uint)length ? 1 : 0)));

    [MethodImpl(Hot.Inline)]
    private static void PlaceL(TSymbol* text, int* suffixes, int* starts, int start)
    {
        int symbol = At(text, start);
        suffixes[starts[symbol]++] = start | (At(text, start + (-start >> 31)) - symbol) & Other;
    }

    [MethodImpl(Hot.Inline)]
    private static void PlaceS(TSymbol* text, int* suffixes, int* ends, int start)
    {
        int symbol = At(text, start);
        suffixes[--ends[symbol]] = start | (symbol - At(text, start + (-start >> 31))) & Other;
    }

    /// <summary>Numbers the distinct LMS substrings in order. LMS positions are never adjacent, so position p has slot p / 2.</summary>
    [MethodImpl(Hot.Kernel)]
    private static int Name(TSymbol* text, int* slots, int* sorted, int* lms, int count)
    {
        slots[lms[0] >> 1] = 0; // The last substring takes in the text's end, and so equals no other.
        for (nint i = 1; i < count; i++)
            slots[lms[i] >> 1] = lms[i - 1] - lms[i] + 1;

        int name = -1, previous = 0, previousLength = -1;
        for (nint i = 0; i < count; i++)
        {
            int ahead = sorted[Math.Min(i + Ahead, count - 1)];
            Hot.Prefetch(slots + (ahead >> 1));
            Hot.Prefetch(text + ahead);
            int start = sorted[i], length = slots[start >> 1], same = 0;
            if (length == previousLength)
            {
                while (same < length && text[start + same] == text[previous + same])
                    same++;
            }

            name += same == length & length > 0 ? 0 : 1;
            slots[start >> 1] = name;
            (previous, previousLength) = (start, length);
        }

        return name + 1;
    }

    [MethodImpl(Hot.Kernel)]
    private static void Reduce(int* slots, int* lms, int count, int* reduced)
    {
        for (nint i = 0; i < count; i++)
            reduced[i] = slots[lms[count - 1 - i] >> 1];
    }

    /// <summary>Turns positions of the reduced text back into those of the text.</summary>
    [MethodImpl(Hot.Kernel)]
    public static void Expand(int* suffixes, int* lms, int count)
    {
        int* first = lms + count - 1;
        for (nint i = 0; i < count; i++)
        {
            Hot.Prefetch(first - suffixes[Math.Min(i + Ahead, count - 1)]);
            suffixes[i] = *(first - suffixes[i]);
        }
    }

    /// <summary>The next free place in each symbol's part of the suffix array.</summary>
    private readonly struct Buckets(int* bounds, int* heads, int count)
    {
        public int* Starts() => From(bounds);

        public int* Ends() => From(bounds + 1);

        private int* From(int* places)
        {
            new Span<int>(places, count).CopyTo(new Span<int>(heads, count));
            return heads;
        }
    }
}
