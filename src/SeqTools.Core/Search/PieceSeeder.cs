using System.Numerics;
using System.Runtime.CompilerServices;
using SeqTools.Indexing;
using SeqTools.Primitives;

namespace SeqTools.Search;

/// <summary>
/// The seeder of reads: exact pieces of plain bases. Each starts in the k-mer table, and all then take one step
/// back in each round, so that a piece's next cache lines arrive while the others work.
/// </summary>
internal sealed unsafe class PieceSeeder(FmIndex index, CandidateVerifier verifier)
{
    private readonly ScratchList<Piece> _active = new(), _done = new();

    [MethodImpl(Hot.Kernel)]
    public void Add(int probe, byte* codes, SeedPlan plan)
    {
        KmerTable kmers = index.Kmers;
        foreach (SchemeStep[] steps in plan.Searches)
        {
            var step = (SchemeStep*)Unsafe.AsPointer(ref steps[0]);
            if (steps.Length <= kmers.Length)
            {
                _active.Add(new Piece(step, codes, 0, index.Text.Length, probe));
                continue;
            }

            uint code = CodeBefore(codes + step->Position + 1) & (uint)(kmers.Count - 1);
            kmers.Prefetch(code);
            _active.Add(new Piece(step + kmers.Length, codes, code, 0, probe));
        }
    }

    [MethodImpl(Hot.Kernel)]
    public void Run()
    {
        var table = new DnaRankTable(index.Forward);
        KmerTable kmers = index.Kmers;
        Piece* first = _active.Items, end = first + _active.Count, done = _done.Reserve(_active.Count + 1);
        for (Piece* piece = first; piece < end; piece++)
        {
            if (piece->End == 0)
            {
                RowRange range = kmers[piece->Start];
                (piece->Start, piece->End) = (range.Forward, range.Forward + range.Count);
            }

            table.Prefetch(piece->Start);
            table.Prefetch(piece->End);
        }

        while (end > first)
        {
            Piece* kept = first;
            for (Piece* piece = first; piece < end; piece++)
            {
                SchemeStep* step = piece->Step;
                uint start = piece->Start, stop = piece->End;
                int goesOn = stop - start > step->VerifyRows ? 1 : 0;
                *done = *piece;
                done += (goesOn ^ 1) & (stop != start ? 1 : 0);

                // A piece that has ended takes a step in vain, which is cheaper than a branch.
                int symbol = BitOperations.TrailingZeroCount(piece->Codes[step->Position]) + 1;
                start = table.FirstRows[symbol] + table.RankBase(symbol, start);
                stop = table.FirstRows[symbol] + table.RankBase(symbol, stop);
                table.Prefetch(start & (uint)-goesOn);
                table.Prefetch(stop & (uint)-goesOn);
                *kept = new Piece(step + 1, piece->Codes, start, stop, piece->Probe);
                kept += goesOn & (stop != start ? 1 : 0);
            }

            end = kept;
        }

        _active.Count = 0;
        for (Piece* piece = _done.Items; piece < done; piece++)
            verifier.Add(piece->Probe, piece->Start, piece->End - piece->Start, piece->Step->Leftmost);
    }

    /// <summary>The k-mer code of the twelve base sets before this place.</summary>
    [MethodImpl(Hot.Inline)]
    private static uint CodeBefore(byte* sets) => CodeOfFour(sets - 12) << 16 | CodeOfFour(sets - 8) << 8 | CodeOfFour(sets - 4);

    /// <summary>The sets 1, 2, 4, 8 become 0 to 3, and the product gathers them in its top byte, the first highest.</summary>
    [MethodImpl(Hot.Inline)]
    private static uint CodeOfFour(byte* sets)
    {
        uint four = Unsafe.ReadUnaligned<uint>(sets);
        return ((four >> 1 & 0x07070707) - (four >> 3 & 0x01010101) & 0x03030303) * 0x40100401 >> 24;
    }

    /// <summary>While <see cref="End"/> is 0, <see cref="Start"/> is the code of a k-mer that is being fetched.</summary>
    private struct Piece(SchemeStep* step, byte* codes, uint start, uint end, int probe)
    {
        public readonly SchemeStep* Step = step;
        public readonly byte* Codes = codes;
        public readonly int Probe = probe;
        public uint Start = start, End = end;
    }
}
