using System.Numerics;
using System.Runtime.CompilerServices;
using SeqTools.Indexing;
using SeqTools.Primitives;
using static SeqTools.Search.SchemeNode;

namespace SeqTools.Search;

/// <summary>
/// Makes the children of scheme nodes. Each method writes them from <c>top</c> on and returns the new top. A child is
/// written whether it lives or not, and the top advances only if it does. The other table's rows are counted down
/// from the range's end, which passes the row of the whole text.
/// </summary>
/// <param name="tables">The forward table and the reverse one.</param>
/// <param name="ranks">Room for two ranks of every symbol.</param>
/// <param name="text">The indexed text.</param>
internal readonly unsafe struct SchemeExpander<TTable>(TTable* tables, uint* ranks, IndexedText text)
    where TTable : unmanaged, IRankTable
{
    private const MethodImplOptions Loop = Hot.Kernel | MethodImplOptions.NoInlining;

    private static bool AreBases => typeof(TTable) == typeof(DnaRankTable);

    /// <summary>Nodes of one row, which have one way to go on without a gap.</summary>
    [MethodImpl(Loop)]
    public SchemeNode* Follow(SchemeNode** nodes, int count, SchemeNode* top)
    {
        for (SchemeNode** end = nodes + count; nodes < end; nodes++)
        {
            SchemeNode* node = *nodes;
            nint side = node->Step->Rightwards;
            int symbol = tables[side].SymbolAt(node->Rows[side]);
            if (symbol == 0)
            {
                top = Branch(node, gaps: false, top);
                continue;
            }

            // Most of these die, so here the branch pays.
            int errors = node->Errors + (Matches(node, symbol) ^ 1);
            if (errors > node->Step->Most || errors < node->Step->Fewest)
                continue;
            *top = *node;
            top->Rows[side] = tables[side].Step(symbol, node->Rows[side]);
            top->Step++;
            top++->State = (byte)(node->State & HoldsBreak | errors);
        }

        return top;
    }

    /// <summary>Nodes of nucleotides with no error left, where only the query's base can follow.</summary>
    [MethodImpl(Loop)]
    public SchemeNode* MatchBases(SchemeNode** nodes, int count, SchemeNode* top)
    {
        for (SchemeNode** end = nodes + count; nodes < end; nodes++)
        {
            SchemeNode* node = *nodes;
            nint side = node->Step->Rightwards;
            var table = (DnaRankTable*)(tables + side);
            int symbol = BitOperations.TrailingZeroCount((uint)node->Code) + 1;
            uint row = node->Rows[side];
            uint rows = (row & 63) + node->Count < 64 ? table->CountInHalfLine(symbol, row, node->Count, out uint larger) : CountInLines(table, symbol, row, node->Count, out larger);
            if (rows == 0)
                continue;
            top->Rows[side] = table->FirstRows[symbol] + table->RankBase(symbol, row);
            top->Rows[side ^ 1] = node->Rows[side ^ 1] + node->Count - larger - rows;
            top->Count = rows;
            top->Probe = node->Probe;
            top->Step = node->Step + 1;
            top++->State = (byte)node->Inherited;
        }

        return top;
    }

    /// <summary>Any nodes.</summary>
    [MethodImpl(Loop)]
    public SchemeNode* Branch(SchemeNode** nodes, int count, bool gaps, SchemeNode* top)
    {
        for (SchemeNode** end = nodes + count; nodes < end; nodes++)
            top = AreBases && !gaps ? BranchOnBases(*nodes, top) : Branch(*nodes, gaps && (*nodes)->Errors < (*nodes)->Step->Most, top);
        return top;
    }

    [MethodImpl(Hot.Inline)]
    private uint CountInLines(DnaRankTable* table, int symbol, uint row, uint rows, out uint larger)
    {
        uint* above = ranks, below = above + DnaRankTable.Symbols;
        table->RankAll(row, above);
        table->RankAll(row + rows, below);
        larger = (below[4] - above[4] & (uint)(symbol - 4 >> 31)) + (below[3] - above[3] & (uint)(symbol - 3 >> 31)) + (below[2] - above[2] & (uint)(symbol - 2 >> 31));
        return below[symbol] - above[symbol];
    }

    [MethodImpl(Hot.Inline)]
    private SchemeNode* BranchOnBases(SchemeNode* node, SchemeNode* top)
    {
        SchemeStep* step = node->Step;
        nint side = step->Rightwards;
        uint* above = ranks, below = above + DnaRankTable.Symbols, firstRows = tables[side].FirstRows;
        tables[side].RankAll(node->Rows[side], above);
        tables[side].RankAll(node->Rows[side] + node->Count, below);
        if (below[0] != above[0])
            return Branch(node, gaps: false, top);

        int errors = node->Errors, wanted = node->Code;
        int kept = (errors >= step->Fewest ? wanted : 0) | (errors < step->Most && errors + 1 >= step->Fewest ? ~wanted : 0);
        uint other = node->Rows[side ^ 1] + node->Count;
        for (int code = 3; code >= 0; code--)
        {
            uint rows = below[code + 1] - above[code + 1];
            top->Rows[side] = firstRows[code + 1] + above[code + 1];
            top->Rows[side ^ 1] = other -= rows;
            top->Count = rows;
            top->Probe = node->Probe;
            top->Step = step + 1;
            top->State = (byte)(node->State + (~wanted >> code & 1));
            top += kept >> code & (rows != 0 ? 1 : 0);
        }

        return top;
    }

    [MethodImpl(Loop)]
    private SchemeNode* Branch(SchemeNode* node, bool gaps, SchemeNode* top)
    {
        SchemeStep* step = node->Step;
        nint side = step->Rightwards;
        TTable* table = tables + side;
        uint* above = ranks, below = above + table->SymbolCount;
        table->RankAll(node->Rows[side], above);
        table->RankAll(node->Rows[side] + node->Count, below);

        // An insertion beside a deletion is a substitution that costs two, and no seed needs to start with a deletion.
        bool mayDelete = gaps && step->Leftmost != int.MaxValue && !(step->Continues && (node->State & AfterInsertion) != 0);
        uint other = node->Rows[side ^ 1] + node->Count;
        for (int symbol = table->SymbolCount - 1; symbol >= 0; symbol--)
        {
            uint rows = below[symbol] - above[symbol];
            if (rows == 0)
                continue;
            int matches = Matches(node, symbol), state = node->Inherited + (matches ^ 1) | (symbol == 0 ? HoldsBreak : 0);
            top->Rows[side] = table->FirstRows[symbol] + above[symbol];
            top->Rows[side ^ 1] = other -= rows;
            top->Count = rows;
            top->Probe = node->Probe;

            // To delete a letter that matches is never better than to match it.
            if (mayDelete && matches == 0)
            {
                top[1] = top[0];
                top->Step = step;
                top++->State = (byte)(state | AfterDeletion);
            }

            top->Step = step + 1;
            top->State = (byte)state;
            top += (uint)((state & ErrorBits) - step->Fewest) <= (uint)(step->Most - step->Fewest) ? 1 : 0;
        }

        if (gaps && (node->State & AfterDeletion) == 0)
        {
            *top = *node;
            top->Step++;
            top++->State = (byte)(node->Inherited + 1 | AfterInsertion);
        }

        return top;
    }

    /// <summary>1 or 0.</summary>
    [MethodImpl(Hot.Inline)]
    private int Matches(SchemeNode* node, int symbol) => AreBases ? node->Code << 1 >> symbol & 1 : symbol != 0 && symbol == text.SymbolOf(node->Code) ? 1 : 0;
}
