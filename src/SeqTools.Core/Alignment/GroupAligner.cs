using System.Numerics;
using System.Runtime.CompilerServices;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Alignment;

/// <summary>Aligns a group of short pairs at once, one in each lane.</summary>
internal abstract class GroupAligner
{
    /// <summary>The largest matrix whose cells are kept for a traceback: 64 MB at the widest vector.</summary>
    public const int MostTracedCells = 1 << 20;

    /// <summary>The largest matrix for a score, which bounds the wait for a cancellation.</summary>
    public const int MostCells = 1 << 27;

    public const int LongestSequence = ushort.MaxValue;

    public abstract int Count { get; }

    public static GroupAligner Create<T>(AlignmentRules rules, Workspace workspace, Traceback traceback)
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T> => Lanes.Width switch
        {
            512 => new GroupAligner<Lanes512<T>, T>(rules, workspace, traceback),
            256 => new GroupAligner<Lanes256<T>, T>(rules, workspace, traceback),
            _ => new GroupAligner<Lanes128<T>, T>(rules, workspace, traceback),
        };

    /// <summary>Aligns the members, unless their scores do not fit the lanes or they would leave most of them idle.</summary>
    /// <param name="pairs">Pairs without an empty sequence.</param>
    /// <param name="members">At most <see cref="Count"/> indexes, in order of query length.</param>
    /// <param name="results">Gets each member's result at its index.</param>
    /// <param name="left">Gets the members that were not aligned, in order.</param>
    public abstract void Align(ReadOnlySpan<SequencePair> pairs, ReadOnlySpan<int> members, Span<PairwiseAlignment?> results, List<int> left);
}

