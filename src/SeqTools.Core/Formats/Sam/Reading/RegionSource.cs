using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Formats.Sam;

/// <summary>A piece of a reference, 0-based and half-open. The reference -1 stands for the records that have none.</summary>
internal readonly record struct SamRegion(int Reference, long Start, long End);

/// <summary>The records that overlap any of some regions, each once and in the file's order.</summary>
internal sealed class RegionSource : IRecordSource
{
    private readonly IRecordSource _source;
    private readonly Func<SamRegion, bool>? _seek;
    private readonly CancellationToken _cancellation;
    private readonly List<SamRegion> _regions = []; // In the order of a sorted file, and apart from each other.
    private int _current = -1;
    private bool _isInRegion;

    /// <param name="source">The file.</param>
    /// <param name="regions">In any order.</param>
    /// <param name="seek">Moves a sorted source to a region, or returns false if it is empty. Null to read all the records.</param>
    /// <param name="cancellation">Ends a long stretch without a wanted record.</param>
    public RegionSource(IRecordSource source, IEnumerable<SamRegion> regions, Func<SamRegion, bool>? seek, CancellationToken cancellation)
    {
        _source = source;
        _seek = seek;
        _cancellation = cancellation;
        foreach (SamRegion region in regions.OrderBy(region => ((uint)region.Reference, region.Start)))
        {
            if (_regions is [.., var last] && last.Reference == region.Reference && region.Start <= last.End)
                _regions[^1] = last with { End = Math.Max(last.End, region.End) };
            else
                _regions.Add(region);
        }
    }

    public SamHeader Header => _source.Header;

    [MethodImpl(Hot.Kernel)]
    public bool TryAppend(ByteBuffer output)
    {
        for (int start = output.Length; ; output.Length = start)
        {
            _cancellation.ThrowIfCancellationRequested();
            while (_seek is not null && !_isInRegion)
            {
                if (_current + 1 == _regions.Count)
                    return false;
                _isInRegion = _seek(_regions[++_current]);
            }

            if (!_source.TryAppend(output))
            {
                if (_seek is null)
                    return false;
                _isInRegion = false;
                continue;
            }

            var record = new BamRecord(output.Written[start..]);
            int first = FirstNotBefore(record);
            if (_seek is not null && IsAfter(record, _regions[_current]))
                _isInRegion = false;
            else if ((_seek is null ? first < _regions.Count : first == _current) && Reaches(record, _regions[first]))
                return true;
        }
    }

    private static bool IsAfter(BamRecord record, SamRegion region) =>
        (uint)record.ReferenceIndex > (uint)region.Reference || (record.ReferenceIndex == region.Reference && record.Start >= region.End);

    private static bool Reaches(BamRecord record, SamRegion region) => record.ReferenceIndex == region.Reference && record.BinEnd > region.Start;

    /// <summary>The first region that the record may overlap. If it does not reach that one, it reaches none.</summary>
    private int FirstNotBefore(BamRecord record)
    {
        int low = 0;
        for (int high = _regions.Count; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = IsAfter(record, _regions[middle]) ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
