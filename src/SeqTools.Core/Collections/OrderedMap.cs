using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace SeqTools.Collections;

/// <summary>
/// A dictionary that keeps its keys in order: an AVL tree in one array. Finding, adding, removing and the bounds
/// take O(log n). Many threads may read it while none writes; adding or removing ends any walk with an exception.
/// </summary>
/// <param name="comparer">The order of the keys; null for their own.</param>
[SuppressMessage("Naming", "CA1710", Justification = "Map is the structure's name in the field.")]
public sealed class OrderedMap<TKey, TValue>(IComparer<TKey>? comparer) : IReadOnlyDictionary<TKey, TValue>
    where TKey : notnull
{
    /// <summary>Makes an empty map in the keys' own order.</summary>
    public OrderedMap()
        : this(null)
    {
    }

    /// <summary>The number of entries.</summary>
    public int Count => Tree.Count;

    /// <summary>How many entries fit before the array must grow.</summary>
    public int Capacity => Tree.Capacity;

    /// <summary>The keys, ascending.</summary>
    public IEnumerable<TKey> Keys => Tree.Walk(descending: false).Select(Tree.KeyOf);

    /// <summary>The values, in the order of their keys.</summary>
    public IEnumerable<TValue> Values => this.Select(entry => entry.Value);

    internal AvlTree<TKey, TValue> Tree { get; } = new(comparer);

    /// <summary>The key's value. Setting it adds the key if it is missing.</summary>
    public TValue this[TKey key]
    {
        get => TryGetValue(key, out TValue? value) ? value : throw new KeyNotFoundException($"The key '{key}' is not in the map.");
        set => Tree.ValueOf(Tree.FindOrAdd(key, out _)) = value;
    }

    /// <summary>Adds an entry, and throws if the key is there already.</summary>
    public void Add(TKey key, TValue value)
    {
        if (!TryAdd(key, value))
            throw new ArgumentException($"The key '{key}' is in the map already.", nameof(key));
    }

    /// <summary>Adds an entry unless the key is there already, and tells whether it did.</summary>
    public bool TryAdd(TKey key, TValue value)
    {
        int node = Tree.FindOrAdd(key, out bool added);
        if (added)
            Tree.ValueOf(node) = value;
        return added;
    }

    /// <summary>Removes the key's entry, and tells whether there was one.</summary>
    public bool Remove(TKey key) => Tree.Remove(key);

    /// <inheritdoc/>
    public bool ContainsKey(TKey key) => Tree.Find(key) != AvlTree<TKey, TValue>.None;

    /// <inheritdoc/>
    public bool TryGetValue(TKey key, [MaybeNullWhen(false)] out TValue value)
    {
        int node = Tree.Find(key);
        value = Tree.ValueOf(node);
        return node != AvlTree<TKey, TValue>.None;
    }

    /// <summary>Finds the first entry whose key is not less than <paramref name="key"/>.</summary>
    public bool TryGetLowerBound(TKey key, out KeyValuePair<TKey, TValue> entry) => TryGetEntry(Tree.Bound(key, strict: false), out entry);

    /// <summary>Finds the first entry whose key is greater than <paramref name="key"/>.</summary>
    public bool TryGetUpperBound(TKey key, out KeyValuePair<TKey, TValue> entry) => TryGetEntry(Tree.Bound(key, strict: true), out entry);

    /// <summary>The entries whose keys are not less than <paramref name="key"/>, ascending.</summary>
    public IEnumerable<KeyValuePair<TKey, TValue>> From(TKey key) => Tree.Walk(key, descending: false).Select(EntryOf);

    /// <summary>The entries whose keys are less than <paramref name="key"/>, descending.</summary>
    public IEnumerable<KeyValuePair<TKey, TValue>> Before(TKey key) => Tree.Walk(key, descending: true).Select(EntryOf);

    /// <summary>All entries, descending.</summary>
    public IEnumerable<KeyValuePair<TKey, TValue>> Reverse() => Tree.Walk(descending: true).Select(EntryOf);

    /// <summary>Makes room for <paramref name="capacity"/> entries in all.</summary>
    public void Reserve(int capacity) => Tree.Reserve(capacity);

    /// <summary>Gives back unused room and lays the tree out for the fastest lookups, in O(n).</summary>
    public void Trim() => Tree.Trim();

    /// <summary>Removes every entry and keeps the room.</summary>
    public void Clear() => Tree.Clear();

    /// <summary>Walks the entries, ascending.</summary>
    public IEnumerator<KeyValuePair<TKey, TValue>> GetEnumerator() => Tree.Walk(descending: false).Select(EntryOf).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private KeyValuePair<TKey, TValue> EntryOf(int node) => new(Tree.KeyOf(node), Tree.ValueOf(node));

    private bool TryGetEntry(int node, out KeyValuePair<TKey, TValue> entry)
    {
        entry = EntryOf(node);
        return node != AvlTree<TKey, TValue>.None;
    }
}

/// <summary>Builds ordered maps.</summary>
public static class OrderedMap
{
    /// <summary>Builds a map in O(n) from entries whose keys ascend without repeats, and throws if they do not.</summary>
    public static OrderedMap<TKey, TValue> FromSorted<TKey, TValue>(IEnumerable<KeyValuePair<TKey, TValue>> sorted, IComparer<TKey>? comparer = null)
        where TKey : notnull
    {
        var map = new OrderedMap<TKey, TValue>(comparer);
        map.Tree.Load(sorted);
        return map;
    }
}
