namespace SeqTools.Search;

internal enum EditKind : byte
{
    Substitution,
    Insertion,
    Deletion,
}

/// <summary>One letter in which a hit differs from its query: | position 22 | kind 2 | reference letter 8 |.</summary>
internal readonly struct Edit(int position, EditKind kind, byte referenceLetter = 0)
{
    private readonly uint _bits = (uint)position << 10 | (uint)kind << 8 | referenceLetter;

    /// <summary>The query letter, counted along the forward strand; a deletion lies before it.</summary>
    public int Position => (int)(_bits >> 10);

    public EditKind Kind => (EditKind)(_bits >> 8 & 3);

    /// <summary>In upper case, with T for U. An insertion has none.</summary>
    public byte ReferenceLetter => (byte)_bits;
}
