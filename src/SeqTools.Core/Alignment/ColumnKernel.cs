using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Alignment;

/// <summary>
/// Gotoh's recurrence for one pair in each lane, four columns at a time, so that a cell's neighbours stay in
/// registers (Rognes 2011, SWIPE). The time is rows × columns for a whole vector of pairs.
/// Local scores saturate, with the type's least value for zero, which makes the floor free. Other scores are
/// raised by (row + column) × extend, which makes extending a gap free. In bytes they would overflow, so there
/// each is held as its difference from the cell diagonally before it (Suzuki and Kasahara 2018).
/// </summary>
internal unsafe struct ColumnKernel<TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged
{
    public const int Columns = 4;

    /// <summary>The penalty of a gap's first letter, and of each further one.</summary>
    public TLanes First, Further;

    public TLanes Match, Mismatch;

    /// <summary>The best local score so far.</summary>
    public TLanes Best;

    public int Rows;

    /// <summary>For each row, the score in the column before these, and the best score of a gap that leads into them.</summary>
    public TLanes* Edge;

    /// <summary>Row 0, from the column before these.</summary>
    public TLanes* Top;

    /// <summary>The codes of these columns and of all rows, where each lane has a reference of its own.</summary>
    public TLanes* QueryCodes, ReferenceCodes;

    /// <summary>Where the lanes share a reference: these columns' scores for each code, and the code of each row.</summary>
    public TLanes* Profile;

    public byte* SharedCodes;

    /// <summary>Where to keep the scores, row by row, or null.</summary>
    public TLanes* Cells;

    /// <summary>The best local score of each row so far; it is kept with the cells.</summary>
    public TLanes* RowBest;

    [MethodImpl(Hot.Inline)]
    public void Fill(bool local)
    {
        if (local)
            Fill<Yes>();
        else if (sizeof(T) > 1)
            Fill<No>();
        else if (SharedCodes != null)
            FillDifferences<Yes>();
        else
            FillDifferences<No>();
    }

    [MethodImpl(Hot.Inline)]
    private static TLanes Add<TLocal>(TLanes a, TLanes b) => typeof(TLocal) == typeof(Yes) ? TLanes.AddSaturate(a, b) : a + b;

    [MethodImpl(Hot.Inline)]
    private static TLanes Subtract<TLocal>(TLanes a, TLanes b) => typeof(TLocal) == typeof(Yes) ? TLanes.SubtractSaturate(a, b) : a - b;

    [MethodImpl(Hot.Inline)]
    private static TLanes Cell<TLocal>(TLanes diagonal, ref TLanes down, ref TLanes across, TLanes first, TLanes further)
    {
        TLanes score = TLanes.Max(TLanes.Max(diagonal, down), across);
        TLanes opened = Subtract<TLocal>(score, first);
        down = TLanes.Max(typeof(TLocal) == typeof(Yes) ? TLanes.SubtractSaturate(down, further) : down, opened);
        across = TLanes.Max(typeof(TLocal) == typeof(Yes) ? TLanes.SubtractSaturate(across, further) : across, opened);
        return score;
    }

    /// <summary>What goes to the cell below is restated from the cell to the left, and what goes to the right from the cell above.</summary>
    [MethodImpl(Hot.Inline)]
    private static void Step(TLanes paired, ref TLanes above, ref TLanes down, ref TLanes left, ref TLanes across, TLanes first)
    {
        TLanes score = TLanes.Max(TLanes.Max(paired, down), across), opened = score - first, right = score - above;
        across = TLanes.Max(across, opened) - above;
        down = TLanes.Max(down, opened) - left;
        above = score - left;
        left = right;
    }

    [MethodImpl(Hot.Inline)]
    private void Fill<TLocal>()
    {
        if (SharedCodes != null && Cells != null)
            Fill<TLocal, Yes, Yes>();
        else if (SharedCodes != null)
            Fill<TLocal, Yes, No>();
        else if (Cells != null)
            Fill<TLocal, No, Yes>();
        else
            Fill<TLocal, No, No>();
    }

