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

    /// <summary>The codes of these columns and of all rows.</summary>
    public TLanes* QueryCodes, ReferenceCodes;

    /// <summary>Entries of these columns' scores; <see cref="Entries"/> names the one for each row, and is null if the codes are to be compared.</summary>
    public TLanes* Profile;

    public ushort* Entries;

    /// <summary>Where to keep the scores, row by row, or null.</summary>
    public TLanes* Cells;

    /// <summary>The best local score of each row so far; it is kept with the cells.</summary>
    public TLanes* RowBest;

    [MethodImpl(Hot.Inline)]
    public void Fill(bool local)
    {
        if (Entries != null && Cells != null)
            Fill<Yes, Yes>(local);
        else if (Entries != null)
            Fill<Yes, No>(local);
        else if (Cells != null)
            Fill<No, Yes>(local);
        else
            Fill<No, No>(local);
    }

    /// <summary>The score of a cell's two letters, from its column's entry of the profile or else its column's codes.</summary>
    [MethodImpl(Hot.Inline)]
    private static TLanes Paired<TProfile>(TLanes entry, TLanes* reference, TLanes match, TLanes mismatch) =>
        typeof(TProfile) == typeof(Yes) ? entry : TLanes.SelectEqual(entry, *reference, match, mismatch);

    [MethodImpl(Hot.Inline)]
    private static TLanes Add<TLocal>(TLanes a, TLanes b) => typeof(TLocal) == typeof(Yes) ? TLanes.AddSaturate(a, b) : a + b;

    [MethodImpl(Hot.Inline)]
    private static TLanes Subtract<TLocal>(TLanes a, TLanes b) => typeof(TLocal) == typeof(Yes) ? TLanes.SubtractSaturate(a, b) : a - b;

    [MethodImpl(Hot.Inline)]
    private static TLanes Cell<TLocal>(TLanes diagonal, ref TLanes down, ref TLanes across, TLanes first, TLanes further)
    {
        // No gap opens from one along the row: two adjacent gaps score the same in the other order. That
        // leaves the shortest chain of dependent steps from column to column.
        TLanes score = TLanes.Max(diagonal, down), opened = Subtract<TLocal>(score, first);
        score = TLanes.Max(score, across);
        down = TLanes.Max(typeof(TLocal) == typeof(Yes) ? TLanes.SubtractSaturate(down, further) : down, opened);
        across = TLanes.Max(typeof(TLocal) == typeof(Yes) ? TLanes.SubtractSaturate(across, further) : across, opened);
        return score;
    }

    /// <summary>What goes to the cell below is restated from the cell to the left, and what goes to the right from the cell above.</summary>
    [MethodImpl(Hot.Inline)]
    private static void Step<TKeep>(TLanes paired, ref TLanes above, ref TLanes down, ref TLanes left, ref TLanes across, TLanes first, TLanes* cell)
    {
        TLanes score = TLanes.Max(paired, down), opened = score - first;
        score = TLanes.Max(score, across);
        down = TLanes.Max(down, opened) - left;
        across = TLanes.Max(across, opened) - above;
        TLanes right = score - above;
        above = score - left;
        left = right;
        if (typeof(TKeep) == typeof(Yes))
            *cell = right;
    }

    [MethodImpl(Hot.Inline)]
    private void Fill<TProfile, TKeep>(bool local)
    {
        if (local)
            FillScores<Yes, TProfile, TKeep>();
        else if (sizeof(T) > 1)
            FillScores<No, TProfile, TKeep>();
        else
            FillDifferences<TProfile, TKeep>();
    }

    [MethodImpl(Hot.Kernel | MethodImplOptions.NoInlining)]
    private void FillScores<TLocal, TProfile, TKeep>()
    {
        TLanes first = First, further = Further, match = Match, mismatch = Mismatch, best = Best;
        TLanes left = Top[0], h0 = Top[1], h1 = Top[2], h2 = Top[3];
        TLanes down0 = Subtract<TLocal>(h0, first), down1 = Subtract<TLocal>(h1, first), down2 = Subtract<TLocal>(h2, first), down3 = Subtract<TLocal>(Top[4], first);
        TLanes* query = QueryCodes, reference = ReferenceCodes, profile = Profile, cells = Cells, rowBest = RowBest;
        ushort* entries = Entries;
        for (TLanes* edge = Edge, end = edge + 2 * Rows; edge < end; edge += 2, reference++)
        {
            TLanes* scores = typeof(TProfile) == typeof(Yes) ? profile + (nuint)(*entries++) * Columns : query;
            TLanes h3 = Add<TLocal>(h2, Paired<TProfile>(scores[3], reference, match, mismatch));
            h2 = Add<TLocal>(h1, Paired<TProfile>(scores[2], reference, match, mismatch));
            h1 = Add<TLocal>(h0, Paired<TProfile>(scores[1], reference, match, mismatch));
            h0 = Add<TLocal>(left, Paired<TProfile>(scores[0], reference, match, mismatch));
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

    /// <summary>Here the top holds each cell less the one to its left; the edge and the kept cells, each less the one above, column by column.</summary>
    [MethodImpl(Hot.Kernel | MethodImplOptions.NoInlining)]
    private readonly void FillDifferences<TProfile, TKeep>()
    {
        TLanes first = First, match = Match, mismatch = Mismatch;
        TLanes above0 = Top[1], above1 = Top[2], above2 = Top[3], above3 = Top[4];
        TLanes down0 = above0 - first, down1 = above1 - first, down2 = above2 - first, down3 = above3 - first;
        TLanes* query = QueryCodes, reference = ReferenceCodes, profile = Profile, cells = Cells;
        ushort* entries = Entries;
        nint rows = Rows;
        for (TLanes* edge = Edge, end = edge + 2 * rows; edge < end; edge += 2, reference++, cells++)
        {
            TLanes* scores = typeof(TProfile) == typeof(Yes) ? profile + (nuint)(*entries++) * Columns : query;
            TLanes left = edge[0], across = edge[1];
            Step<TKeep>(Paired<TProfile>(scores[0], reference, match, mismatch), ref above0, ref down0, ref left, ref across, first, cells);
            Step<TKeep>(Paired<TProfile>(scores[1], reference, match, mismatch), ref above1, ref down1, ref left, ref across, first, cells + rows);
            Step<TKeep>(Paired<TProfile>(scores[2], reference, match, mismatch), ref above2, ref down2, ref left, ref across, first, cells + 2 * rows);
            Step<TKeep>(Paired<TProfile>(scores[3], reference, match, mismatch), ref above3, ref down3, ref left, ref across, first, cells + 3 * rows);
            edge[0] = left;
            edge[1] = across;
        }
    }
}

/// <summary>As a type argument, switches a part of a kernel on when it is compiled.</summary>
internal struct Yes;

/// <summary>As a type argument, leaves a part of a kernel out.</summary>
internal struct No;
