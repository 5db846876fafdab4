using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SeqTools.Indexing;
using SeqTools.Primitives;
using SeqTools.Search;
using SeqTools.Sequences;

namespace SeqTools.Mapping;

/// <summary>
/// Maps a batch of reads on one thread, by seeding and extending in rounds. Each stage runs over many reads, so that
/// their cache misses overlap and their alignments fill the lanes, but no read's result depends on another's, its mate
/// aside. Most reads are settled by the first, cheap round. The caller holds a lease on the index.
/// </summary>
internal sealed unsafe class ReadMapper(FmIndex index) : IDisposable
{
    /// <summary>A longer read is reported as unmapped.</summary>
    public const int LongestRead = 4000;

    private const int PrefetchedHits = 128;

    // Long reads are seeded in smaller groups, which bounds the hits in memory and the time until a cancellation is seen.
    private const int GroupLetters = 12_000;

    private readonly IndexedText _text = index.Text;
    private readonly Seeder _seeder = new(index);
    private readonly RangeLocator _locator = new(index);
    private readonly GappedExtender _extender = new(index.Text);
    private readonly MateRescuer _rescuer = new(index.Text);
    private readonly Shortlist _anchors = new();
    private readonly ScratchList<byte> _encoded = new();

    // The reads that are not settled, and those of them that this round seeds. Mates are neighbours: 2n and 2n + 1.
    private readonly List<int> _open = [], _seeded = [];

    // About what the best match of a random read scores: a rival that every read has.
    private readonly float _chanceScore = MathF.Log2(2f * index.Text.Length) / 2;

    private ReadState[] _reads = [];

    /// <summary>The CIGARs that the candidates of the last batch point into.</summary>
    public ReadOnlySpan<uint> Steps => CollectionsMarshal.AsSpan(_extender.Steps);

    /// <summary>Maps single reads or, given an insert size, interleaved pairs. The result is valid until the next call.</summary>
    [MethodImpl(Hot.Kernel)]
    public ReadOnlySpan<ReadState> Map(ReadOnlySpan<SequenceRecord> records, InsertSize? insert, CancellationToken cancellation)
    {
        Encode(records);
        foreach (SearchRound round in SearchRound.All)
        {
            ReadOnlySpan<int> seeded = CollectionsMarshal.AsSpan(_seeded);
            for (int first = 0, count; first < seeded.Length; first += count)
            {
                cancellation.ThrowIfCancellationRequested();
                int letters = 0;
                for (count = 0; count < Seeder.GroupSize && first + count < seeded.Length && letters < GroupLetters; count++)
                    letters += _reads[seeded[first + count]].Length;
                AddCandidates(seeded.Slice(first, count), round);
            }

            Extend(round, cancellation);
            if (insert is not null)
            {
                Rescue(round, insert, cancellation);
                Extend(round, cancellation);
            }

            Decide(insert);
        }

        return _reads.AsSpan(0, records.Length);
    }

    public void Dispose() => _extender.Dispose();

    [MethodImpl(Hot.Kernel)]
    private void Encode(ReadOnlySpan<SequenceRecord> records)
    {
        if (_reads.Length < records.Length)
            Array.Resize(ref _reads, records.Length);
        long size = 0;
        foreach (SequenceRecord record in records)
            size += ReadState.SizeFor(record);

        byte* memory = _encoded.Reserve(size);
        _extender.Steps.Clear();
        _open.Clear();
        _seeded.Clear();
        for (int i = 0; i < records.Length; memory += ReadState.SizeFor(records[i++]))
        {
            (_reads[i] ??= new ReadState()).Reset(records[i], memory);
            _open.Add(i);
            _seeded.Add(i);
        }
    }

    /// <summary>Seeds a group of reads, and scores the diagonal of each hit without gaps.</summary>
    [MethodImpl(Hot.Kernel)]
    private void AddCandidates(ReadOnlySpan<int> group, in SearchRound round)
    {
        _seeder.Search(_reads, group, round);
        ReadOnlySpan<Seed> seeds = CollectionsMarshal.AsSpan(_seeder.Seeds);
        for (int i = 0; i < seeds.Length; i++)
            _locator.Add(seeds[i].FirstRow, (uint)seeds[i].Count, tag: i);

        ReadOnlySpan<LocatedRow> hits = _locator.Locate();
        for (int i = 0; i < hits.Length; i++)
        {
            if (i % PrefetchedHits == 0)
                Prefetch(hits.Slice(i, Math.Min(PrefetchedHits, hits.Length - i)), seeds);

            Seed seed = seeds[hits[i].Tag];
            ReadState read = _reads[seed.Read];
            long diagonal = hits[i].Position - seed.Offset;
            int reference = _text.ReferenceAt((uint)hits[i].Position), place = read.Find(diagonal, seed.IsReverse, reference);
            if (place < 0 && GaplessScorer.TryScore(_text, read, diagonal, seed.IsReverse, reference, out Candidate candidate) && read.IsWorthKeeping(candidate))
            {
                GaplessScorer.SetMerit(_text, read, ref candidate);
                read.Insert(~place, candidate);
            }
        }

        foreach (int read in group)
            _reads[read].Prune();
    }

