using System.Numerics;
using System.Runtime.CompilerServices;
using SeqTools.Indexing;
using SeqTools.Primitives;

namespace SeqTools.Search;

/// <summary>Counts the substitutions on one diagonal, 64 bases at a time.</summary>
internal sealed unsafe class HammingFilter(IndexedText text) : CandidateFilter
{
    public override int Stride => 1;

    [MethodImpl(Hot.Kernel)]
    public override void Verify(ReadOnlySpan<LocatedRow> bands, Probe* probes, ScratchList<ulong> ends)
    {
        ulong* end = ends.Reserve(bands.Length);
        for (int i = 0, fetched = 0; i < bands.Length; i++)
        {
            Prefetch(text, bands, ref fetched, Hot.BurstEnd(i, fetched, bands.Length), reach: 64);
            (long start, int tag) = bands[i];
            Probe* probe = probes + tag;
            QueryWord* word = probe->Words;
            int errors = 0, most = probe->Budget.Total;
            for (int done = 0; done < probe->Length && errors <= most; done += 64, word++)
            {
                text.Window(start + done, out ulong low, out ulong high);
                errors += BitOperations.PopCount(word->Mismatches(low, high));
            }

            *end = MatchEnd.Pack(tag, start + probe->Length, errors);
            end += errors <= most ? 1 : 0;
        }

        ends.Count = (int)(end - ends.Items);
    }
}
