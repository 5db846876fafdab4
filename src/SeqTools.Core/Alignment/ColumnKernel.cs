using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Alignment;

/// <summary>
/// Gotoh's recurrence for one pair in each lane, four columns at a time, so that a cell's neighbours stay in
/// registers (Rognes 2011, SWIPE). The time is rows × columns for a whole vector of pairs.
/// Local scores saturate, with the type's least value for zero, which makes the floor free. Other scores are
/// raised by (row + column) × extend, which makes extending a gap free.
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
        else
            Fill<No>();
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
                h3 = Add<TLocal>(h2, TLanes.Select(TLanes.Equal(code, query[3]), match, mismatch));
                h2 = Add<TLocal>(h1, TLanes.Select(TLanes.Equal(code, query[2]), match, mismatch));
                h1 = Add<TLocal>(h0, TLanes.Select(TLanes.Equal(code, query[1]), match, mismatch));
                h0 = Add<TLocal>(left, TLanes.Select(TLanes.Equal(code, query[0]), match, mismatch));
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
}

/// <summary>As a type argument, switches a part of a kernel on when it is compiled.</summary>
internal struct Yes;

/// <summary>As a type argument, leaves a part of a kernel out.</summary>
internal struct No;
