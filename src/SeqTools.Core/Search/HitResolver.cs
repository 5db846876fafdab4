using System.Numerics;
using System.Runtime.CompilerServices;
using SeqTools.Indexing;
using SeqTools.Primitives;

namespace SeqTools.Search;

/// <summary>A hit while its query is resolved. The start counts from the text's.</summary>
internal record struct FoundHit(uint Start, int Errors, int GapLetters, int FirstEdit, int EditCount);

/// <summary>
/// Turns a filter's ends into the hits of the definition: the ends that are no worse than their neighbours, each with
/// its one alignment, merged by start.
/// </summary>
/// <remarks>
/// The edit distance changes by at most one from end to end, so it is the lower envelope of cones that stand on the
/// filter's ends. Where the filter was exact, the hits are the ends that no other cone covers. Where it may have been
/// optimistic, every end under a cone is scored again by the <see cref="SiteAligner"/>.
/// </remarks>
internal sealed unsafe class HitResolver(IndexedText text, Action checkpoint)
{
    private const int None = SiteAligner.NoAlignment;

    private readonly SiteAligner _aligner = new(new LetterCodes(text.IsNucleotide));
    private readonly TextWindow _window = new(text);
    private int _firstHit, _room, _work;

    /// <summary>Each probe's hits follow one another, by start.</summary>
    public ScratchList<FoundHit> Hits { get; } = new();

    public ScratchList<Edit> Edits { get; } = new();

    /// <summary>Appends one probe's hits.</summary>
    /// <param name="probe">The probe.</param>
    /// <param name="ends">Its ends, sorted; they are overwritten.</param>
    /// <param name="describe">Whether more than the hits' errors is wanted.</param>
    [MethodImpl(Hot.Kernel)]
    public void Resolve(Probe* probe, Span<ulong> ends, bool describe)
    {
        _firstHit = Hits.Count;
        int slack = probe->Budget.AllowsGaps ? probe->Budget.Total : 0, apart = slack > 0 ? 2 * slack + 2 : 0;
        for (int i = 0, next; i < ends.Length; i = next)
        {
            if (i + 8 < ends.Length)
                text.Prefetch(Math.Max(0, MatchEnd.End(ends[i + 8]) - probe->Length));
            long first = MatchEnd.End(ends[i]), last = first;
            for (next = i + 1; next < ends.Length && MatchEnd.End(ends[next]) - last <= apart; next++)
                last = MatchEnd.End(ends[next]);

            long start = first - probe->Length - slack, span = last + slack - start;
            if (probe->IsPlain && span < int.MaxValue && text.IsFreeOfBreaks(start, (int)span))
                TakeUncovered(probe, ends[i..next], describe);
            else
                Rescore(probe, ends[i..next], slack);
        }
    }

    [MethodImpl(Hot.Inline)]
    private void TakeUncovered(Probe* probe, Span<ulong> ends, bool describe)
    {
        int kept = 1;
        for (int i = 1; i < ends.Length; i++)
        {
            ulong end = ends[i];
            if (Covers(ends[kept - 1], end))
                continue;
            while (kept > 0 && Covers(end, ends[kept - 1]))
                kept--;
            ends[kept++] = end;
        }

        // Ends that share a start are never further apart than the gaps reach, so a lone one is a hit as it is.
        if (!describe && kept == 1)
        {
            Hits.Add(new FoundHit(0, MatchEnd.Errors(ends[0]), 0, 0, 0));
            _firstHit = Hits.Count;
            return;
        }

        for (int i = 0; i < kept; i++)
        {
            long end = MatchEnd.End(ends[i]);
            int errors = MatchEnd.Errors(ends[i]);
            Work(1);
            if (!(text.IsNucleotide && TryTakeGapless(probe, end - probe->Length, errors)))
                Take(probe, end, Align(probe, end, probe->Length + (probe->Budget.AllowsGaps ? errors : 0), probe->Budget));
        }
    }

    [MethodImpl(Hot.Inline)]
    private static bool Covers(ulong cone, ulong end) =>
        MatchEnd.Errors(cone) + Math.Abs(MatchEnd.End(cone) - MatchEnd.End(end)) <= MatchEnd.Errors(end);

