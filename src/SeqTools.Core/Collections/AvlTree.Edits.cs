namespace SeqTools.Collections;

// Inserting and removing. Each step returns the new root of its subtree. Keys are compared only on the way
// down and links change only on the way up, so a comparer that throws leaves the tree whole.
internal sealed partial class AvlTree<TKey, TValue>
{
    /// <summary>The key's node, which is added with a default value if it is missing.</summary>
    public int FindOrAdd(TKey key, out bool added)
    {
        if (Count == Capacity && Find(key) == None)
            Grow();
        int before = Count;
        _root = Insert(_root, key, out int node, out _);
        added = Count > before;
        return node;
    }

    public bool Remove(TKey key)
    {
        int before = Count;
        _root = Remove(_root, key, out _);
        return Count < before;
    }

    private int Insert(int root, TKey key, out int found, out bool grew)
    {
        grew = root == None;
        if (root == None)
            return found = Allocate(key);

        int order = Compare(key, _nodes[root].Key);
        if (order == 0)
            return found = root;

        int side = order < 0 ? Left : Right;
        int child = Insert(_nodes[root][side], key, out found, out grew);
        _nodes[root][side] = child;
        if (!grew)
            return root;
        root = Tilt(root, side);
        grew = _nodes[root].Taller != Level;
        return root;
    }

    private int Remove(int root, TKey key, out bool shrank)
    {
        shrank = false;
        if (root == None)
            return None;

        int order = Compare(key, _nodes[root].Key);
        if (order != 0)
        {
            int side = order < 0 ? Left : Right;
            int child = Remove(_nodes[root][side], key, out shrank);
            return Relink(root, side, child, ref shrank);
        }

        Node removed = _nodes[root];
        Release(root);
        if (removed[Left] == None || removed[Right] == None)
        {
            shrank = true;
            return removed[Left] | removed[Right];
        }

        int right = DetachFirst(removed[Right], out int successor, out shrank);
        _nodes[successor][Left] = removed[Left];
        _nodes[successor].Taller = removed.Taller;
        return Relink(successor, Right, right, ref shrank);
    }

    private int DetachFirst(int root, out int first, out bool shrank)
    {
        if (_nodes[root][Left] == None)
        {
            first = root;
            shrank = true;
            return _nodes[root][Right];
        }

        int left = DetachFirst(_nodes[root][Left], out first, out shrank);
        return Relink(root, Left, left, ref shrank);
    }

    /// <summary>Hangs in a subtree that may have lost a level, and tells whether this one has.</summary>
    private int Relink(int root, int side, int child, ref bool shrank)
    {
        _nodes[root][side] = child;
        if (!shrank)
            return root;
        root = Tilt(root, side ^ 1);
        shrank = _nodes[root].Taller == Level;
        return root;
    }

    /// <summary>Notes that one side has gained a level on the other, and rotates if that makes two.</summary>
    private int Tilt(int root, int side)
    {
        ref Node top = ref _nodes[root];
        if (top.Taller != side)
        {
            top.Taller = top.Taller == Level ? side : Level;
            return root;
        }

        int other = side ^ 1;
        ref Node child = ref _nodes[top[side]];
        if (child.Taller != other)
        {
            bool wasLevel = child.Taller == Level;
            top.Taller = wasLevel ? side : Level;
            child.Taller = wasLevel ? other : Level;
            return Raise(root, side);
        }

        ref Node grandchild = ref _nodes[child[other]];
        top.Taller = grandchild.Taller == side ? other : Level;
        child.Taller = grandchild.Taller == other ? side : Level;
        grandchild.Taller = Level;
        top[side] = Raise(top[side], other);
        return Raise(root, side);
    }

    /// <summary>A rotation: the child on this side takes its parent's place.</summary>
    private int Raise(int root, int side)
    {
        int child = _nodes[root][side];
        _nodes[root][side] = _nodes[child][side ^ 1];
        _nodes[child][side ^ 1] = root;
        return child;
    }

    // Growing copies every node anyway, so it also restores the order that lookups are fastest in.
    private void Grow()
    {
        if (Count == MostNodes)
            throw new InvalidOperationException($"An ordered collection holds at most {MostNodes} keys.");
        Rebuild((int)Math.Clamp(2L * Capacity, 4, MostNodes));
    }

    private int Allocate(TKey key)
    {
        int node = _firstFree == None ? ++_used : _firstFree;
        _firstFree = _nodes[node][Left];
        _nodes[node] = new Node { Key = key };
        Count++;
        _version++;
        return node;
    }

    private void Release(int node)
    {
        _nodes[node] = new Node { [Left] = _firstFree };
        _firstFree = node;
        Count--;
        _version++;
    }
}
