using System.Runtime.CompilerServices;
using SeqTools.Indexing;
using SeqTools.Primitives;

namespace SeqTools.Search;

/// <summary>
/// Walks the search schemes of a whole group of probes. The open nodes form one stack, from whose top a wave is taken
/// and expanded with prefetch: depth first, so that memory stays small, yet hundreds at a time.
/// </summary>
internal sealed unsafe class SchemeSeeder(FmIndex index, QueryGroup group, CandidateVerifier verifier, LeafCounter leaves, Action checkpoint)
{
    private const int WaveSize = 256;

    // The kinds of node. Each has a loop of its own, since a branch among them could not be predicted.
    private const int Open = 0, Exact = 1, Finished = 2, Unique = 3, Kinds = 4;

    private const int PlainSets = 1 << 1 | 1 << 2 | 1 << 4 | 1 << 8;

    private readonly ScratchList<SchemeNode> _stack = new();

    public void Add(int probe, SeedPlan plan)
    {
        foreach (SchemeStep[] steps in plan.Searches)
            _stack.Add(new SchemeNode { Step = (SchemeStep*)Unsafe.AsPointer(ref steps[0]), Count = index.Text.Length, Probe = (ushort)probe });
    }

    public void Run(bool gaps)
    {
        if (_stack.Count == 0)
            return;
        if (index.Text.IsNucleotide)
            Run<DnaRankTable>([new(index.Forward), new(index.Reverse)], gaps);
        else
            Run<GeneralRankTable>([new(index.Forward), new(index.Reverse)], gaps);
    }

    [MethodImpl(Hot.Kernel)]
    private void Run<TTable>(Span<TTable> tables, bool gaps)
        where TTable : unmanaged, IRankTable
    {
        int symbols = tables[0].SymbolCount;
        uint* ranks = stackalloc uint[2 * symbols];
        SchemeNode* wave = stackalloc SchemeNode[WaveSize];
        SchemeNode** kinds = stackalloc SchemeNode*[Kinds * WaveSize];
        int* counts = stackalloc int[Kinds];
        nint* lines = stackalloc nint[2 * WaveSize];
        TTable* pair = stackalloc TTable[] { tables[0], tables[1] };
        var expander = new SchemeExpander<TTable>(pair, ranks, index.Text);
        while (_stack.Count > 0)
        {
            checkpoint();
            int count = Math.Min(WaveSize, _stack.Count);
            _stack.Span[^count..].CopyTo(new Span<SchemeNode>(wave, count));
            _stack.Count -= count;
            Classify(pair, wave, count, gaps ? 1 : 0, kinds, counts, lines);

            SchemeNode* top = _stack.Reserve(count * (2 * symbols + 1) + 1);
            top = expander.Follow(kinds + Unique * WaveSize, counts[Unique], top);
            top = expander.MatchBases(kinds + Exact * WaveSize, counts[Exact], top);
            top = expander.Branch(kinds + Open * WaveSize, counts[Open], gaps, top);
            _stack.Count = (int)(top - _stack.Items);
            for (int i = 0; i < counts[Finished]; i++)
                Finish(kinds[Finished * WaveSize + i]);
        }
    }

    /// <summary>Sorts the nodes by kind, and prefetches their cache lines in one <see cref="Hot.Burst"/>.</summary>
    [MethodImpl(Hot.Kernel | MethodImplOptions.NoInlining)]
    private void Classify<TTable>(TTable* tables, SchemeNode* wave, int count, int gaps, SchemeNode** kinds, int* counts, nint* lines)
        where TTable : unmanaged, IRankTable
    {
        Probe* probes = group.Probes;
        int plainSets = index.Text.IsNucleotide ? PlainSets : 0;
        nint* line = lines;
        new Span<int>(counts, Kinds).Clear();
        for (SchemeNode* node = wave, end = wave + count; node < end; node++)
        {
            SchemeStep* step = node->Step;
            nint side = step->Rightwards;
            if (typeof(TTable) == typeof(DnaRankTable))
            {
                var table = (DnaRankTable*)(tables + side);
                nint first = line[0] = table->LineOf(node->Rows[side]), last = line[1] = table->LineOf(node->Rows[side] + node->Count);
                line += 1 + (first != last ? 1 : 0);
            }
            else
            {
                tables[side].Prefetch(node->Rows[side]);
                tables[side].Prefetch(node->Rows[side] + node->Count);
            }

            Probe* probe = probes + node->Probe;
            if (--probe->Credit < 0)
                continue;
            int code = node->Code = probe->Codes[step->Position], mayErr = node->Errors < step->Most ? 1 : 0;
            int isExact = plainSets >> code & (mayErr ^ 1), isUnique = (node->Count == 1 ? 1 : 0) & (mayErr & gaps ^ 1);
            int isFinished = node->Count <= step->VerifyRows ? 1 : 0;
            nint kind = (isExact * Exact | isUnique * Unique) & isFinished - 1 | isFinished * Finished;
            kinds[kind * WaveSize + counts[kind]++] = node;
        }

        for (; lines < line; lines++)
            Hot.Prefetch((void*)*lines);
    }

    [MethodImpl(Hot.Inline)]
    private void Finish(SchemeNode* node)
    {
        if (group.Probes[node->Probe].CountsLeaves && (node->State & SchemeNode.HoldsBreak) == 0)
            leaves.Add(node->Probe, node->Rows[0], node->Count, node->Errors);
        else
            verifier.Add(node->Probe, node->Rows[0], node->Count, node->Step->Leftmost);
    }
}