    /// <summary>Most hits need no gaps, and their substitutions can be read from the bit planes.</summary>
    [MethodImpl(Hot.Inline)]
    private bool TryTakeGapless(Probe* probe, long start, int errors)
    {
        Edit* edit = Edits.Reserve(errors), end = edit + errors;
        QueryWord* word = probe->Words;
        for (int done = 0; done < probe->Length; done += 64, word++)
        {
            text.Window(start + done, out ulong low, out ulong high);
            ulong mismatches = word->Mismatches(low, high);
            if (BitOperations.PopCount(mismatches) > end - edit)
                return false;
            for (; mismatches != 0; mismatches &= mismatches - 1)
            {
                int at = BitOperations.TrailingZeroCount(mismatches);
                *edit++ = new Edit(done + at, EditKind.Substitution, "ACGT"u8[(int)(low >> at & 1 | high >> at << 1 & 2)]);
            }
        }

        Insert(new FoundHit((uint)start, errors, 0, Edits.Count, errors));
        Edits.Count += errors;
        return true;
    }

    [MethodImpl(Hot.Kernel)]
    private void Rescore(Probe* probe, Span<ulong> ends, int slack)
    {
        long first = long.MaxValue, last = long.MinValue;
        foreach (ulong cone in ends)
        {
            int radius = slack > 0 ? slack - MatchEnd.Errors(cone) : 0;
            first = Math.Min(first, MatchEnd.End(cone) - radius);
            last = Math.Max(last, MatchEnd.End(cone) + radius);
        }

        int before = None, here = Score(probe, first);
        for (long end = first; end <= last; end++)
        {
            Work(1 + slack * slack);
            int after = end < last ? Score(probe, end + 1) : None;
            if (here != None && here <= before && here <= after)
                Take(probe, end, first == last && slack == 0 ? here : Align(probe, end, RoomBefore(probe, end), probe->Budget));
            (before, here) = (here, after);
        }
    }

    /// <summary>The fewest errors of an allowed alignment with this end.</summary>
    private int Score(Probe* probe, long end)
    {
        ErrorBudget budget = probe->Budget;
        int room = RoomBefore(probe, end);
        if (room == 0)
            return None;
        int best = Align(probe, end, room, budget);

        // Deletions after an exact zone lie outside it. They never end a hit, but they count for its neighbours.
        for (int deleted = 1; budget.ExactRight > 0 && deleted <= budget.Deletions && deleted < Math.Min(best, room); deleted++)
        {
            ErrorBudget rest = budget with { Total = budget.Total - deleted, Deletions = budget.Deletions - deleted };
            int errors = _aligner.Align(probe->Codes, probe->Length, _window.Codes + room - deleted, room - deleted, rest);
            best = errors == None ? best : Math.Min(best, errors + deleted);
        }

        return best;
    }

    /// <summary>How many letters before an end an alignment can use without leaving its reference.</summary>
    private int RoomBefore(Probe* probe, long end)
    {
        if (end < 1 || end >= text.Length)
            return 0;
        return (int)Math.Min(probe->Length + probe->Budget.Deletions, end - text.StartOf(text.ReferenceAt((uint)end)));
    }

    [MethodImpl(Hot.Inline)]
    private int Align(Probe* probe, long end, int room, in ErrorBudget budget)
    {
        _window.Load(end - room, _room = room);
        return _aligner.Align(probe->Codes, probe->Length, _window.Codes + room, room, budget);
    }

    /// <summary>Makes a hit of the alignment that was found last.</summary>
    [MethodImpl(Hot.Kernel)]
    private void Take(Probe* probe, long end, int errors)
    {
        int firstEdit = Edits.Count;
        Work(errors * errors);
        _aligner.Trace(probe->Codes, probe->Length, _window.Codes + _room, _window.Letters + _room, probe->Budget, Edits);
        Insert(new FoundHit((uint)(end - probe->Length - _aligner.Stretch), errors, _aligner.GapLetters, firstEdit, Edits.Count - firstEdit));
    }

    /// <summary>Hits come by end, so of two equally good ones with the same start the first stays.</summary>
    [MethodImpl(Hot.Inline)]
    private void Insert(FoundHit hit)
    {
        FoundHit* end = Hits.Reserve(1), first = Hits.Items + _firstHit, place = end;
        while (place > first && place[-1].Start > hit.Start)
            place--;
        if (place > first && place[-1].Start == hit.Start)
        {
            if (hit.Errors < place[-1].Errors || (hit.Errors == place[-1].Errors && hit.GapLetters < place[-1].GapLetters))
                place[-1] = hit;
            return;
        }

        for (; end > place; end--)
            *end = end[-1];
        *place = hit;
        Hits.Count++;
    }

    [MethodImpl(Hot.Inline)]
    private void Work(int amount)
    {
        if ((_work += amount) < 20_000)
            return;
        _work = 0;
        checkpoint();
    }
}
