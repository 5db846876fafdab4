using System.Text;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Indexing;

/// <summary>
/// A pattern that occurs in an index, and that can grow at either end: the means to write a search of one's own.
/// A step that fails returns false and leaves the cursor as it was. Each step takes constant time, except
/// that a unidirectional index searches the whole pattern again for a step to the right.
/// </summary>
public sealed class FmIndexCursor
{
    private readonly FmIndex _index;
    private Step? _last;

    internal FmIndexCursor(FmIndex index) => _index = index;

    /// <summary>The number of occurrences on the forward strand. The empty pattern occurs at every letter.</summary>
    public long Count => _last?.Range.Count ?? _index.Length;

    /// <summary>The number of letters of the pattern.</summary>
    public int Length => _last?.Length ?? 0;

    /// <summary>The pattern, in the letters of the index.</summary>
    public Sequence Query => new(LettersOf(_last), _index.Alphabet);

    /// <summary>Appends a letter, if the longer pattern occurs.</summary>
    public bool ExtendRight(char letter) => ExtendRight(letter.ToString());

    /// <summary>Appends letters, if the longer pattern occurs.</summary>
    public bool ExtendRight(string letters) => Extend(Encoding.UTF8.GetBytes(letters), right: true);

    /// <inheritdoc cref="ExtendRight(string)"/>
    public bool ExtendRight(Sequence letters) => Extend(letters.Span, right: true);

    /// <summary>Appends the first letter of the alphabet with which the pattern occurs.</summary>
    public bool ExtendRight() => MoveToFirst(_last, 1, right: true);

    /// <summary>Puts a letter in front, if the longer pattern occurs.</summary>
    public bool ExtendLeft(char letter) => ExtendLeft(letter.ToString());

    /// <summary>Puts letters in front, in the order given, if the longer pattern occurs.</summary>
    public bool ExtendLeft(string letters) => Extend(Encoding.UTF8.GetBytes(letters), right: false);

    /// <inheritdoc cref="ExtendLeft(string)"/>
    public bool ExtendLeft(Sequence letters) => Extend(letters.Span, right: false);

    /// <summary>Puts in front the first letter of the alphabet with which the pattern occurs.</summary>
    public bool ExtendLeft() => MoveToFirst(_last, 1, right: false);

    /// <summary>Replaces the letter that was added last, at either end, by the next of the alphabet with which the pattern occurs.</summary>
    public bool NextSibling() => MoveToFirst(_last?.Parent, _last?.Symbol + 1 ?? int.MaxValue, _last is { IsRight: true });

    /// <summary>A cursor at the same pattern, which moves on its own. Copying takes constant time.</summary>
    public FmIndexCursor Clone() => new(_index) { _last = _last };

    /// <summary>The occurrences of the present pattern, each found as it is asked for, in the order of the text that follows them.</summary>
    public IEnumerable<Occurrence> Locate()
    {
        _index.Lease().Dispose();
        return Locate(_last?.Range ?? _index.AllRows, Length);
    }

    /// <summary>The pattern.</summary>
    public override string ToString() => Query.ToString();

    private IEnumerable<Occurrence> Locate(RowRange range, int length)
    {
        IndexedText text = _index.Text;
        for (uint row = range.Forward; row < range.Forward + range.Count; row++)
        {
            uint position;
            using (_index.Lease())
                position = _index.Samples.Locate(new GeneralRankTable(_index.Forward), row);
            int reference = text.ReferenceAt(position);
            long start = position - text.StartOf(reference);
            if (position != text.EndOf(reference))
                yield return new Occurrence(text.References[reference].Id, reference, start, start + length);
        }
    }

    private bool Extend(ReadOnlySpan<byte> letters, bool right)
    {
        using IndexMemory.Lease lease = _index.Lease();
        Step? step = _last;
        for (int i = 0; i < letters.Length; i++)
        {
            step = Take(step, _index.Text.SymbolOf(letters[right ? i : letters.Length - 1 - i]), right);
            if (step is null)
                return false;
        }

        _last = step;
        return true;
    }

    private bool MoveToFirst(Step? parent, int symbol, bool right)
    {
        using IndexMemory.Lease lease = _index.Lease();
        for (; symbol < _index.Text.SymbolCount; symbol++)
        {
            if (Take(parent, symbol, right) is { } step)
            {
                _last = step;
                return true;
            }
        }

        return false;
    }

    private Step? Take(Step? parent, int symbol, bool right)
    {
        if (symbol == 0)
            return null;
        RowRange range = parent?.Range ?? _index.AllRows;
        if (!right)
            range = range.ExtendLeft(new GeneralRankTable(_index.Forward), symbol);
        else if (_index.IsBidirectional)
            range = range.ExtendRight(new GeneralRankTable(_index.Reverse), symbol);
        else
            ExactSearch.Find(_index, [LettersOf(new Step(parent, symbol, right, default))], new Span<RowRange>(ref range));
        return range.Count == 0 ? null : new Step(parent, symbol, right, range);
    }

    private byte[] LettersOf(Step? step)
    {
        byte[] letters = new byte[step?.Length ?? 0];
        for (int first = 0, last = letters.Length - 1; step is not null; step = step.Parent)
            letters[step.IsRight ? last-- : first++] = _index.Text.SymbolLetters[step.Symbol];
        return letters;
    }

    /// <summary>One added letter. Steps never change, so copies of a cursor share them.</summary>
    private sealed class Step(Step? parent, int symbol, bool isRight, RowRange range)
    {
        public readonly Step? Parent = parent;
        public readonly int Symbol = symbol;
        public readonly bool IsRight = isRight;
        public readonly RowRange Range = range;
        public readonly int Length = (parent?.Length ?? 0) + 1;
    }
}
