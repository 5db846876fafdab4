using System.Numerics;
using System.Runtime.CompilerServices;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Alignment;

/// <summary>Aligns one pair of any size, in a band.</summary>
internal abstract class TileAligner : IScoreGrid
{
    public static TileAligner Create<T>(AlignmentRules rules, Workspace workspace, int smallestTile)
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T> => Lanes.Width switch
        {
            512 => new TileAligner<Lanes512<T>, T>(rules, workspace, smallestTile),
            256 => new TileAligner<Lanes256<T>, T>(rules, workspace, smallestTile),
            _ => new TileAligner<Lanes128<T>, T>(rules, workspace, smallestTile),
        };

    /// <summary>Finds the best end. If the rules ask for a traceback, the pair's cells can be asked for until the next call.</summary>
    public abstract EndCell Fill(SequencePair pair, Band band, WorkProgress progress);

    public abstract bool Reaches(int row, int column, long score);
}

/// <summary>
/// Cuts the matrix into square tiles that fit the cache, and fills those that the band touches with the
/// <see cref="RowKernel{TLanes, T}"/>. Only the tiles' edges are kept; the traceback fills again the few tiles that
/// it crosses (Driga et al. 2006, FastLSA). With a side of the cube root of the cells, memory grows as cells^(2/3).
/// Cells outside the band hold anything, and no cell inside reads them.
/// </summary>
internal sealed unsafe class TileAligner<TLanes, T>(AlignmentRules rules, Workspace workspace, int smallestTile) : TileAligner
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    // The search for a gap looks at the present tile, one above it and one to its left.
    private const int CachedTiles = 3;

    private readonly ScoringScheme _scoring = rules.Scoring;
    private readonly RowKernel<TLanes, T> _kernel = new(rules.Scoring);
    private readonly T _never = T.MinValue + T.CreateTruncating(rules.Scoring.Open + rules.Scoring.Extend);
    private readonly bool[] _hasProfile = new bool[rules.Scoring.CodeCount];
    private readonly Dictionary<(int, int), T[]> _edges = [];
    private readonly (int Top, int Left, int Slot)[] _cached = new (int, int, int)[CachedTiles]; // The latest first.

    private ArraySegment<byte> _reference, _query;
    private WorkProgress _progress = new();
    private Band _band;
    private EndCell _end;
    private int _side, _stride, _profileLeft;
    private long _tileSize;

    // A tile's edges, indexed from its corner: the scores and gaps of the row above it, and the scores and
    // running maxima of the column to its left. Filling the tile turns them into its last row and column.
    private T* _top, _gaps, _left, _peaks;
    private T* _profile, _cells;

    [MethodImpl(Hot.Kernel)]
    public override EndCell Fill(SequencePair pair, Band band, WorkProgress progress)
    {
        (_reference, _query, _band, _progress) = (pair.Reference.Letters, pair.Query.Letters, band, progress);
        int rows = _reference.Count, columns = _query.Count;
        _end = rules.BorderEnd(rows, columns, band);
        if (rows == 0 || columns == 0)
            return _end;

        T* above = Prepare(rows, columns), aboveGaps = above + columns + 1;
        for (int column = 0; column <= columns; column++)
        {
            above[column] = T.CreateTruncating(rules.Border(0, column) + (long)column * _scoring.Extend);
            aboveGaps[column] = _never;
        }

        bool keep = rules.IsTraced && rows <= _side && columns <= _side;
        for (int top = 0; top < rows; top += _side)
        {
            int height = Math.Min(_side, rows - top), first = Math.Max(1, top + 1 - band.Upper), last = Math.Min(columns, top + height - band.Lower);
            int start = (first - 1) / _side * _side;
            for (int left = start; first <= last && left < last; left += _side)
            {
                int width = Math.Min(_side, columns - left);
                if (left == start && left > 0)
                    _left[0] = above[left];
                Copy(above + left + 1, _top + 1, width);
                Copy(aboveGaps + left + 1, _gaps + 1, width);
                if (rules.IsTraced && !keep)
                    SaveEdges(top, left, height, width);
                FillTile(top, left, _cells, keep);
                Copy(_top + 1, above + left + 1, width);
                Copy(_gaps + 1, aboveGaps + left + 1, width);
                if (!rules.IsLocal)
                    OfferEnds(top, left, height, width);
            }
        }

        if (keep)
            _cached[0] = (0, 0, 0);

        // Of a local end, only the row and the tile are known yet.
        EndCell end = _end;
        while (rules.IsLocal && rules.IsTraced && end.Score > 0 && !(band.Contains(end.Row, end.Column) && Reaches(end.Row, end.Column, end.Score)))
            end.Column++;
        return end;
    }

    [MethodImpl(Hot.Kernel)]
    public override bool Reaches(int row, int column, long score)
    {
        if ((uint)(row - 1 - _cached[0].Top) >= (uint)_side || (uint)(column - 1 - _cached[0].Left) >= (uint)_side)
            Recall((row - 1) / _side * _side, (column - 1) / _side * _side);
        (int top, int left, int slot) = _cached[0];
        return ScoreOf(_cells[slot * _tileSize + (long)(row - top) * _stride + column - left], column) >= score;
    }

    private static void Copy(T* source, T* target, int count) => new ReadOnlySpan<T>(source, count).CopyTo(new Span<T>(target, count));

    [MethodImpl(Hot.Inline)]
    private long ScoreOf(T raised, int column) => long.CreateTruncating(raised) - (long)column * _scoring.Extend;

    /// <summary>Lays out the memory, and returns room for two whole rows.</summary>
    private T* Prepare(int rows, int columns)
    {
        _side = rules.IsTraced ? Math.Max(smallestTile, (int)Math.Cbrt(_band.CountCells(rows, columns))) : smallestTile;
        _side = _side > 64 ? _side & -64 : _side;
        int height = Math.Min(_side, rows);
        _stride = (Math.Min(_side, columns) / TLanes.Count + 2) * TLanes.Count;
        _tileSize = (rules.IsTraced ? height + 1L : 2) * _stride;
        _profileLeft = -1;
        _edges.Clear();
        for (int slot = 0; slot < CachedTiles; slot++)
            _cached[slot] = (-_side, -_side, slot);

        // Column 1 of every row starts a vector.
        long size = TLanes.Count + (2L + _scoring.CodeCount) * _stride + CachedTiles * _tileSize + 2L * (height + 1) + 2L * (columns + 1);
        _top = workspace.Reserve<T>(size) + TLanes.Count - 1;
        _gaps = _top + _stride;
        _profile = _gaps + _stride;
        _cells = _profile + (long)_scoring.CodeCount * _stride;
        _left = _cells + CachedTiles * _tileSize;
        _peaks = _left + height + 1;
        return _peaks + height + 1;
    }

    private void SaveEdges(int top, int left, int height, int width)
    {
        int beside = left == 0 ? 0 : height + 1;
        T[] edges = _edges[(top, left)] = new T[2 * (width + beside)];
        fixed (T* saved = edges)
        {
            Copy(_top + 1, saved, width);
            Copy(_gaps + 1, saved + width, width);
            Copy(_left, saved + 2 * width, beside);
            Copy(_peaks, saved + 2 * width + beside, beside);
        }
    }

    /// <summary>Makes a tile the first of the cached ones; if it is not among them, it is filled in place of the oldest.</summary>
    private void Recall(int top, int left)
    {
        int age = 0;
        while (age < CachedTiles - 1 && (_cached[age].Top, _cached[age].Left) != (top, left))
            age++;
        (int oldTop, int oldLeft, int slot) = _cached[age];
        Array.Copy(_cached, 0, _cached, 1, age);
        _cached[0] = (top, left, slot);
        if ((oldTop, oldLeft) == (top, left))
            return;

        T[] edges = _edges[(top, left)];
        int width = Math.Min(_side, _query.Count - left), beside = edges.Length / 2 - width;
        fixed (T* saved = edges)
        {
            Copy(saved, _top + 1, width);
            Copy(saved + width, _gaps + 1, width);
            Copy(saved + 2 * width, _left, beside);
            Copy(saved + 2 * width + beside, _peaks, beside);
        }

        FillTile(top, left, _cells + slot * _tileSize, keep: true);
    }

    [MethodImpl(Hot.Kernel)]
    private void OfferEnds(int top, int left, int height, int width)
    {
        int rows = _reference.Count, columns = _query.Count;
        for (int row = rules.FreeReferenceEnd ? top + 1 : rows; left + width == columns && row <= top + height; row++)
        {
            if (_band.Contains(row, columns))
                _end.Offer(ScoreOf(_left[row - top], columns), row, columns);
        }

        for (int column = left + 1; rules.FreeQueryEnd && top + height == rows && column <= left + width; column++)
        {
            if (_band.Contains(rows, column))
                _end.Offer(ScoreOf(_top[column - left], column), rows, column);
        }
    }

    [MethodImpl(Hot.Kernel)]
    private void FillTile(int top, int left, T* cells, bool keep)
    {
        int height = Math.Min(_side, _reference.Count - top), width = Math.Min(_side, _query.Count - left);
        for (int row = 0; left == 0 && row <= height; row++)
            _left[row] = _peaks[row] = T.CreateTruncating(rules.Border(top + row, 0));
        if (_profileLeft != left)
            Array.Clear(_hasProfile);
        _profileLeft = left;

        var band = new Band(_band.Lower - top + left, _band.Upper - top + left);
        if (rules.IsLocal)
            FillRows<Yes>(top, left, height, width, band, cells, keep ? -1 : 1);
        else
            FillRows<No>(top, left, height, width, band, cells, keep ? -1 : 1);
        _progress.Advance(band.Intersect(Band.Whole(height, width)).CountCells(height, width));
    }

    /// <summary>The band counts from the tile's corner. Row r goes to place (r AND mask) of the cells, so a mask of 1 keeps two.</summary>
    [MethodImpl(Hot.Kernel | MethodImplOptions.NoInlining)]
    private void FillRows<TLocal>(int top, int left, int height, int width, Band band, T* cells, int rowMask)
    {
        ReadOnlySpan<byte> letters = _reference.AsSpan(top, height);
        int firstRow = Math.Max(1, 1 + band.Lower), lastRow = Math.Min(height, width + band.Upper);
        TLanes toBeat = RowKernel<TLanes, T>.Broadcast(Math.Max(0, _end.Score - 1));
        T* above = _top;
        T corner = _left[firstRow - 1];
        _left[0] = _top[width];
        for (int row = firstRow; row <= lastRow; row++)
        {
            int first = Math.Max(1, row - band.Upper), last = Math.Min(width, row - band.Lower);
            if (last == row - band.Lower)
                above[last] = _gaps[last] = _never;
            above[0] = corner;
            corner = _left[row];

            int code = _scoring.ReferenceCodes[letters[row - 1]];
            if (!_hasProfile[code])
                FillProfile(code, left, width);
            T* scores = cells + (long)(row & rowMask) * _stride;
            T peak = row <= band.Upper ? _peaks[row] : _never;
            TLanes best = _kernel.Fill<TLocal>(
                above + first, scores + first, _gaps + first, _profile + code * _stride + first, last - first + 1, (long)(left + first) * _scoring.Extend, ref peak);
            _left[row] = scores[last];
            _peaks[row] = peak;
            above = scores;

            if (typeof(TLocal) == typeof(Yes) && TLanes.SignBits(TLanes.GreaterThan(best, toBeat)) != 0)
            {
                T most = _kernel.Maximum(best);
                toBeat = TLanes.Create(most);
                _end.Offer(long.CreateTruncating(most), top + row, left + 1);
            }
        }

        Copy(above + 1, _top + 1, width);
    }

    [MethodImpl(Hot.Kernel)]
    private void FillProfile(int code, int left, int width)
    {
        T* byCode = stackalloc T[256];
        for (int query = 0; query < _scoring.CodeCount; query++)
            byCode[query] = T.CreateTruncating(_scoring.OfCodes(code, query) + _scoring.Extend);
        T* profile = _profile + code * _stride + 1;
        fixed (byte* codes = _scoring.QueryCodes)
        {
            foreach (byte letter in _query.AsSpan(left, width))
                *profile++ = byCode[codes[letter]];
        }

        _hasProfile[code] = true;
    }
}
