using SeqTools.Alignment;

namespace SeqTools.Reports;

/// <summary>The aligned letters on one reference, summed in a fixed number of windows.</summary>
internal sealed class Coverage
{
    private const int MostWindows = 500;

    private readonly long[]? _windows;

    /// <param name="id">The reference's name.</param>
    /// <param name="length">Its length, or 0 if that is not known.</param>
    /// <param name="hasWindows">False to keep the totals only.</param>
    public Coverage(string id, long length, bool hasWindows)
    {
        Id = id;
        Length = length;
        WindowSize = Math.Max(1, (length + MostWindows - 1) / MostWindows);
        _windows = hasWindows ? new long[MostWindows] : null;
    }

    public string Id { get; }

    /// <summary>The stated length, or the end of the last alignment if that is greater.</summary>
    public long Length { get; private set; }

    public long WindowSize { get; private set; }

    public long Alignments { get; private set; }

    public long Letters { get; private set; }

    public bool HasWindows => _windows is not null;

    public int WindowCount => (int)((Length + WindowSize - 1) / WindowSize);

    public double MeanDepth => Length == 0 ? 0 : (double)Letters / Length;

    /// <summary>Adds an alignment. As in samtools, what it deletes or skips is not covered.</summary>
    public void Add(long start, ReadOnlySpan<uint> steps)
    {
        Alignments++;
        foreach (uint step in steps)
        {
            CigarKind kind = Cigar.KindOf(step);
            if (!kind.ConsumesReference())
                continue;
            long end = start + Cigar.LengthOf(step);
            if (kind.ConsumesQuery())
                Cover(start, end);
            start = end;
        }
    }

    public double DepthOf(int window) => (double)_windows![window] / Math.Min(WindowSize, Length - window * WindowSize);

    private void Cover(long start, long end)
    {
        Letters += end - start;
        Length = Math.Max(Length, end);
        if (_windows is null)
            return;

        while (Length > MostWindows * WindowSize)
        {
            for (int window = 0; window < MostWindows; window++)
                _windows[window] = 2 * window < MostWindows ? _windows[2 * window] + _windows[2 * window + 1] : 0;
            WindowSize *= 2;
        }

        for (long window = start / WindowSize; window * WindowSize < end; window++)
            _windows[window] += Math.Min(end, (window + 1) * WindowSize) - Math.Max(start, window * WindowSize);
    }
}
