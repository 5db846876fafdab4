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
    }
}

internal sealed unsafe class SchemeSeeder<TTable>(
    FmIndex index, TTable forward, TTable reverse, QueryGroup group, CandidateVerifier verifier, LeafCounter leaves, Action checkpoint) : SchemeSeeder
    where TTable : struct, IRankTable
{
    private const int WaveSize = 512;
    private const int ErrorBits = 7, AfterInsertion = 8, AfterDeletion = 16, HoldsBreak = 32;

    private readonly ScratchList<Node> _wave = new();
    private readonly TTable[] _tables = [forward, reverse];

    private static bool AreSets => typeof(TTable) == typeof(DnaRankTable);

    public override void Run(bool gaps)
    {
        while (Stack.Count > 0)
        {
            checkpoint();
            int count = Math.Min(WaveSize, Stack.Count);
            Stack.Span[^count..].CopyTo(new Span<Node>(_wave.Reserve(count), count));
            Stack.Count -= count;
            Expand(_wave.Items, count, gaps);
        }
    }

    [MethodImpl(Hot.Kernel)]
    private void Expand(Node* wave, int count, bool gaps)
    {
        ref TTable tables = ref _tables[0];
        Probe* probes = group.Probes;
        uint* ranks = stackalloc uint[2 * tables.SymbolCount];
        Node* top = Stack.Reserve(count * (2 * tables.SymbolCount + 1) + 1);
        for (int i = 0, fetched = 0; i < count; i++)
        {
            for (int stop = Hot.BurstEnd(i, fetched, count); fetched < stop; fetched++)
            {
                Node* coming = wave + fetched;
                int way = coming->Step->Rightwards;
                Unsafe.Add(ref tables, way).Prefetch(coming->Rows[way]);
                Unsafe.Add(ref tables, way).Prefetch(coming->Rows[way] + coming->Count);
            }

            Node* node = wave + i;
            SchemeStep* step = node->Step;
            Probe* probe = probes + node->Probe;
            if (--probe->Credit < 0)
                continue;
            if (node->Count <= step->VerifyRows)
            {
                Finish(node, probe);
                continue;
            }

            ref TTable table = ref Unsafe.Add(ref tables, step->Rightwards);
            int wanted = AreSets ? probe->Codes[step->Position] << 1 : index.Text.SymbolOf(probe->Codes[step->Position]), symbol;
            bool mayErr = (node->State & ErrorBits) < step->Most;
            if (node->Count == 1 && !(gaps && mayErr) && (symbol = table.SymbolAt(node->Rows[step->Rightwards])) != 0)
                top = Follow(node, ref table, symbol, Matches(wanted, symbol), top);
            else if (!mayErr && AreSets && BitOperations.IsPow2(wanted))
                top = MatchBase(node, ref table, BitOperations.TrailingZeroCount(wanted), ranks, top);
            else
                top = Branch(node, ref table, wanted, gaps && mayErr, ranks, top);
        }

        Stack.Count = (int)(top - Stack.Items);
    }

    /// <summary>A string that occurs once has one way to go on.</summary>
    [MethodImpl(Hot.Inline)]
    private static Node* Follow(Node* node, ref TTable table, int symbol, int matches, Node* top)
    {
        int side = node->Step->Rightwards;
        *top = *node;
        top->Rows[side] = table.Step(symbol, node->Rows[side]);
        return Push(node, matches, top);
    }

    /// <summary>With no error left, only the query's base can follow.</summary>
    [MethodImpl(Hot.Inline)]
    private static Node* MatchBase(Node* node, ref TTable table, int symbol, uint* above, Node* top)
    {
        int side = node->Step->Rightwards;
        uint* below = above + DnaRankTable.Symbols;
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
        return top + (rows != 0 ? 1 : 0);
    }

    [MethodImpl(Hot.Kernel | MethodImplOptions.NoInlining)]
    private static Node* Branch(Node* node, ref TTable table, int wanted, bool gaps, uint* above, Node* top)
    {
        SchemeStep* step = node->Step;
        int side = step->Rightwards;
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
            int matches = Matches(wanted, symbol), holdsBreak = symbol == 0 ? HoldsBreak : 0;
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
    private static int Matches(int wanted, int symbol) => AreSets ? wanted >> symbol & 1 : symbol == wanted && symbol != 0 ? 1 : 0;

    [MethodImpl(Hot.Inline)]
    private void Finish(Node* node, Probe* probe)
    {
        if (probe->CountsLeaves && (node->State & HoldsBreak) == 0)
            leaves.Add(node->Probe, node->Rows[0], node->Count, node->State & ErrorBits);
        else
            verifier.Add(node->Probe, node->Rows[0], node->Count, node->Step->Leftmost);
    }
}
