using System.Numerics;
using System.Runtime.CompilerServices;
using SeqTools.Indexing;
using SeqTools.Primitives;

namespace SeqTools.Search;

/// <summary>
/// Walks the search schemes of a whole group of probes. The open nodes form one stack, from whose top a wave is taken
/// and expanded with prefetch: depth first, so that memory stays small, yet hundreds at a time.
/// </summary>
internal abstract unsafe class SchemeSeeder
{
    private protected ScratchList<Node> Stack { get; } = new();

    public static SchemeSeeder For(FmIndex index, QueryGroup group, CandidateVerifier verifier, LeafCounter leaves, Action checkpoint) =>
        index.Text.IsNucleotide
            ? new SchemeSeeder<DnaRankTable>(index, new(index.Forward), new(index.Reverse), group, verifier, leaves, checkpoint)
            : new SchemeSeeder<GeneralRankTable>(index, new(index.Forward), new(index.Reverse), group, verifier, leaves, checkpoint);

    public void Add(int probe, SeedPlan plan, uint allRows)
    {
        foreach (SchemeStep[] steps in plan.Searches)
            Stack.Add(new Node { Step = (SchemeStep*)Unsafe.AsPointer(ref steps[0]), Count = allRows, Probe = (ushort)probe });
    }

    public abstract void Run(bool gaps);

    /// <summary>A string that has been matched so far, with the step that comes next.</summary>
    private protected struct Node
    {
        public SchemeStep* Step;

        /// <summary>The first row in the forward table, and in the reverse one.</summary>
        public fixed uint Rows[2];

        public uint Count;
        public ushort Probe;

        /// <summary>| holds a break 1 | last gap 2 | errors 3 |</summary>
        public byte State;

        /// <summary>The query's letter at the step, while the node is in a wave.</summary>
        public byte Code;
    }
}

