using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Indexing;

/// <summary>
/// The top level of <see cref="InducedSort{TSymbol}"/> for a handful of symbols. There, whether an entry of a scan
/// induces another is a coin toss that no processor predicts. So a suffix that is placed also joins the queue of
/// the scan that has use for it, and the scans read only their queues: no branch, and each suffix once.
/// A symbol's queues share a region as long as its bucket:
/// <code>| L after L, and later S after S, growing up ... L after S, growing down |</code>
/// </summary>
internal static unsafe class NucleotideSort
{
    public const int AlphabetSize = DnaRankTable.Symbols + 2;

    private const int Ahead = InducedSort<byte>.Ahead;
    private const int Shortest = 256;

    /// <summary>As <see cref="InducedSort{TSymbol}.Sort"/>, for a text whose last symbol is unique, with a byte before it and 16 after.</summary>
    public static void Sort(byte* text, int* suffixes, int length, int* scratch, CancellationToken cancellation)
    {
        int* bounds = scratch, lms = bounds + AlphabetSize + 1;
        int count = length < Shortest ? 0 : InducedSort<byte>.Classify(text, length, bounds, AlphabetSize, lms);
        int* reduced = suffixes + length - count;
        int names = count == 0 ? 0 : LmsDictionary.Name(text, length, lms, count, suffixes, reduced);
        if (names == 0)
        {
            InducedSort<byte>.Sort(text, suffixes, length, AlphabetSize, scratch, cancellation);
            return;
        }

        cancellation.ThrowIfCancellationRequested();
        InducedSort<int>.Sort(reduced, suffixes, count, names, lms + count, cancellation);
        InducedSort<byte>.Expand(suffixes, lms, count);
        new Span<int>(suffixes, count).CopyTo(new Span<int>(lms, count));
        Induce(text, suffixes, length, bounds, lms, count, queues: lms + count + Ahead, cancellation);
    }

    private static void Induce(byte* text, int* suffixes, int length, int* bounds, int* lms, int count, int* queues, CancellationToken cancellation)
    {
        // For each symbol: the next place in its bucket, and the ends of its two queues.
        int** heads = stackalloc int*[4 * AlphabetSize];
        for (int symbol = 0; symbol < AlphabetSize; symbol++)
        {
            heads[4 * symbol] = queues + bounds[symbol];
            heads[4 * symbol + 1] = queues + bounds[symbol + 1] - 1;
            heads[4 * symbol + 2] = suffixes + bounds[symbol];
        }

        PlaceL(text, heads, length - 1);
        int* seeds = lms;
        for (int symbol = 0; symbol < AlphabetSize; symbol++)
        {
            cancellation.ThrowIfCancellationRequested();
            ScanL(text, length, heads, queues + bounds[symbol], heads + 4 * symbol);
            int* seedsEnd = EndOfSymbol(text, seeds, lms + count, symbol);
            ScanL(text, length, heads, seeds, &seedsEnd);
            seeds = seedsEnd;
        }

        for (int symbol = 0; symbol < AlphabetSize; symbol++)
        {
            heads[4 * symbol] = queues + bounds[symbol];
            heads[4 * symbol + 2] = suffixes + bounds[symbol + 1] - 1;
        }

        for (int symbol = AlphabetSize - 1; symbol >= 0; symbol--)
        {
            cancellation.ThrowIfCancellationRequested();
            ScanS(text, length, heads, queues + bounds[symbol], heads + 4 * symbol);
            int* regionEnd = queues + bounds[symbol + 1];
            ScanS(text, length, heads, heads[4 * symbol + 1] + 1, &regionEnd);
        }
    }

    /// <summary>Where, among sorted suffixes, those that start with a larger symbol begin.</summary>
    private static int* EndOfSymbol(byte* text, int* first, int* end, int symbol)
    {
        while (first < end)
        {
            int* middle = first + (end - first) / 2;
            if (text[*middle] <= symbol)
                first = middle + 1;
            else
                end = middle;
        }

        return first;
    }

    // A queue may grow while it is read, so the scans get its end by reference.
    [MethodImpl(Hot.Kernel)]
    private static void ScanL(byte* text, int length, int** heads, int* next, int** end)
    {
        for (; next < *end; next++)
        {
            InducedSort<byte>.PrefetchText(text, next[Ahead], length);
            if (*next > 0)
                PlaceL(text, heads, *next - 1);
        }
    }

    [MethodImpl(Hot.Kernel)]
    private static void ScanS(byte* text, int length, int** heads, int* next, int** end)
    {
        for (; next < *end; next++)
        {
            InducedSort<byte>.PrefetchText(text, next[Ahead], length);
            nint start = *next - 1;
            if (start < 0)
                continue;
            nint symbol = text[start];
            int** head = heads + 4 * symbol;
            *head[2]-- = (int)start;
            *head[0] = (int)start;
            head[0] += (nuint)(text[start - 1] - symbol - 1) >> 63;
        }
    }

    [MethodImpl(Hot.Inline)]
    private static void PlaceL(byte* text, int** heads, nint start)
    {
        nint symbol = text[start], followsS = (text[start - 1] - symbol) >> 63;
        int** head = heads + 4 * symbol;
        *head[2]++ = (int)start;
        head -= followsS;
        **head = (int)start;
        *head += followsS | 1;
    }
}
