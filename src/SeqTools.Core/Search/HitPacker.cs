using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SeqTools.Indexing;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Search;

/// <summary>Orders one query's hits, rates them, and packs those that the options select.</summary>
internal sealed unsafe class HitPacker(IndexedText text, SearchOptions options)
{
    private readonly ScratchList<int> _order = new();

    /// <param name="query">The query.</param>
    /// <param name="resolver">Holds the forward hits, then the reverse ones.</param>
    /// <param name="forwardCount">The number of forward hits.</param>
    [MethodImpl(Hot.Kernel)]
    public QueryHits Pack(SequenceRecord query, HitResolver resolver, int forwardCount)
    {
        FoundHit* hits = resolver.Hits.Items;
        int all = resolver.Hits.Count, total = options.TotalFor(query.Letters.Count);
        if (all == 0)
            return new QueryHits(query, text.References, text.Alphabet);

        // A counting sort by errors: starts[e] is the place of the first hit with e errors.
        int* starts = _order.Reserve(total + 2 + all), order = starts + total + 2;
        for (int errors = 0; errors < total + 2; errors++)
            starts[errors] = 0;
        for (int i = 0; i < all; i++)
            starts[hits[i].Errors + 1]++;
        int best = 0;
        while (starts[best + 1] == 0)
            best++;
        int tied = starts[best + 1], next = best + 1;
        while (next <= total && starts[next + 1] == 0)
            next++;
        for (int errors = 0; errors <= total; errors++)
            starts[errors + 1] += starts[errors];

        int selected = options.Hits switch
        {
            HitSelection.SingleBest => 1,
            HitSelection.AllBest => tied,
            _ => starts[best + Math.Min(total - best, options.Strata ?? total) + 1],
        };
        int count = Math.Min(selected, options.MaxHits ?? selected);

        for (int forward = 0, reverse = forwardCount; forward + reverse - forwardCount < all;)
        {
            int i = reverse == all || (forward < forwardCount && hits[forward].Start <= hits[reverse].Start) ? forward++ : reverse++;
            order[starts[hits[i].Errors]++] = i;
        }

        return new QueryHits(query, text.References, text.Alphabet)
        {
            Count = count,
            Words = Words(resolver, new ReadOnlySpan<int>(order, count), forwardCount),
            MappingQuality = MappingQuality(tied, next - best),
            IsCapped = count < selected,
        };
    }

    /// <summary>Among n equal hits one is wrong with a chance of 1 − 1/n, which is 3 at most on the Phred scale.</summary>
    private static byte MappingQuality(int tied, int lead) => (byte)(tied switch
    {
        1 => Math.Min(60, 20 * lead),
        2 => 3,
        3 => 2,
        < 10 => 1,
        _ => 0,
    });

    [MethodImpl(Hot.Inline)]
    private uint[] Words(HitResolver resolver, ReadOnlySpan<int> order, int forwardCount)
    {
        FoundHit* hits = resolver.Hits.Items;
        long size = (long)order.Length * Site.Words;
        foreach (int i in order)
            size += hits[i].EditCount;
        if (size > Array.MaxLength)
            throw CandidateVerifier.TooManyHits();

        uint[] words = new uint[size];
        Span<Site> sites = MemoryMarshal.Cast<uint, Site>(words.AsSpan(0, order.Length * Site.Words));
        for (int place = 0, firstEdit = 0; place < order.Length; place++)
        {
            FoundHit* hit = hits + order[place];
            int reference = text.ReferenceAt(hit->Start);
            sites[place] = new Site(reference, hit->Start - text.StartOf(reference), hit->Errors, order[place] >= forwardCount, firstEdit, hit->EditCount);
            uint* edits = (uint*)(resolver.Edits.Items + hit->FirstEdit);
            for (int i = 0; i < hit->EditCount; i++)
                words[order.Length * Site.Words + firstEdit++] = edits[i];
        }

        return words;
    }
}