internal sealed unsafe class SchemeSeeder<TTable>(
    FmIndex index, TTable forward, TTable reverse, QueryGroup group, CandidateVerifier verifier, LeafCounter leaves, Action checkpoint) : SchemeSeeder
    where TTable : struct, IRankTable
{
    private const int WaveSize = 256;
    private const int Open = 0, Exact = 1, Unique = 3, Finished = 2, Kinds = 4;
    private const int PlainSets = 1 << 1 | 1 << 2 | 1 << 4 | 1 << 8;
    private const int ErrorBits = 7, AfterInsertion = 8, AfterDeletion = 16, HoldsBreak = 32;

    private readonly TTable[] _tables = [forward, reverse];

    private static bool AreSets => typeof(TTable) == typeof(DnaRankTable);

    [MethodImpl(Hot.Kernel)]
    public override void Run(bool gaps)
    {
        int symbols = _tables[0].SymbolCount;
        uint* ranks = stackalloc uint[2 * symbols];
        Node* wave = stackalloc Node[WaveSize];
        Node** kinds = stackalloc Node*[Kinds * WaveSize];
        int* counts = stackalloc int[Kinds];
        while (Stack.Count > 0)
        {
            checkpoint();
            int count = Math.Min(WaveSize, Stack.Count);
            Stack.Span[^count..].CopyTo(new Span<Node>(wave, count));
            Stack.Count -= count;
            Prefetch(wave, count);
            Classify(wave, count, gaps ? 1 : 0, kinds, counts);

            Node* top = Stack.Reserve(count * (2 * symbols + 1) + 1);
            top = Follow(kinds + Unique * WaveSize, counts[Unique], ranks, top);
            top = MatchBases(kinds + Exact * WaveSize, counts[Exact], ranks, top);
            for (int i = 0; i < counts[Open]; i++)
                top = Branch(kinds[Open * WaveSize + i], gaps, ranks, top);
            Stack.Count = (int)(top - Stack.Items);
            for (int i = 0; i < counts[Finished]; i++)
                Finish(kinds[Finished * WaveSize + i]);
        }
    }

    [MethodImpl(Hot.Kernel | MethodImplOptions.NoInlining)]
    private void Prefetch(Node* wave, int count)
    {
        ref TTable tables = ref _tables[0];
        for (Node* node = wave, end = wave + count; node < end; node++)
        {
            nint side = node->Step->Rightwards;
            ref TTable table = ref Unsafe.Add(ref tables, side);
            table.Prefetch(node->Rows[side]);
            table.Prefetch(node->Rows[side] + node->Count);
        }
    }

    /// <summary>Sorts the nodes into lists that each have a loop of their own, since a branch among them could not be predicted.</summary>
    [MethodImpl(Hot.Kernel | MethodImplOptions.NoInlining)]
    private void Classify(Node* wave, int count, int gaps, Node** kinds, int* counts)
    {
        Probe* probes = group.Probes;
        new Span<int>(counts, Kinds).Clear();
        for (Node* node = wave, end = wave + count; node < end; node++)
        {
            SchemeStep* step = node->Step;
            Probe* probe = probes + node->Probe;
            if (--probe->Credit < 0)
                continue;
            int code = node->Code = probe->Codes[step->Position], mayErr = (node->State & ErrorBits) < step->Most ? 1 : 0;
            int isExact = AreSets ? PlainSets >> code & (mayErr ^ 1) : 0, isUnique = (node->Count == 1 ? 1 : 0) & (mayErr & gaps ^ 1);
            int isFinished = node->Count <= step->VerifyRows ? 1 : 0;
            int kind = (isExact * Exact | isUnique * Unique) & isFinished - 1 | isFinished * Finished;
            kinds[kind * WaveSize + counts[kind]++] = node;
        }
    }

    /// <summary>A string that occurs once has one way to go on.</summary>
    [MethodImpl(Hot.Kernel | MethodImplOptions.NoInlining)]
    private Node* Follow(Node** nodes, int count, uint* ranks, Node* top)
    {
        ref TTable tables = ref _tables[0];
        for (Node** next = nodes, end = nodes + count; next < end; next++)
        {
            Node* node = *next;
            nint side = node->Step->Rightwards;
            ref TTable table = ref Unsafe.Add(ref tables, side);
            int symbol = table.SymbolAt(node->Rows[side]);
            if (symbol == 0)
            {
                top = Branch(node, gaps: false, ranks, top);
                continue;
            }

            *top = *node;
            top->Rows[side] = table.Step(symbol, node->Rows[side]);
            top = Push(node, Matches(node, symbol), top);
        }

        return top;
    }

    /// <summary>With no error left, only the query's base can follow.</summary>
    [MethodImpl(Hot.Kernel | MethodImplOptions.NoInlining)]
    private Node* MatchBases(Node** nodes, int count, uint* above, Node* top)
    {
        ref TTable tables = ref _tables[0];
        uint* below = above + DnaRankTable.Symbols;
        for (Node** next = nodes, end = nodes + count; next < end; next++)
        {
            Node* node = *next;
            nint side = node->Step->Rightwards;
            ref TTable table = ref Unsafe.Add(ref tables, side);
            int symbol = BitOperations.TrailingZeroCount(node->Code) + 1;
            table.RankAll(node->Rows[side], above);
            table.RankAll(node->Rows[side] + node->Count, below);
            uint rows = below[symbol] - above[symbol];
            uint larger = (below[4] - above[4] & (uint)(symbol - 4 >> 31)) + (below[3] - above[3] & (uint)(symbol - 3 >> 31)) + (below[2] - above[2] & (uint)(symbol - 2 >> 31));
            top->Rows[side] = table.FirstRows[symbol] + above[symbol];
            top->Rows[side ^ 1] = node->Rows[side ^ 1] + node->Count - larger - rows;
            top->Count = rows;
            top->Probe = node->Probe;
            top->Step = node->Step + 1;
            top->State = (byte)(node->State & (ErrorBits | HoldsBreak));
            top += rows != 0 ? 1 : 0;
        }

        return top;
    }

    [MethodImpl(Hot.Kernel | MethodImplOptions.NoInlining)]
    private Node* Branch(Node* node, bool gaps, uint* above, Node* top)
    {
        SchemeStep* step = node->Step;
        int side = step->Rightwards;
        ref TTable table = ref _tables[side];
        gaps &= (node->State & ErrorBits) < step->Most;
        uint* below = above + table.SymbolCount;
        table.RankAll(node->Rows[side], above);
        table.RankAll(node->Rows[side] + node->Count, below);

        // An insertion beside a deletion is a substitution that costs two, and no seed needs to start with a deletion.
        bool mayDelete = gaps && step->Leftmost != int.MaxValue && !(step->Continues && (node->State & AfterInsertion) != 0);
        int afterError = (node->State & (ErrorBits | HoldsBreak)) + 1;

        // The other table's rows are counted down from the range's end, past the row of the whole text.
        uint other = node->Rows[side ^ 1] + node->Count;
        for (int symbol = table.SymbolCount - 1; symbol >= 0; symbol--)
        {
            uint rows = below[symbol] - above[symbol];
            if (rows == 0)
                continue;
            int matches = Matches(node, symbol), holdsBreak = symbol == 0 ? HoldsBreak : 0;
            top->Rows[side] = table.FirstRows[symbol] + above[symbol];
            top->Rows[side ^ 1] = other -= rows;
            top->Count = rows;
            top->Probe = node->Probe;

            // To delete a letter that matches is never better than to match it.
            if (mayDelete && matches == 0)
            {
                top[1] = top[0];
                top->Step = step;
                top++->State = (byte)(afterError | holdsBreak | AfterDeletion);
            }

            top = Push(node, matches, top, holdsBreak);
        }

        if (gaps && (node->State & AfterDeletion) == 0)
        {
            *top = *node;
            top->Step++;
            top++->State = (byte)(afterError | AfterInsertion);
        }

        return top;
    }

    /// <summary>Completes a child whose rows are written, and keeps it if its errors are within the step's bounds.</summary>
    [MethodImpl(Hot.Inline)]
    private static Node* Push(Node* node, int matches, Node* top, int holdsBreak = 0)
    {
        SchemeStep* step = node->Step;
        int state = (node->State & (ErrorBits | HoldsBreak)) + (matches ^ 1) | holdsBreak;
        top->Step = step + 1;
        top->State = (byte)state;
        return top + ((uint)((state & ErrorBits) - step->Fewest) <= (uint)(step->Most - step->Fewest) ? 1 : 0);
    }

    /// <summary>1 or 0. Among nucleotides a query letter wants a set of symbols, otherwise one.</summary>
    [MethodImpl(Hot.Inline)]
    private int Matches(Node* node, int symbol) => AreSets ? node->Code << 1 >> symbol & 1 : symbol != 0 && symbol == index.Text.SymbolOf(node->Code) ? 1 : 0;

    [MethodImpl(Hot.Inline)]
    private void Finish(Node* node)
    {
        if (group.Probes[node->Probe].CountsLeaves && (node->State & HoldsBreak) == 0)
            leaves.Add(node->Probe, node->Rows[0], node->Count, node->State & ErrorBits);
        else
            verifier.Add(node->Probe, node->Rows[0], node->Count, node->Step->Leftmost);
    }
}
