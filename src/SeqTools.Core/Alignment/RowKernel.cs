using System.Numerics;
using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Alignment;

/// <summary>
/// Gotoh's recurrence for one pair, a vector of neighbouring columns at a time. Scores are raised by
/// column × extend, so the best gap along a row is the running maximum less the opening, and a vector finds
/// that in log(lanes) steps (Khajeh-Saeed et al. 2010). The time is linear in the cells.
/// </summary>
internal readonly unsafe struct RowKernel<TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private const int Block = 16;

    private readonly TLanes _open, _extend, _ramp, _rampStep, _laneNumbers;

    // In step s of the running maximum, each element whose place has bit s set takes the last of the half before it.
    private readonly TLanes _inBlock0, _inBlock1, _inBlock2, _lastInBlock, _across0, _gate0, _across1, _gate1, _lastBlock;

    public RowKernel(ScoringScheme scoring)
    {
        _open = Broadcast(scoring.Open);
        _extend = Broadcast(scoring.Extend);
        _rampStep = Broadcast((long)scoring.Extend * TLanes.Count);
        _ramp = Build(TLanes.Count, lane => T.CreateTruncating((long)lane * scoring.Extend));
        _laneNumbers = Build(TLanes.Count, T.CreateTruncating);
        (_inBlock0, _inBlock1, _inBlock2) = (InBlock(0), InBlock(1), InBlock(2));
        _lastInBlock = Build(sizeof(TLanes), place => (byte)(Block - sizeof(T) + place % sizeof(T)));
        (_across0, _gate0, _across1, _gate1) = (Across(0), Gate(0), Across(1), Gate(1));
        _lastBlock = Build(sizeof(TLanes) / 4, word => sizeof(TLanes) / 4 - 4 + word % 4);

        static int Source(int place, int step) => (place >> step & 1) == 0 ? place : (place >> step << step) - 1;
        static TLanes InBlock(int step) => Build(sizeof(TLanes), place => (byte)(Source(place % Block / sizeof(T), step) * sizeof(T) + place % sizeof(T)));
        static TLanes Across(int step) => Build(sizeof(TLanes) / 4, word => Source(word / 4, step) * 4 + word % 4);
        static TLanes Gate(int step) => Build(TLanes.Count, lane => (lane * sizeof(T) / Block >> step & 1) == 0 ? T.MinValue : T.MaxValue);
    }

    [MethodImpl(Hot.Inline)]
    public static TLanes Broadcast(long value) => TLanes.Create(T.CreateTruncating(value));

    /// <summary>Fills a run of cells of one row. Up to a vector of cells after it is overwritten.</summary>
    /// <param name="above">The row above, from the same column; the cell before it is read too.</param>
    /// <param name="row">Gets the scores.</param>
    /// <param name="gaps">For each column, the best score that ends in a gap from above.</param>
    /// <param name="profile">The scores of this row's letter with each column's.</param>
    /// <param name="count">The number of cells.</param>
    /// <param name="floor">What the first column's scores are raised by.</param>
    /// <param name="peak">The highest score to the left; it becomes the highest up to the last cell.</param>
    /// <returns>For a local alignment, lanes whose maximum is the best score of the run.</returns>
    [MethodImpl(Hot.Inline)]
    public TLanes Fill<TLocal>(T* above, T* row, T* gaps, T* profile, nint count, long floor, ref T peak)
    {
        TLanes open = _open, extend = _extend, carry = TLanes.Create(peak), ramp = _ramp + Broadcast(floor);
        TLanes best = TLanes.Zero, latest = TLanes.Zero, peaks;
        nint column = 0;
        do
        {
            TLanes down = TLanes.Max(TLanes.Load(above + column) - open, TLanes.Load(gaps + column)) - extend;
            TLanes.Store(down, gaps + column);
            TLanes score = TLanes.Max(TLanes.Load(above + column - 1) + TLanes.Load(profile + column), down);
            if (typeof(TLocal) == typeof(Yes))
            {
                // A best local alignment does not end in a gap along the row, so those need not count.
                score = TLanes.Max(score, ramp);
                best = TLanes.Max(best, latest);
                latest = score - ramp;
                ramp += _rampStep;
            }

            TLanes running = RunningMax(score);
            peaks = TLanes.Max(running, carry);
            carry = TLanes.Max(carry, Last(running));
            TLanes.Store(TLanes.Max(score, peaks - open), row + column);
            column += TLanes.Count;
        }
        while (column < count);

        nint used = count - column + TLanes.Count;
        TLanes lastPeaks = peaks;
        peak = ((T*)&lastPeaks)[used - 1];
        return typeof(TLocal) == typeof(Yes) ? TLanes.Max(best, latest & TLanes.GreaterThan(Broadcast(used), _laneNumbers)) : best;
    }

    [MethodImpl(Hot.Kernel)]
    public T Maximum(TLanes lanes)
    {
        TLanes running = RunningMax(lanes);
        return ((T*)&running)[TLanes.Count - 1];
    }

    private static TLanes Build<TElement>(int count, Func<int, TElement> element)
        where TElement : unmanaged
    {
        TLanes lanes = default;
        for (int place = 0; place < count; place++)
            ((TElement*)&lanes)[place] = element(place);
        return lanes;
    }

    [MethodImpl(Hot.Inline)]
    private TLanes RunningMax(TLanes lanes)
    {
        lanes = TLanes.Max(lanes, TLanes.ShuffleBlocks(lanes, _inBlock0));
        if (sizeof(T) <= 4)
            lanes = TLanes.Max(lanes, TLanes.ShuffleBlocks(lanes, _inBlock1));
        if (sizeof(T) <= 2)
            lanes = TLanes.Max(lanes, TLanes.ShuffleBlocks(lanes, _inBlock2));
        if (sizeof(TLanes) > Block)
            lanes = TLanes.Max(lanes, TLanes.Min(TLanes.ShuffleWords(TLanes.ShuffleBlocks(lanes, _lastInBlock), _across0), _gate0));
        if (sizeof(TLanes) > 2 * Block)
            lanes = TLanes.Max(lanes, TLanes.Min(TLanes.ShuffleWords(TLanes.ShuffleBlocks(lanes, _lastInBlock), _across1), _gate1));
        return lanes;
    }

    [MethodImpl(Hot.Inline)]
    private TLanes Last(TLanes lanes)
    {
        lanes = TLanes.ShuffleBlocks(lanes, _lastInBlock);
        return sizeof(TLanes) > Block ? TLanes.ShuffleWords(lanes, _lastBlock) : lanes;
    }
}
