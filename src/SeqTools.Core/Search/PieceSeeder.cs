using System.Numerics;
using System.Runtime.CompilerServices;
using SeqTools.Indexing;
using SeqTools.Primitives;

namespace SeqTools.Search;

/// <summary>
/// The seeder of reads: exact pieces of plain bases. Each starts in the k-mer table, and all then take one step
/// back in each round, so that their cache misses overlap. A probe whose pieces lie in a repeat is cut anew.
/// </summary>
internal sealed unsafe class PieceSeeder(FmIndex index, QueryGroup group, CandidateVerifier verifier)
{
    private readonly ScratchList<Piece> _active = new(), _done = new();
    private readonly ScratchList<long> _rows = new();
    private readonly RarestPieces _rarest = new(index, verifier);

    [MethodImpl(Hot.Kernel)]
    public void Add(int probe, byte* codes, SeedPlan plan)
    {
        int kmerLength = index.Kmers.Length;
        foreach (SchemeStep[] steps in plan.Searches)
        {
            var step = (SchemeStep*)Unsafe.AsPointer(ref steps[0]);
            _active.Add(steps.Length <= kmerLength
                ? new Piece(step, codes, 0, index.Text.Length, probe)
                : new Piece(step + kmerLength, codes, LetterCodes.KmerBefore(codes + step->Position + 1, kmerLength), 0, probe));
        }
    }

    [MethodImpl(Hot.Kernel)]
    public void Run()
    {
        _done.Count = 0;
        _done.Reserve(_active.Count + 1);
        ReadKmers();
        while (_active.Count > 0)
            StepAll();

        long* rows = _rows.Reserve(group.Count);
        new Span<long>(rows, group.Count).Clear();
        foreach (ref Piece piece in _done.Span)
            rows[piece.Probe] += piece.End - piece.Start;
        for (int probe = 0; probe < group.Count; probe++)
        {
            if (RarestPieces.IsWorthwhile(group.Probes + probe, rows[probe]))
            {
                _rarest.Seed(probe, group.Probes + probe);
                rows[probe] = 0;
            }
        }

        foreach (ref Piece piece in _done.Span)
        {
            if (rows[piece.Probe] > 0)
                verifier.Add(piece.Probe, piece.Start, piece.End - piece.Start, piece.Step->Leftmost);
        }
    }

    [MethodImpl(Hot.Kernel)]
    private void ReadKmers()
    {
        KmerTable kmers = index.Kmers;
        Piece* first = _active.Items, end = first + _active.Count, kept = first, done = _done.Items;
        for (Piece* piece = first; piece < end; piece++)
            kmers.Prefetch(piece->Start);
        for (Piece* piece = first; piece < end; piece++)
        {
            RowRange range = piece->End == 0 ? kmers[piece->Start] : new RowRange(0, 0, piece->End);
            Sort(piece, piece->Step, range.Forward, range.Forward + range.Count, ref kept, ref done);
        }

        _active.Count = (int)(kept - first);
        _done.Count = (int)(done - _done.Items);
    }

    [MethodImpl(Hot.Kernel)]
    private void StepAll()
    {
        var table = new DnaRankTable(index.Forward);
        Piece* first = _active.Items, kept = first, done = _done.Items + _done.Count;
        for (int count = _active.Count, i = 0, fetched = 0; i < count; i++)
        {
            for (int stop = Hot.BurstEnd(i, fetched, count); fetched < stop; fetched++)
            {
                table.Prefetch(first[fetched].Start);
                table.Prefetch(first[fetched].End);
            }

            Piece* piece = first + i;
            int symbol = BitOperations.TrailingZeroCount(piece->Codes[piece->Step->Position]) + 1;
            uint firstRow = table.FirstRows[symbol];
            Sort(piece, piece->Step + 1, firstRow + table.RankBase(symbol, piece->Start), firstRow + table.RankBase(symbol, piece->End), ref kept, ref done);
        }

        _active.Count = (int)(kept - first);
        _done.Count = (int)(done - _done.Items);
    }

    /// <summary>Keeps a piece, finishes it or drops it. Both lists are written and at most one advances, since a branch could not be predicted.</summary>
    [MethodImpl(Hot.Inline)]
    private static void Sort(Piece* piece, SchemeStep* next, uint start, uint end, ref Piece* kept, ref Piece* done)
    {
        *done = *kept = new Piece(next, piece->Codes, start, end, piece->Probe);
        kept += end - start > next->VerifyRows ? 1 : 0;
        done += end - start - 1 < next->VerifyRows ? 1 : 0;
    }

    /// <summary>While <see cref="End"/> is 0, <see cref="Start"/> is the code of its first k-mer.</summary>
    private readonly struct Piece(SchemeStep* step, byte* codes, uint start, uint end, int probe)
    {
        public readonly SchemeStep* Step = step;
        public readonly byte* Codes = codes;
        public readonly uint Start = start, End = end;
        public readonly int Probe = probe;
    }
}