    [MethodImpl(Hot.Kernel)]
    private void Prefetch(ReadOnlySpan<LocatedRow> hits, ReadOnlySpan<Seed> seeds)
    {
        ulong* planes = _text.Planes;
        foreach (LocatedRow hit in hits)
        {
            long start = hit.Position - seeds[hit.Tag].Offset;
            ulong* words = planes + 2 * ((start & ~(start >> 63)) >> 6);
            Hot.Prefetch(words);
            Hot.Prefetch(words + 7);
        }
    }

    [MethodImpl(Hot.Kernel)]
    private void Extend(in SearchRound round, CancellationToken cancellation)
    {
        foreach (int read in _open)
            _extender.Queue(_reads[read], round.Extensions);
        _extender.Run(cancellation);
    }

    [MethodImpl(Hot.Kernel)]
    private void Rescue(in SearchRound round, InsertSize insert, CancellationToken cancellation)
    {
        for (int i = 0; i < _open.Count; i += 2)
        {
            cancellation.ThrowIfCancellationRequested();
            ReadState first = _reads[_open[i]], second = _reads[_open[i + 1]];
            float total = Pairing.Weigh(first, second, insert);
            RescueMate(first, second, total, round, insert);
            RescueMate(second, first, total, round, insert);
        }
    }

    /// <summary>Looks for the mate beside those places of the read where an unseen mate could rival the best pair.</summary>
    [MethodImpl(Hot.Kernel)]
    private void RescueMate(ReadState read, ReadState mate, float bestTotal, in SearchRound round, InsertSize insert)
    {
        Span<Candidate> candidates = read.Candidates;
        _anchors.Clear(round.Rescues);
        for (int i = 0; i < candidates.Length; i++)
        {
            if (!candidates[i].IsAnchored && !candidates[i].IsDuplicate && candidates[i].Score + mate.UnseenScore > bestTotal - Scores.Settling)
                _anchors.Offer(read, i, candidates[i].Score);
        }

        for (int i = 0; i < _anchors.Count; i++)
        {
            long diagonal = candidates[_anchors[i]].Diagonal, side = candidates[_anchors[i]].IsReverse ? -1 : 1;
            _text.Prefetch(Math.Clamp(diagonal + side * 256, 0, _text.Length));
            _text.Prefetch(Math.Clamp(diagonal + side * 512, 0, _text.Length));
        }

        for (int i = 0; i < _anchors.Count; i++)
        {
            candidates[_anchors[i]].IsAnchored = true;
            _rescuer.Rescue(candidates[_anchors[i]], read.Length, mate, insert);
        }
    }

    /// <summary>Places every open read as well as it can be now, and keeps open those that another round could change.</summary>
    [MethodImpl(Hot.Kernel)]
    private void Decide(InsertSize? insert)
    {
        _seeded.Clear();
        int kept = 0, step = insert is null ? 1 : 2;
        for (int i = 0; i < _open.Count; i += step)
        {
            int first = _open[i];
            if (insert is null ? DecideSingle(_reads[first]) : DecidePair(_reads[first], _reads[first + 1], insert))
                continue;
            for (int read = first; read < first + step; read++)
            {
                _open[kept++] = read;
                if (_reads[read].BestScore - _reads[read].UnseenScore < Scores.Settling)
                    _seeded.Add(read);
            }
        }

        CollectionsMarshal.SetCount(_open, kept);
    }

    /// <summary>True if the read is settled.</summary>
    [MethodImpl(Hot.Kernel)]
    private bool DecideSingle(ReadState read)
    {
        foreach (ref Candidate candidate in read.Candidates)
            candidate.Total = candidate.Merit;
        Placement.Choose(read);
        bool isSettled = Placement.IsSettled(read, read.UnseenScore);
        read.MappingQuality = Placement.Quality(read, Math.Max(_chanceScore, Placement.LikelyUnseenScore(read)));
        Placement.RequireScore(read, Scores.Least(read.Length));
        return isSettled;
    }

    [MethodImpl(Hot.Kernel)]
    private bool DecidePair(ReadState first, ReadState second, InsertSize insert)
    {
        Pairing.Weigh(first, second, insert);
        Pairing.Choose(first, second, insert);
        bool isSettled = Placement.IsSettled(first, Pairing.UnseenTotal(first, first.UnseenScore, second, second.UnseenScore))
            && Placement.IsSettled(second, Pairing.UnseenTotal(second, second.UnseenScore, first, first.UnseenScore));

        float firstUnseen = Placement.LikelyUnseenScore(first), secondUnseen = Placement.LikelyUnseenScore(second);
        first.MappingQuality = Placement.Quality(first, Pairing.UnseenTotal(first, Math.Max(_chanceScore, firstUnseen), second, secondUnseen));
        second.MappingQuality = Placement.Quality(second, Pairing.UnseenTotal(second, Math.Max(_chanceScore, secondUnseen), first, firstUnseen));

        bool isProper = Pairing.IsProper(first, second, insert);
        Placement.RequireScore(first, isProper ? Scores.LeastBesideMate : Scores.Least(first.Length));
        Placement.RequireScore(second, isProper ? Scores.LeastBesideMate : Scores.Least(second.Length));
        return isSettled;
    }
}
