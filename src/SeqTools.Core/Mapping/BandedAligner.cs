using System.Runtime.CompilerServices;
using SeqTools.Alignment;
using SeqTools.Primitives;

namespace SeqTools.Mapping;

/// <summary>Where a traced alignment lies: [ReadStart, ReadEnd) of the read against [WindowStart, WindowEnd).</summary>
internal readonly record struct TracedAlignment(int ReadStart, int ReadEnd, int WindowStart, int WindowEnd);

/// <summary>
/// Local alignment with affine gaps (Gotoh, 1982) and a penalty for each clipped end, in a band of diagonals, with
/// one read and its window of the reference to a 16-bit lane (Rognes, 2011). O(length × band) for all lanes together.
/// Only the H matrix is kept: where a cell did not come from the diagonal, the traceback finds the gap by trying lengths.
/// </summary>
internal sealed unsafe class BandedAligner : IDisposable
{
    // Bases are 1 to 4, so the smaller of a score and the window's letter is the score, except outside the reference.
    private const short Blocked = -8192;
    private const short Padding = -1;

    private readonly int[] _lengths = new int[LaneCount];
    private readonly short[] _best = new short[LaneCount];
    private readonly short[] _bestRow = new short[LaneCount];
    private NativeBuffer<short> _memory = new(0);

    // Each is a row of vectors. Cell (row, k) of the matrix aligns read[row - 1] with window[row - 1 + k].
    private short* _reads;
    private short* _windows;
    private short* _insertions;
    private short* _matrix;
    private int _rows;
    private int _band;

    public static int LaneCount => Lanes.Width / 16;

    /// <summary>The letters of the read that the last <see cref="Trace"/> found to mismatch.</summary>
    public List<int> Mismatches { get; } = [];

    /// <summary>Starts a group of alignments: reads of up to <paramref name="rows"/> letters, on <paramref name="band"/> diagonals.</summary>
    public void Begin(int rows, int band)
    {
        long vectors = rows + (rows + band) + (band + 1) + (rows + 1L) * band;
        if (_memory.Length < vectors * LaneCount)
        {
            _memory.Dispose();
            _memory = new NativeBuffer<short>(vectors * LaneCount, clear: false);
        }

        (_rows, _band) = (rows, band);
        _reads = _memory.Pointer;
        _windows = _reads + rows * LaneCount;
        _insertions = _windows + (rows + band) * LaneCount;
        _matrix = _insertions + (band + 1) * LaneCount;
        new Span<short>(_reads, rows * LaneCount).Fill(Padding);
        new Span<short>(_windows, (rows + band) * LaneCount).Fill(Blocked);
        Array.Clear(_lengths);
    }

    /// <param name="lane">From 0 to <see cref="LaneCount"/>.</param>
    /// <param name="read">Bases as 1 to 4, and 0 for any other letter.</param>
    /// <param name="window">The read's length + band − 1 letters of a <see cref="TextWindow"/>. No alignment covers a place outside the reference.</param>
    [MethodImpl(Hot.Kernel)]
    public void Load(int lane, ReadOnlySpan<byte> read, ReadOnlySpan<byte> window)
    {
        _lengths[lane] = read.Length;
        short* target = _reads + lane;
        foreach (byte letter in read)
        {
            *target = letter;
            target += LaneCount;
        }

        target = _windows + lane;
        foreach (byte letter in window)
        {
            *target = letter == TextWindow.Outside ? Blocked : letter;
            target += LaneCount;
        }
    }

    public void Align()
    {
        if (Lanes.Width == 512)
            Fill<Lanes512<short>>();
        else if (Lanes.Width == 256)
            Fill<Lanes256<short>>();
        else
            Fill<Lanes128<short>>();
    }

    /// <summary>The best score, less the penalties for clipping.</summary>
    public int ScoreOf(int lane) => _best[lane] - 2 * Scores.Clip;

    /// <summary>Appends the CIGAR of the lane's best alignment, without its clips. Gaps lie as far left as they can.</summary>
    [MethodImpl(Hot.Kernel)]
    public TracedAlignment Trace(int lane, List<uint> steps)
    {
        int endRow = _bestRow[lane], first = steps.Count;
        int score = _best[lane] - (endRow == _lengths[lane] ? Scores.Clip : 0);
        int endColumn = NearestColumn(lane, endRow, score);
        int row = endRow, column = endColumn, matched = 0;
        Mismatches.Clear();
        while (row > 0 && score > 0)
        {
            short letter = _reads[(row - 1) * LaneCount + lane], other = _windows[(row - 1 + column) * LaneCount + lane];
            int gain = Math.Min((int)other, letter == other ? Scores.Match : letter == 0 ? -Scores.Ambiguous : -Scores.Mismatch);
            if (Cell(lane, row - 1, column) + gain == score)
            {
                (row, score, matched) = (row - 1, score - gain, matched + 1);
                if (gain < 0)
                    Mismatches.Add(row);
                continue;
            }

            if (matched > 0)
                steps.Add(Cigar.Step(CigarKind.Match, matched));
            matched = 0;
            steps.Add(TraceGap(lane, ref row, ref column, ref score));
        }

        steps.Add(Cigar.Step(CigarKind.Match, matched));
        steps.Reverse(first, steps.Count - first);
        return new TracedAlignment(row, endRow, row + column, endRow + endColumn);
    }

