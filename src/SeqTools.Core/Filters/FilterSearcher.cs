using System.Numerics;
using System.Runtime.CompilerServices;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Filters;

/// <summary>
/// Finds the bins that may hold reads. A window of a read that no error touches is also a window of the bin's text, so
/// the bin has its k-mer or minimiser. One error touches at most w windows in a row, w being the window's length.
/// So a bin can hold the read only if the windows that it lacks fit into e runs of w. That implies the counting bound
/// of the q-gram lemma (Jokinen and Ukkonen 1991), and loses nothing with minimisers either.
/// The test is a dynamic program with one bit for each bin: (n - ew)(e + 1) vector steps for n windows.
/// One searcher serves one thread, whose caller keeps the filter's memory alive.
/// </summary>
internal sealed unsafe class FilterSearcher
{
    private const int MostPrefetched = 1024;

    private readonly BloomFilter _filter;
    private readonly FilterLayout _layout;
    private readonly byte* _table;
    private readonly FilterQuery _query;
    private readonly ulong[] _candidates;
    private ulong[] _states = [];
    private ReadProbe _probe;
    private ReadProbe _nextProbe;

    public FilterSearcher(BloomFilter filter, FilterQuery query)
    {
        _filter = filter;
        _layout = filter.Layout;
        _table = filter.Table;
        _query = query;
        _candidates = new ulong[(_layout.Bins + 511) / 512 * 8];
        _probe = new ReadProbe(_layout, filter.Shape, filter.Window);
        _nextProbe = new ReadProbe(_layout, filter.Shape, filter.Window);
    }

    /// <summary>Adds the hits by read and then by bin, and returns how many reads were too short to rule out any bin.</summary>
    [MethodImpl(Hot.Kernel)]
    public int Search(ReadOnlySpan<SequenceRecord> reads, List<FilterHit> hits, CancellationToken cancellation)
    {
        int tooShort = 0;
        if (reads.Length > 0)
            Prepare(reads[0]);
        for (int i = 0; i < reads.Length; i++)
        {
            // The next read's rows arrive while this one is tested.
            (_probe, _nextProbe) = (_nextProbe, _probe);
            if (i + 1 < reads.Length)
                Prepare(reads[i + 1]);

            if (_query.Threshold is null && _probe.Windows <= (long)_query.Errors * _filter.Window)
            {
                tooShort++;
                _candidates.AsSpan().Fill(ulong.MaxValue);
            }
            else if (Lanes.Width == 512 && _layout.Bins > 256)
            {
                FindCandidates<Lanes512<ulong>>(cancellation);
            }
            else if (Lanes.Width >= 256 && _layout.Bins > 128)
            {
                FindCandidates<Lanes256<ulong>>(cancellation);
            }
            else
            {
                FindCandidates<Lanes128<ulong>>(cancellation);
            }

            Report(reads[i], hits, cancellation);
        }

        return tooShort;
    }

    /// <summary>The bins, of one vector's worth, that have the k-mer with these rows. Bits past the last bin mean nothing.</summary>
    [MethodImpl(Hot.Inline)]
    private static TLanes BinsWith<TLanes>(byte* column, long* rows, int hashes)
        where TLanes : unmanaged, ILanes<TLanes, ulong>
    {
        TLanes bins = TLanes.AllOnes;
        for (int i = 0; i < hashes; i++)
            bins &= TLanes.Load((ulong*)(column + (rows[i] >> 3))) >>> (int)(rows[i] & 7);
        return bins;
    }

    [MethodImpl(Hot.Inline)]
    private static bool IsEmpty<TLanes>(TLanes bins)
        where TLanes : unmanaged, ILanes<TLanes, ulong> => TLanes.SignBits(TLanes.Equal(bins, TLanes.Zero)) == (1UL << TLanes.Count) - 1;

    [MethodImpl(Hot.Kernel)]
    private void Prepare(SequenceRecord read)
    {
        if (read.Length > ReadProbe.LongestRead)
            throw SeqToolsException.Limit("ReadTooLong", $"'{read.Id}' has {read.Length} letters; a filter takes reads of at most {ReadProbe.LongestRead}.", read.Id);
        _nextProbe.Load(read.AsNucleotides().Letters);
        int hashes = _layout.HashCount, bytes = Math.Min((_layout.Stride + 7) / 8, 256);
        foreach (long row in _nextProbe.Rows.AsSpan(hashes, Math.Min(_nextProbe.Total * hashes, MostPrefetched)))
        {
            for (int line = 0; line < bytes; line += 64)
                Hot.Prefetch(_table + (row >> 3) + line);
        }
    }

