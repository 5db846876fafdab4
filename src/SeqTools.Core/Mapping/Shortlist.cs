using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SeqTools.Primitives;

namespace SeqTools.Mapping;

/// <summary>Keeps the few best of a read's candidates, by a merit and then by lot.</summary>
internal sealed class Shortlist
{
    private readonly List<(long Rank, int Index)> _entries = [];
    private int _most;

    public int Count => _entries.Count;

    /// <summary>The candidates' indexes, the best first.</summary>
    public int this[int place] => _entries[place].Index;

    public void Clear(int most)
    {
        _entries.Clear();
        _most = most;
    }

    [MethodImpl(Hot.Kernel)]
    public void Offer(ReadState read, int index, int merit)
    {
        long rank = (long)merit << 32 | read.Lot(read.Candidates[index]);
        if (_entries.Count < _most)
            _entries.Add(default);
        else if (rank <= _entries[^1].Rank)
            return;

        Span<(long Rank, int Index)> entries = CollectionsMarshal.AsSpan(_entries);
        int place = entries.Length - 1;
        for (; place > 0 && entries[place - 1].Rank < rank; place--)
            entries[place] = entries[place - 1];
        entries[place] = (rank, index);
    }
}