    public void Dispose() => _memory.Dispose();

    [MethodImpl(Hot.Inline)]
    private int Cell(int lane, int row, int column) => _matrix[(row * _band + column) * LaneCount + lane];

    /// <summary>Of the row's cells with this score, the one nearest to the middle of the band.</summary>
    [MethodImpl(Hot.Kernel)]
    private int NearestColumn(int lane, int row, int score)
    {
        for (int step = 1; step <= 2 * _band; step++)
        {
            int column = _band / 2 + ((step & 1) == 0 ? -step / 2 : step / 2);
            if ((uint)column < _band && Cell(lane, row, column) == score)
                return column;
        }

        throw new InvalidOperationException("The best cell is not in its row.");
    }

    private uint TraceGap(int lane, ref int row, ref int column, ref int score)
    {
        for (int length = 1; length < _band; length++)
        {
            int before = score + Scores.GapOpen + length * Scores.GapExtend;
            if (length <= column && Cell(lane, row, column - length) == before)
            {
                (column, score) = (column - length, before);
                return Cigar.Step(CigarKind.Deletion, length);
            }

            if (length <= row && column + length < _band && Cell(lane, row - length, column + length) == before)
            {
                (row, column, score) = (row - length, column + length, before);
                return Cigar.Step(CigarKind.Insertion, length);
            }
        }

        throw new InvalidOperationException("A cell has no predecessor.");
    }

    // Row 0 holds a bonus for starting unclipped, and a read's last row gets one for ending so.
    [MethodImpl(Hot.Kernel)]
    private void Fill<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes, short>
    {
        int count = TLanes.Count, band = _band;
        short* lengths = stackalloc short[count];
        for (int lane = 0; lane < count; lane++)
            lengths[lane] = (short)_lengths[lane];
        for (int k = 0; k < band; k++)
            TLanes.Store(TLanes.Create(Scores.Clip), _matrix + k * count);
        new Span<short>(_insertions, (band + 1) * count).Clear();

        TLanes best = TLanes.Zero, bestRow = TLanes.Zero;
        for (int row = 1; row <= _rows; row++)
        {
            TLanes rowBest = FillRow<TLanes>(row);
            TLanes number = TLanes.Create((short)row);
            TLanes isLast = TLanes.Equal(number, TLanes.Load(lengths));
            rowBest += isLast & TLanes.Create(Scores.Clip);

            // On a tie the whole read wins over a clipped one: isLast is -1 there.
            bestRow = TLanes.Select(TLanes.GreaterThan(rowBest, best + isLast), number, bestRow);
            best = TLanes.Max(best, rowBest);
        }

        fixed (short* scores = _best, rows = _bestRow)
        {
            TLanes.Store(best, scores);
            TLanes.Store(bestRow, rows);
        }
    }

    [MethodImpl(Hot.Kernel | Hot.Inline)]
    private TLanes FillRow<TLanes>(int row)
        where TLanes : unmanaged, ILanes<TLanes, short>
    {
        nint count = TLanes.Count, end = _band * count;
        short* above = _matrix + (row - 1) * end, cells = above + end, window = _windows + (row - 1) * count, insertions = _insertions;
        TLanes letter = TLanes.Load(_reads + (row - 1) * count);
        TLanes miss = TLanes.Select(TLanes.Equal(letter, TLanes.Zero), TLanes.Create(-Scores.Ambiguous), TLanes.Create(-Scores.Mismatch));
        TLanes match = TLanes.Create(Scores.Match), open = TLanes.Create(Scores.LeastGap), extend = TLanes.Create(Scores.GapExtend);
        TLanes deletion = TLanes.Zero, rowBest = TLanes.Zero;
        for (nint k = 0; k < end; k += count)
        {
            TLanes other = TLanes.Load(window + k);
            TLanes diagonal = TLanes.Load(above + k) + TLanes.Min(other, TLanes.Select(TLanes.Equal(letter, other), match, miss));
            TLanes insertion = TLanes.Load(insertions + k + count);
            TLanes cell = TLanes.Max(TLanes.Max(diagonal, TLanes.Zero), insertion);
            TLanes stored = TLanes.Max(cell, deletion);
            TLanes.Store(stored, cells + k);
            TLanes.Store(TLanes.Max(insertion - extend, stored - open), insertions + k);

            // A deletion gains nothing by opening from a deletion, which keeps the chain from cell to cell at two operations.
            deletion = TLanes.Max(deletion - extend, cell - open);
            rowBest = TLanes.Max(rowBest, cell);
        }

        return rowBest;
    }
}
