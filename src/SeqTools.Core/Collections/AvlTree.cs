// An AVL tree (Adelson-Velsky and Landis, 1962): a search tree in which the heights of every node's two
// subtrees differ by at most one, kept so by rotations. Finding, inserting and removing take O(log n).
// The nodes lie in one array and link by index, so a node costs eight bytes beside its key and value.
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SeqTools.Primitives;

namespace SeqTools.Collections;

/// <summary>The tree behind the ordered map and set. A node is named by its index, and 0 is no node.</summary>
internal sealed partial class AvlTree<TKey, TValue>
{
    public const int None = 0;

    // Sides are numbers, so that each mirrored case is written once; side ^ 1 is the other one.
    private const int Left = 0;
    private const int Right = 1;
    private const int Level = -1;

    // Null for the default order of a value type, which the compiler can then inline.
    private readonly IComparer<TKey>? _comparer;
    private Node[] _nodes = new Node[1];
    private int _root;
    private int _used;
    private int _firstFree; // Removed nodes form a list through their left links.
    private int _version;

    public AvlTree(IComparer<TKey>? comparer)
    {
        comparer ??= Comparer<TKey>.Default;
        _comparer = typeof(TKey).IsValueType && ReferenceEquals(comparer, Comparer<TKey>.Default) ? null : comparer;
    }

    public int Count { get; private set; }

    public int Capacity => _nodes.Length - 1;

    private static int MostNodes => Array.MaxLength - 1;

    public TKey KeyOf(int node) => _nodes[node].Key;

    public ref TValue ValueOf(int node) => ref _nodes[node].Value;

    [MethodImpl(Hot.Kernel)]
    public unsafe int Find(TKey key)
    {
        Node[] nodes = _nodes;
        int node = _root;
        fixed (byte* first = &Unsafe.As<Node, byte>(ref nodes[0]))
        {
            while (node != None)
            {
                PrefetchBelow(node, first, nodes.Length);
                ref Node current = ref nodes[node];
                int order = Compare(key, current.Key);
                if (order == 0)
                    break;
                node = current[order < 0 ? Left : Right];
            }
        }

        return node;
    }

    /// <summary>The first node whose key is at least, or with <paramref name="strict"/> greater than, the given one.</summary>
    public int Bound(TKey key, bool strict)
    {
        int bound = None;
        int node = _root;
        while (node != None)
        {
            int order = Compare(key, _nodes[node].Key);
            bool qualifies = order < 0 || (order == 0 && !strict);
            if (qualifies)
                bound = node;
            node = _nodes[node][qualifies ? Left : Right];
        }

        return bound;
    }

    /// <summary>Makes room for this many nodes in all.</summary>
    public void Reserve(int capacity)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(capacity);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(capacity, MostNodes);
        if (capacity > Capacity)
            Array.Resize(ref _nodes, capacity + 1);
    }

    /// <summary>Gives back unused room, and lays the nodes out afresh.</summary>
    public void Trim() => Rebuild(Count);

    public void Clear()
    {
        Array.Clear(_nodes, 0, _used + 1);
        _root = _firstFree = None;
        _used = Count = 0;
        _version++;
    }

    /// <summary>Replaces the content by entries whose keys ascend, in O(n).</summary>
    public void Load(IEnumerable<KeyValuePair<TKey, TValue>> sorted)
    {
        IReadOnlyList<KeyValuePair<TKey, TValue>> entries = sorted as IReadOnlyList<KeyValuePair<TKey, TValue>> ?? [.. sorted];
        for (int i = 1; i < entries.Count; i++)
        {
            if (Compare(entries[i - 1].Key, entries[i].Key) >= 0)
                throw new ArgumentException($"The keys must ascend without repeats, but '{entries[i].Key}' follows '{entries[i - 1].Key}'.", nameof(sorted));
        }

        Lay(entries, entries.Count, entries.Count);
    }

    /// <summary>The number of nodes on the longest path, after checking every node's record of its taller side.</summary>
    internal int CheckedHeight() => CheckedHeight(_root);

    private int CheckedHeight(int node)
    {
        if (node == None)
            return 0;
        int left = CheckedHeight(_nodes[node][Left]);
        int right = CheckedHeight(_nodes[node][Right]);
        bool holds = Math.Abs(left - right) <= 1 && _nodes[node].Taller == TallerOf(left, right);
        return holds ? 1 + Math.Max(left, right) : throw new InvalidOperationException("The tree is out of balance.");
    }

    private void Rebuild(int capacity) => Lay(Walk(descending: false).Select(node => KeyValuePair.Create(KeyOf(node), ValueOf(node))), Count, capacity);

    // Builds a complete tree level by level: node i has the children 2i and 2i + 1. The top levels, which
    // every search visits, then share a few cache lines, and a search can guess what to fetch ahead.
    private void Lay(IEnumerable<KeyValuePair<TKey, TValue>> sorted, int count, int capacity)
    {
        var nodes = new Node[capacity + 1];
        using IEnumerator<KeyValuePair<TKey, TValue>> entries = sorted.GetEnumerator();

        int Fill(long place)
        {
            if (place > count)
                return 0;
            int left = Fill(2 * place);
            entries.MoveNext();
            ref Node node = ref nodes[place];
            (node.Key, node.Value) = entries.Current;
            int right = Fill(2 * place + 1);
            node[Left] = left > 0 ? (int)(2 * place) : None;
            node[Right] = right > 0 ? (int)(2 * place + 1) : None;
            node.Taller = TallerOf(left, right);
            return 1 + left;
        }

        Fill(1);
        _nodes = nodes;
        _root = Math.Min(count, 1);
        _firstFree = None;
        _used = Count = count;
        _version++;
    }

    // Where Lay's order still holds, this fetches the node's eight descendants three levels down.
    [MethodImpl(Hot.Inline)]
    private static unsafe void PrefetchBelow(int node, byte* first, int length)
    {
        if (node >= length >> 3)
            return;
        byte* nodes = first + 8L * node * Unsafe.SizeOf<Node>();
        int step = 2 * Unsafe.SizeOf<Node>();
        Hot.Prefetch(nodes);
        Hot.Prefetch(nodes + step);
        Hot.Prefetch(nodes + 2 * step);
        Hot.Prefetch(nodes + 3 * step);
        Hot.Prefetch(nodes + 4 * step - 1);
    }

    private static int TallerOf(int leftHeight, int rightHeight) => leftHeight == rightHeight ? Level : leftHeight > rightHeight ? Left : Right;

    [MethodImpl(Hot.Inline)]
    private int Compare(TKey a, TKey b) =>
        typeof(TKey).IsValueType && _comparer is null ? Comparer<TKey>.Default.Compare(a, b) : _comparer!.Compare(a, b);

    /// <summary>A link holds the child's index in its low 31 bits; its top bit is set if that side is the taller.</summary>
    [StructLayout(LayoutKind.Auto)]
    private struct Node
    {
        public TKey Key;
        public TValue Value;
        private int _left;
        private int _right;

        public int Taller
        {
            readonly get => _left < 0 ? Left : _right < 0 ? Right : Level;
            set
            {
                _left = _left & int.MaxValue | (value == Left ? int.MinValue : 0);
                _right = _right & int.MaxValue | (value == Right ? int.MinValue : 0);
            }
        }

        public int this[int side]
        {
            [MethodImpl(Hot.Inline)]
            readonly get => (side == Left ? _left : _right) & int.MaxValue;

            [MethodImpl(Hot.Inline)]
            set
            {
                ref int link = ref side == Left ? ref _left : ref _right;
                link = link & int.MinValue | value;
            }
        }
    }
}