    [MethodImpl(Hot.Kernel | MethodImplOptions.NoInlining)]
    private void Fill<TLocal, TShared, TKeep>()
    {
        TLanes first = First, further = Further, match = Match, mismatch = Mismatch, best = Best;
        TLanes left = Top[0], h0 = Top[1], h1 = Top[2], h2 = Top[3];
        TLanes down0 = Subtract<TLocal>(h0, first), down1 = Subtract<TLocal>(h1, first), down2 = Subtract<TLocal>(h2, first), down3 = Subtract<TLocal>(Top[4], first);
        TLanes* query = QueryCodes, reference = ReferenceCodes, profile = Profile, cells = Cells, rowBest = RowBest;
        byte* shared = SharedCodes;
        for (TLanes* edge = Edge, end = edge + 2 * Rows; edge < end; edge += 2)
        {
            TLanes h3;
            if (typeof(TShared) == typeof(Yes))
            {
                TLanes* scores = profile + (nuint)(*shared++) * Columns;
                h3 = Add<TLocal>(h2, scores[3]);
                h2 = Add<TLocal>(h1, scores[2]);
                h1 = Add<TLocal>(h0, scores[1]);
                h0 = Add<TLocal>(left, scores[0]);
            }
            else
            {
                TLanes code = *reference++;
                h3 = Add<TLocal>(h2, TLanes.SelectEqual(code, query[3], match, mismatch));
                h2 = Add<TLocal>(h1, TLanes.SelectEqual(code, query[2], match, mismatch));
                h1 = Add<TLocal>(h0, TLanes.SelectEqual(code, query[1], match, mismatch));
                h0 = Add<TLocal>(left, TLanes.SelectEqual(code, query[0], match, mismatch));
            }

            left = edge[0];
            TLanes across = edge[1];
            h0 = Cell<TLocal>(h0, ref down0, ref across, first, further);
            h1 = Cell<TLocal>(h1, ref down1, ref across, first, further);
            h2 = Cell<TLocal>(h2, ref down2, ref across, first, further);
            h3 = Cell<TLocal>(h3, ref down3, ref across, first, further);
            edge[0] = h3;
            edge[1] = across;
            if (typeof(TLocal) == typeof(Yes))
            {
                TLanes most = TLanes.Max(TLanes.Max(h0, h1), TLanes.Max(h2, h3));
                best = TLanes.Max(best, most);
                if (typeof(TKeep) == typeof(Yes))
                {
                    *rowBest = TLanes.Max(most, *rowBest);
                    rowBest++;
                }
            }

            if (typeof(TKeep) == typeof(Yes))
            {
                cells[0] = h0;
                cells[1] = h1;
                cells[2] = h2;
                cells[3] = h3;
                cells += Columns;
            }
        }

        Best = best;
    }

    /// <summary>Here the top holds each cell less the one to its left; the edge and the kept cells, each less the one above.</summary>
    [MethodImpl(Hot.Kernel | MethodImplOptions.NoInlining)]
    private readonly void FillDifferences<TShared>()
    {
        TLanes first = First, match = Match, mismatch = Mismatch;
        TLanes above0 = Top[1], above1 = Top[2], above2 = Top[3], above3 = Top[4];
        TLanes down0 = above0 - first, down1 = above1 - first, down2 = above2 - first, down3 = above3 - first;
        TLanes* query = QueryCodes, reference = ReferenceCodes, profile = Profile;
        byte* shared = SharedCodes;

        // Cells that nobody wants all go to one row, which costs less than a branch.
        TLanes* cells = Cells != null ? Cells : Top;
        nint stride = Cells != null ? Columns : 0;
        for (TLanes* edge = Edge, end = edge + 2 * Rows; edge < end; edge += 2, cells += stride)
        {
            TLanes* scores = typeof(TShared) == typeof(Yes) ? profile + (nuint)(*shared++) * Columns : null;
            TLanes code = typeof(TShared) == typeof(Yes) ? default : *reference++, left = edge[0], across = edge[1];
            Step(typeof(TShared) == typeof(Yes) ? scores[0] : TLanes.SelectEqual(code, query[0], match, mismatch), ref above0, ref down0, ref left, ref across, first);
            cells[0] = left;
            Step(typeof(TShared) == typeof(Yes) ? scores[1] : TLanes.SelectEqual(code, query[1], match, mismatch), ref above1, ref down1, ref left, ref across, first);
            cells[1] = left;
            Step(typeof(TShared) == typeof(Yes) ? scores[2] : TLanes.SelectEqual(code, query[2], match, mismatch), ref above2, ref down2, ref left, ref across, first);
            cells[2] = left;
            Step(typeof(TShared) == typeof(Yes) ? scores[3] : TLanes.SelectEqual(code, query[3], match, mismatch), ref above3, ref down3, ref left, ref across, first);
            edge[0] = cells[3] = left;
            edge[1] = across;
        }
    }
}

/// <summary>As a type argument, switches a part of a kernel on when it is compiled.</summary>
internal struct Yes;

/// <summary>As a type argument, leaves a part of a kernel out.</summary>
internal struct No;