/// <summary>Lays a group out for the <see cref="ColumnKernel{TLanes, T}"/>, and reads each lane's end. Short pairs are padded with letters that never score.</summary>
internal sealed unsafe class GroupAligner<TLanes, T>(AlignmentRules rules, Workspace workspace, Traceback traceback) : GroupAligner
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private const int Columns = ColumnKernel<TLanes, T>.Columns;
    private const int MostCodes = LaneLetters<TLanes, T>.MostCodes, Chunk = LaneLetters<TLanes, T>.Chunk;

    // A pair on its own takes about as long as this many lanes of a group.
    private const int LanesOfOnePair = 8;

    // Picking each lane's scores from a matrix takes about as long as this many pairs on their own.
    private const int PairsOfPicking = 24;

    private readonly ScoringScheme _scoring = rules.Scoring;
    private readonly int _shift = rules.IsLocal ? 0 : rules.Scoring.Extend;
    private readonly int _zero = rules.IsLocal ? int.CreateTruncating(T.MinValue) : 0;
    private readonly EndCell[] _ends = new EndCell[TLanes.Count];
    private readonly LaneLetters<TLanes, T> _letters = new(rules.Scoring);

    // The scores for each reference code, and how many of those codes the lanes must pick from.
    private TLanes* _codeProfile;
    private int _pickedCodes;

    public override int Count => TLanes.Count;

    private static int Largest => int.CreateTruncating(T.MaxValue);

    private bool HasProfile => _scoring.CodeCount <= MostCodes && _scoring.Lowest >= sbyte.MinValue && _scoring.Highest + 2 * _shift <= sbyte.MaxValue;

    private bool HoldsDifferences => sizeof(T) == 1 && !rules.IsLocal;

    [MethodImpl(Hot.Kernel)]
    public override void Align(ReadOnlySpan<SequencePair> pairs, ReadOnlySpan<int> members, Span<PairwiseAlignment?> results, List<int> left)
    {
        ReadOnlySpan<byte> reference = pairs[members[0]].Reference.Letters;
        bool shared = HasProfile;
        int rows = 0, columns = pairs[members[^1]].Query.Letters.Count;
        long useful = 0;
        foreach (int member in members)
        {
            ReadOnlySpan<byte> letters = pairs[member].Reference.Letters;
            shared = shared && letters.SequenceEqual(reference);
            rows = Math.Max(rows, letters.Length);
            useful += (long)letters.Length * pairs[member].Query.Letters.Count;
        }

        long cells = (long)rows * columns;
        bool picked = _scoring.HasMatrix && !shared;
        if (!Fits(rows, columns + Columns, shared)
            || (picked ? useful < cells * PairsOfPicking : useful * LanesOfOnePair < cells * TLanes.Count)
            || cells > (rules.IsTraced || picked ? MostTracedCells : MostCells))
        {
            left.AddRange(members);
            return;
        }

        ColumnKernel<TLanes, T> kernel = Prepare(pairs, members, rows, columns, shared);
        Fill(ref kernel, pairs, members, columns);
        TLanes best = kernel.Best;
        for (int lane = 0; lane < members.Length; lane++)
        {
            SequencePair pair = pairs[members[lane]];
            var grid = new LaneGrid((T*)kernel.Cells + lane, rows, _zero, _shift);
            if (rules.IsLocal && ((T*)&best)[lane] == T.MaxValue)
            {
                left.Add(members[lane]);
                continue;
            }

            EndCell end = rules.IsLocal ? LocalEnd(((T*)&best)[lane], (T*)kernel.RowBest + lane, grid) : _ends[lane];
            results[members[lane]] = traceback.Finish(pair, grid, Band.Whole(rows, columns), end);
        }
    }

    [MethodImpl(Hot.Inline)]
    private static TLanes Broadcast(long value) => TLanes.Create(T.CreateTruncating(value));

    private bool Fits(int rows, int columns, bool shared)
    {
        if (_scoring.HasMatrix && !HasProfile)
            return false;
        long step = Math.Max(_scoring.Highest, -_scoring.Lowest);
        if (rules.IsLocal)
            return step <= Largest && _scoring.Open + _scoring.Extend <= Largest && (shared || _scoring.HasMatrix || (_scoring.Mismatch <= 0 && _scoring.CodeCount <= MostCodes));

        // Neighbours differ by at most the best raised score and an opening; a gap's score trails by the worst score and another.
        if (HoldsDifferences)
            return !rules.IsTraced && !rules.FreeQueryEnd && _scoring.Highest - _scoring.Lowest + 2 * _shift + 3 * _scoring.Open <= Largest;
        return (long)_scoring.Highest * Math.Min(rows, columns) + (long)_shift * (rows + columns) <= Largest && 3L * _scoring.Open + step <= Largest;
    }

    [MethodImpl(Hot.Kernel)]
    private ColumnKernel<TLanes, T> Prepare(ReadOnlySpan<SequencePair> pairs, ReadOnlySpan<int> members, int rows, int columns, bool shared)
    {
        int padded = (columns + Columns - 1) / Columns * Columns;
        var kernel = new ColumnKernel<TLanes, T>
        {
            Rows = rows,
            First = Broadcast(_scoring.Open + _scoring.Extend - _shift),
            Further = Broadcast(_scoring.Extend),
            Match = Broadcast(_scoring.Match + 2 * _shift),
            Mismatch = Broadcast(_scoring.Mismatch + 2 * _shift),
            Best = Broadcast(_zero),
        };
        kernel.Top = workspace.Reserve<TLanes>(Columns + 1 + MostCodes * Columns + 2 * Chunk + columns + rows * (5L + Columns + (rules.IsTraced ? padded : Columns)));
        kernel.Profile = _codeProfile = kernel.Top + Columns + 1;
        kernel.QueryCodes = kernel.Profile + MostCodes * Columns;
        kernel.ReferenceCodes = kernel.QueryCodes + columns + Chunk;
        kernel.Edge = kernel.ReferenceCodes + rows + Chunk;
        kernel.RowBest = kernel.Edge + 2 * rows;
        TLanes* rowProfile = kernel.RowBest + rows, entries = rowProfile + Columns * rows;
        kernel.Cells = entries + rows;

        for (int row = 0; row < rows; row++)
        {
            TLanes border = HoldsDifferences ? Border(row + 1, 0) - Border(row, 0) : Border(row + 1, 0);
            kernel.Edge[2 * row] = border;
            kernel.Edge[2 * row + 1] = rules.IsLocal ? border : border - kernel.First;
            kernel.RowBest[row] = kernel.Best;
        }

        for (int lane = 0; lane < members.Length && !rules.IsLocal; lane++)
        {
            SequencePair pair = pairs[members[lane]];
            int height = pair.Reference.Letters.Count, width = pair.Query.Letters.Count;
            _ends[lane] = rules.IsGlobal ? EndCell.None : rules.BorderEnd(height, width, Band.Whole(height, width));
        }

        _letters.Interleave(pairs, members, ofQueries: true, columns, kernel.QueryCodes);
        if (!shared)
            _letters.Interleave(pairs, members, ofQueries: false, rows, kernel.ReferenceCodes);
        _pickedCodes = _scoring.HasMatrix && !shared ? _letters.CountCodes(kernel.ReferenceCodes, rows) : 0;
        if (shared || _pickedCodes > 0)
        {
            ReadOnlySpan<byte> reference = pairs[members[0]].Reference.Letters;
            kernel.Profile = shared ? _codeProfile : rowProfile;
            kernel.Entries = (ushort*)entries;
            for (int row = 0; row < rows; row++)
                kernel.Entries[row] = (ushort)(shared ? _scoring.ReferenceCodes[reference[row]] : row);
        }

        return kernel;
    }

    [MethodImpl(Hot.Kernel)]
    private void Fill(ref ColumnKernel<TLanes, T> kernel, ReadOnlySpan<SequencePair> pairs, ReadOnlySpan<int> members, int columns)
    {
        TLanes* cells = kernel.Cells;
        int open = 0; // The first lane whose query has not ended.
        for (int done = 0; done < columns; done += Columns, kernel.QueryCodes += Columns)
        {
            for (int column = 0; column <= Columns; column++)
                kernel.Top[column] = Border(0, done + column);
            for (int column = Columns; HoldsDifferences && column > 0; column--)
                kernel.Top[column] -= kernel.Top[column - 1];
            if (kernel.Entries != null)
                _letters.FillProfile(kernel.QueryCodes, _codeProfile, 2 * _shift);
            if (_pickedCodes > 0)
                LaneLetters<TLanes, T>.PickRows(_codeProfile, _pickedCodes, kernel.ReferenceCodes, kernel.Rows, kernel.Profile);

            int stillOpen = open;
            while (stillOpen < members.Length && pairs[members[stillOpen]].Query.Letters.Count <= done + Columns)
                stillOpen++;
            int withEnds = rules.IsLocal ? open : rules.FreeQueryEnd ? members.Length : stillOpen;
            kernel.Cells = rules.IsTraced ? cells + (long)done * kernel.Rows : withEnds > open ? cells : null;
            kernel.Fill(rules.IsLocal);
            for (int lane = open; lane < withEnds; lane++)
            {
                SequencePair pair = pairs[members[lane]];
                if (HoldsDifferences)
                    SumLastColumn(pair, (T*)(cells + (pair.Query.Length - 1 - done) * kernel.Rows) + lane, ref _ends[lane]);
                else
                    OfferEnds(pair, new LaneGrid((T*)(kernel.Cells - (long)done * kernel.Rows) + lane, kernel.Rows, _zero, _shift), done, ref _ends[lane]);
            }

            open = stillOpen;
        }

        kernel.Cells = cells;
    }

    [MethodImpl(Hot.Inline)]
    private TLanes Border(int row, int column) => Broadcast(_zero + rules.Border(row, column) + (long)_shift * (row + column));

    /// <summary>Offers the cells of the columns after <paramref name="done"/> at which the pair may end.</summary>
    [MethodImpl(Hot.Kernel)]
    private void OfferEnds(SequencePair pair, LaneGrid grid, int done, ref EndCell end)
    {
        int rows = pair.Reference.Letters.Count, columns = pair.Query.Letters.Count;
        for (int column = done + 1; rules.FreeQueryEnd && column <= Math.Min(columns, done + Columns); column++)
            end.Offer(grid[rows, column], rows, column);
        for (int row = rules.FreeReferenceEnd ? 1 : rows; columns <= done + Columns && row <= rows; row++)
            end.Offer(grid[row, columns], row, columns);
    }

    /// <summary>Offers the cells of the last column at which the pair may end, from their differences.</summary>
    [MethodImpl(Hot.Kernel)]
    private void SumLastColumn(SequencePair pair, T* differences, ref EndCell end)
    {
        int rows = pair.Reference.Letters.Count, columns = pair.Query.Letters.Count;
        int row = 0, raised = 0, stride = TLanes.Count;
        for (int firstEnd = rules.FreeReferenceEnd ? 1 : rows; row + 2 < firstEnd; row += 2, differences += 2 * stride)
            raised += int.CreateTruncating(differences[0]) + int.CreateTruncating(differences[stride]);
        for (long top = rules.Border(0, columns); ++row <= rows; differences += stride)
        {
            raised += int.CreateTruncating(*differences);
            if (row == rows || rules.FreeReferenceEnd)
                end.Offer(top + raised - row * _shift, row, columns);
        }
    }

    [MethodImpl(Hot.Kernel)]
    private EndCell LocalEnd(T best, T* rowBest, LaneGrid grid)
    {
        int score = int.CreateTruncating(best) - _zero, row = 1, column = 1;
        if (score == 0 || !rules.IsTraced || score < rules.MinimumScore)
            return new EndCell(score, 0, 0);
        for (; *rowBest != best; rowBest += TLanes.Count)
            row++;
        while (!grid.Reaches(row, column, score))
            column++;
        return new EndCell(score, row, column);
    }

    /// <summary>One lane of the kept cells, which lie in strips of four columns.</summary>
    private readonly struct LaneGrid(T* cells, int rows, int zero, int shift) : IScoreGrid
    {
        public long this[int row, int column]
        {
            [MethodImpl(Hot.Inline)]
            get
            {
                long place = (long)((column - 1) & -Columns) * rows + (row - 1) * Columns + ((column - 1) & (Columns - 1));
                return int.CreateTruncating(cells[place * TLanes.Count]) - zero - shift * (row + column);
            }
        }

        [MethodImpl(Hot.Inline)]
        public bool Reaches(int row, int column, long score) => this[row, column] >= score;
    }
}
