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
    private const int WaveSize = 512, Ahead = 16;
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
        TTable[] tables = _tables;
        Probe* probes = group.Probes;
        int symbols = tables[0].SymbolCount;
        uint* above = stackalloc uint[2 * symbols];
        uint* below = above + symbols;
        Node* top = Stack.Reserve(count * (2 * symbols + 1) + 1);
        for (int i = -Ahead; i < count; i++)
        {
            if (i + Ahead < count)
            {
                Node* coming = wave + i + Ahead;
                int way = coming->Step->Rightwards;
                tables[way].Prefetch(coming->Rows[way]);
                tables[way].Prefetch(coming->Rows[way] + coming->Count);
            }

            if (i < 0)
                continue;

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

            int side = step->Rightwards, state = node->State, errors = state & ErrorBits;
            int wanted = AreSets ? probe->Codes[step->Position] << 1 : index.Text.SymbolOf(probe->Codes[step->Position]);
            ref TTable table = ref tables[side];
            table.RankAll(node->Rows[side], above);
            table.RankAll(node->Rows[side] + node->Count, below);

            int mayErr = errors < step->Most ? 1 : 0;
            int keepMatch = errors >= step->Fewest ? 1 : 0, keepMismatch = mayErr & (errors + 1 >= step->Fewest ? 1 : 0);
            int lastGap = step->Continues ? state : 0;
            bool mayDelete = gaps && mayErr != 0 && step->Leftmost != int.MaxValue && (lastGap & AfterInsertion) == 0;
            state &= ErrorBits | HoldsBreak;

            // The other table's rows are counted down from the range's end, past the row of the whole text.
            uint other = node->Rows[side ^ 1] + node->Count;
            for (int symbol = symbols - 1; symbol >= 0; symbol--)
            {
                uint rows = below[symbol] - above[symbol];
                int matches = AreSets ? wanted >> symbol & 1 : symbol == wanted && symbol != 0 ? 1 : 0, exists = rows != 0 ? 1 : 0;
                top->Step = step + 1;
                top->Rows[side] = table.FirstRows[symbol] + above[symbol];
                top->Rows[side ^ 1] = other -= rows;
                top->Count = rows;
                top->Probe = node->Probe;
                top->State = (byte)(state + (matches ^ 1) | (symbol == 0 ? HoldsBreak : 0));

                // To delete a letter that matches is never better than to match it.
                if (mayDelete && (exists & (matches ^ 1)) != 0)
                {
                    top[1] = top[0];
                    top->Step = step;
                    top++->State |= AfterDeletion;
                }

                top += exists & (matches & keepMatch | (matches ^ 1) & keepMismatch);
            }

            // An insertion beside a deletion is a substitution that costs two.
            if (gaps && mayErr != 0 && (node->State & AfterDeletion) == 0)
            {
                *top = *node;
                top->Step++;
                top++->State = (byte)(state + 1 | AfterInsertion);
            }
        }

        Stack.Count = (int)(top - Stack.Items);
    }

    [MethodImpl(Hot.Inline)]
    private void Finish(Node* node, Probe* probe)
    {
        if (probe->CountsLeaves && (node->State & HoldsBreak) == 0)
            leaves.Add(node->Probe, node->Rows[0], node->Count, node->State & ErrorBits);
        else
            verifier.Add(node->Probe, node->Rows[0], node->Count, node->Step->Leftmost);
    }
}
