using System.Collections.Concurrent;
using System.Text;

namespace SeqTools.Formats.Sam;

/// <summary>The references' names by number and their numbers by name. It only grows, and may be read while it does.</summary>
internal sealed class ReferenceNames
{
    private readonly ConcurrentDictionary<string, int> _numbers = new(concurrencyLevel: 1, capacity: 31);
    private volatile (string Id, byte[] Bytes)[] _names = new (string, byte[])[4];

    public int Count { get; private set; }

    /// <summary>Null for -1.</summary>
    public string? IdOf(int index) => index < 0 ? null : _names[index].Id;

    /// <summary>The name as SAM spells it: "*" for -1.</summary>
    public ReadOnlySpan<byte> BytesOf(int index) => index < 0 ? "*"u8 : _names[index].Bytes;

    /// <summary>-1 for a name that is not known.</summary>
    public int IndexOf(string id) => _numbers.TryGetValue(id, out int index) ? index : -1;

    /// <summary>The name's number, which is a new one if the name is.</summary>
    public int Add(string id)
    {
        lock (_numbers)
        {
            if (_numbers.TryGetValue(id, out int known))
                return known;
            if (Count == _names.Length)
                _names = [.. _names, .. new (string, byte[])[Count]];
            _names[Count] = (id, Encoding.UTF8.GetBytes(id));
            _numbers[id] = Count;
            return Count++;
        }
    }
}
