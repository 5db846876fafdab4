namespace SeqTools.Search;

/// <summary>Where one hit lies, in four words. Its edits follow the sites in the same array.</summary>
internal readonly struct Site(int referenceIndex, uint start, int errors, bool isReverse, int firstEdit, int editCount)
{
    public const int Words = 4;

    public readonly int ReferenceIndex = referenceIndex;
    public readonly uint Start = start;
    public readonly int FirstEdit = firstEdit;

    // | edit count 23 | reverse 1 | errors 8 |
    private readonly uint _packed = (uint)editCount << 9 | (isReverse ? 256u : 0) | (uint)errors;

    public int Errors => (byte)_packed;

    public bool IsReverse => (_packed & 256) != 0;

    public int EditCount => (int)(_packed >> 9);
}
