using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Collections;

// Walking in order. Nodes have no link to their parent, so a walk keeps the ancestors that it has yet to visit.
internal sealed partial class AvlTree<TKey, TValue>
{
    public IEnumerable<int> Walk(bool descending)
    {
        var walker = new Walker(this, descending);
        walker.Descend(_root);
        while (walker.TryNext(out int node))
            yield return node;
    }

    /// <summary>Upwards from the key's lower bound, or downwards from the node before that.</summary>
    public IEnumerable<int> Walk(TKey key, bool descending)
    {
        Walker walker = StartWalk(key, descending);
        while (walker.TryNext(out int node))
            yield return node;
    }

    /// <summary>The same walk for hot loops: it allocates nothing.</summary>
    public Walker StartWalk(TKey key, bool descending)
    {
        var walker = new Walker(this, descending);
        walker.Seek(key);
        return walker;
    }

    // An AVL tree of 2^31 nodes is at most 44 levels high.
    [InlineArray(45)]
    private struct Ancestors
    {
        private int _first;
    }

    public struct Walker(AvlTree<TKey, TValue> tree, bool descending)
    {
        private readonly int _version = tree._version;
        private readonly int _back = descending ? Right : Left;
        private Ancestors _pending;
        private int _depth;

        public void Descend(int node)
        {
            for (; node != None; node = tree._nodes[node][_back])
                _pending[_depth++] = node;
        }

        [MethodImpl(Hot.Kernel)]
        public unsafe void Seek(TKey key)
        {
            Node[] nodes = tree._nodes;
            fixed (byte* first = &Unsafe.As<Node, byte>(ref nodes[0]))
            {
                for (int node = tree._root; node != None;)
                {
                    PrefetchBelow(node, first, nodes.Length);
                    int side = tree.Compare(key, nodes[node].Key) <= 0 ? Left : Right;
                    _pending[_depth] = node;
                    _depth += side == _back ? 1 : 0;
                    node = nodes[node][side];
                }
            }
        }

        public bool TryNext(out int node)
        {
            if (_version != tree._version)
                throw new InvalidOperationException("The collection changed during the walk.");
            node = _depth > 0 ? _pending[--_depth] : None;
            if (node != None)
                Descend(tree._nodes[node][_back ^ 1]);
            return node != None;
        }
    }
}
