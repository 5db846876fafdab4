using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Indexing;

/// <summary>
/// Backward search (Ferragina and Manzini 2000, "Opportunistic data structures with applications") of many
/// patterns side by side: each takes one step in turn and prefetches its next, so that none waits for memory.
/// </summary>
internal static unsafe class ExactSearch
{
    private const int Lanes = 32;

    /// <summary>Finds each pattern's rows in the forward table; the ranges' reverse starts are left 0. The caller holds a lease.</summary>
    public static void Find(FmIndex index, ReadOnlySpan<ArraySegment<byte>> patterns, Span<RowRange> ranges)
    {
        if (index.Text.IsNucleotide)
            Find(index, new DnaRankTable(index.Forward), patterns, ranges);
        else
            Find(index, new GeneralRankTable(index.Forward), patterns, ranges);
    }

    [MethodImpl(Hot.Kernel)]
    private static void Find<TTable>(FmIndex index, TTable table, ReadOnlySpan<ArraySegment<byte>> patterns, Span<RowRange> ranges)
        where TTable : struct, IRankTable
    {
        IndexedText text = index.Text;
        Lane* lanes = stackalloc Lane[Lanes];
        int active = 0, next = 0;
        while (active > 0 || next < patterns.Length)
        {
            for (; active < Lanes && next < patterns.Length; next++)
            {
                lanes[active] = Begin(index, patterns[next], next);
                table.Prefetch(lanes[active++].Start);
            }

            for (Lane* lane = lanes + active - 1; lane >= lanes; lane--)
            {
                if (lane->Left > 0 && lane->Start != lane->End)
                {
                    int symbol = text.SymbolOf(patterns[lane->Pattern].AsSpan()[--lane->Left]);
                    if (symbol != 0)
                    {
                        table.Prefetch(lane->Start = table.Step(symbol, lane->Start));
                        table.Prefetch(lane->End = table.Step(symbol, lane->End));
                        continue;
                    }

                    lane->End = lane->Start;
                }

                ranges[lane->Pattern] = new RowRange(lane->Start, 0, lane->End - lane->Start);
                *lane = lanes[--active];
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private static Lane Begin(FmIndex index, ReadOnlySpan<byte> pattern, int number)
    {
        RowRange range = pattern.IsEmpty ? default : index.AllRows;
        int left = pattern.Length;
        if (left > 0 && left >= index.Kmers.Length)
        {
            left -= index.Kmers.Length;
            int code = 0;
            foreach (byte letter in pattern[left..])
                code = code << 2 | index.Text.SymbolOf(letter) - 1; // A break makes the code negative for good.
            range = code < 0 ? default : index.Kmers[(uint)code];
        }

        return new Lane { Start = range.Forward, End = range.Forward + range.Count, Pattern = number, Left = left };
    }

    private struct Lane
    {
        public uint Start;
        public uint End;
        public int Pattern;
        public int Left;
    }
}
