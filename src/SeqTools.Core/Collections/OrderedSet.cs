using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace SeqTools.Collections;

/// <summary>A set that keeps its items in order, with the costs and the rules of <see cref="OrderedMap{TKey, TValue}"/>.</summary>
/// <param name="comparer">The order of the items; null for their own.</param>
[SuppressMessage("Naming", "CA1710", Justification = "Set is the structure's name in the field.")]
public sealed class OrderedSet<T>(IComparer<T>? comparer) : IReadOnlyCollection<T>
    where T : notnull
{
    /// <summary>Makes an empty set in the items' own order.</summary>
    public OrderedSet()
        : this(null)
    {
    }

    /// <summary>The number of items.</summary>
    public int Count => Tree.Count;

    /// <summary>How many items fit before the array must grow.</summary>
    public int Capacity => Tree.Capacity;

    internal AvlTree<T, ValueTuple> Tree { get; } = new(comparer);

    /// <summary>Adds an item unless it is there already, and tells whether it did.</summary>
    public bool Add(T item)
    {
        Tree.FindOrAdd(item, out bool added);
        return added;
    }

    /// <summary>Removes an item, and tells whether it was there.</summary>
    public bool Remove(T item) => Tree.Remove(item);

    /// <summary>Whether the set holds the item.</summary>
    public bool Contains(T item) => Tree.Find(item) != AvlTree<T, ValueTuple>.None;

    /// <summary>Finds the first item that is not less than <paramref name="item"/>.</summary>
    public bool TryGetLowerBound(T item, [MaybeNullWhen(false)] out T bound) => TryGetItem(Tree.Bound(item, strict: false), out bound);

    /// <summary>Finds the first item that is greater than <paramref name="item"/>.</summary>
    public bool TryGetUpperBound(T item, [MaybeNullWhen(false)] out T bound) => TryGetItem(Tree.Bound(item, strict: true), out bound);

    /// <summary>The items that are not less than <paramref name="item"/>, ascending.</summary>
    public IEnumerable<T> From(T item) => Tree.Walk(item, descending: false).Select(Tree.KeyOf);

    /// <summary>The items that are less than <paramref name="item"/>, descending.</summary>
    public IEnumerable<T> Before(T item) => Tree.Walk(item, descending: true).Select(Tree.KeyOf);

    /// <summary>All items, descending.</summary>
    public IEnumerable<T> Reverse() => Tree.Walk(descending: true).Select(Tree.KeyOf);

    /// <summary>Makes room for <paramref name="capacity"/> items in all.</summary>
    public void Reserve(int capacity) => Tree.Reserve(capacity);

    /// <summary>Gives back unused room and lays the tree out for the fastest lookups, in O(n).</summary>
    public void Trim() => Tree.Trim();

    /// <summary>Removes every item and keeps the room.</summary>
    public void Clear() => Tree.Clear();

    /// <summary>Walks the items, ascending.</summary>
    public IEnumerator<T> GetEnumerator() => Tree.Walk(descending: false).Select(Tree.KeyOf).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private bool TryGetItem(int node, out T item)
    {
        item = Tree.KeyOf(node);
        return node != AvlTree<T, ValueTuple>.None;
    }
}

/// <summary>Builds ordered sets.</summary>
public static class OrderedSet
{
    /// <summary>Builds a set in O(n) from items that ascend without repeats, and throws if they do not.</summary>
    public static OrderedSet<T> FromSorted<T>(IEnumerable<T> sorted, IComparer<T>? comparer = null)
        where T : notnull
    {
        var set = new OrderedSet<T>(comparer);
        set.Tree.Load(sorted.Select(item => KeyValuePair.Create(item, default(ValueTuple))));
        return set;
    }
}