    [MethodImpl(Hot.Kernel)]
    private void FindCandidates<TLanes>(CancellationToken cancellation)
        where TLanes : unmanaged, ILanes<TLanes, ulong>
    {
        int vectors = _query.Threshold is null ? _query.Errors + 1 : 32;
        if (_states.Length < vectors * TLanes.Count)
            _states = new ulong[vectors * TLanes.Count];
        fixed (ulong* states = _states, candidates = _candidates)
        fixed (long* rows = _probe.Rows)
        {
            for (int word = 0; 64 * word < _layout.Bins; word += TLanes.Count)
            {
                // In a narrow table the lanes past the last bin hold other rows, and must not keep the search alive.
                TLanes.Store(TLanes.AllOnes, candidates + word);
                for (int last = _layout.Bins / 64, i = last; i < word + TLanes.Count; i++)
                    candidates[i] = i == last ? (1UL << (_layout.Bins % 64)) - 1 : 0;

                TLanes bins = TLanes.Load(candidates + word);
                bins = _query.Threshold is { } share
                    ? WithShare(bins, _table + 8 * word, rows, (TLanes*)states, share, cancellation)
                    : WithinErrors(bins, _table + 8 * word, rows, (TLanes*)states, cancellation);
                TLanes.Store(bins, candidates + word);
            }
        }
    }

    /// <summary>
    /// Walks the windows from the left. After p steps, alive[j] has the bins that explain the first p + jw windows with
    /// j errors: each step either finds the next window in the bin, or is reached by one more error, which skips w.
    /// </summary>
    [MethodImpl(Hot.Kernel)]
    private TLanes WithinErrors<TLanes>(TLanes bins, byte* column, long* rows, TLanes* alive, CancellationToken cancellation)
        where TLanes : unmanaged, ILanes<TLanes, ulong>
    {
        (int errors, int window, int hashes) = (_query.Errors, _filter.Window, _layout.HashCount);
        int[] numbers = _probe.NumberOfWindow;
        for (int j = 0; j <= errors; j++)
            alive[j] = bins;
        for (int step = 0, steps = _probe.Windows - errors * window; step < steps && !IsEmpty(bins); step++)
        {
            cancellation.ThrowIfCancellationRequested();
            bins = TLanes.Zero;
            for (int j = 0; j <= errors; j++)
                alive[j] = bins |= alive[j] & BinsWith<TLanes>(column, rows + (long)numbers[step + j * window] * hashes, hashes);
        }

        return bins;
    }

    /// <summary>Counts in binary, one vector for each digit, from a start that overflows exactly at the threshold.</summary>
    [MethodImpl(Hot.Kernel)]
    private TLanes WithShare<TLanes>(TLanes bins, byte* column, long* rows, TLanes* digits, double share, CancellationToken cancellation)
        where TLanes : unmanaged, ILanes<TLanes, ulong>
    {
        int needed = Math.Max(1, (int)Math.Ceiling(share * _probe.Total - 1e-9)), hashes = _layout.HashCount;
        int length = BitOperations.Log2((uint)needed) + 1;
        for (int digit = 0; digit < length; digit++)
            digits[digit] = ((-needed >> digit) & 1) == 0 ? TLanes.Zero : TLanes.AllOnes;

        TLanes reached = TLanes.Zero;
        for (long number = 1; number <= _probe.Total; number++)
        {
            cancellation.ThrowIfCancellationRequested();
            TLanes carry = BinsWith<TLanes>(column, rows + number * hashes, hashes);
            for (int digit = 0; digit < length; digit++)
                (digits[digit], carry) = (digits[digit] ^ carry, digits[digit] & carry);
            reached |= carry;
        }

        return reached & bins;
    }

    [MethodImpl(Hot.Kernel)]
    private void Report(SequenceRecord read, List<FilterHit> hits, CancellationToken cancellation)
    {
        int before = hits.Count;
        for (int word = 0; 64 * word < _layout.Bins; word++)
        {
            for (ulong bits = _candidates[word]; bits != 0; bits &= bits - 1)
            {
                cancellation.ThrowIfCancellationRequested();
                int bin = 64 * word + BitOperations.TrailingZeroCount(bits);
                if (bin < _layout.Bins)
                    hits.Add(new FilterHit(read, _filter.Bins[bin], bin, CountIn(bin), _probe.Total));
            }
        }

        if (hits.Count == before && _query.IncludeUnmatched)
            hits.Add(new FilterHit(read, null, null, 0, _probe.Total));
    }

    [MethodImpl(Hot.Kernel)]
    private int CountIn(int bin)
    {
        int count = 0, hashes = _layout.HashCount;
        byte* table = _table;
        ReadOnlySpan<long> rows = _probe.Rows.AsSpan(hashes, _probe.Total * hashes);
        for (int next = 0; next < rows.Length;)
        {
            int has = 1;
            for (int i = 0; i < hashes; i++)
            {
                long bit = rows[next++] + bin;
                has &= table[bit >> 3] >> (int)(bit & 7);
            }

            count += has;
        }

        return count;
    }
}

/// <summary>What a search asks.</summary>
/// <param name="Errors">The most substitutions, insertions and deletions.</param>
/// <param name="Threshold">Instead of errors, the share of a read's k-mers that a bin must have.</param>
/// <param name="IncludeUnmatched">Whether a read without a bin gets an entry too.</param>
internal readonly record struct FilterQuery(int Errors, double? Threshold = null, bool IncludeUnmatched = false);
