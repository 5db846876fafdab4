using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SeqTools.Alphabets;
using SeqTools.Indexing;
using SeqTools.Primitives;

namespace SeqTools.Search;

/// <summary>A piece of the text as letters and as <see cref="LetterCodes"/>. What lies outside the text reads as 0.</summary>
internal sealed unsafe class TextWindow(IndexedText text)
{
    private const int Block = LetterCodes.Block;

    private readonly ScratchList<byte> _buffer = new();

    /// <summary>With T for U.</summary>
    public byte* Letters { get; private set; }

    public byte* Codes { get; private set; }

    [MethodImpl(Hot.Kernel)]
    public void Load(long start, int length)
    {
        length = length + Block - 1 & -Block;
        byte* letters = Codes = Letters = _buffer.Reserve(2 * length + 2 * Block) + Block;
        long first = Math.Max(0, start), end = Math.Min(text.Length, start + length);
        if (end - first < length)
            new Span<byte>(letters, length).Clear();
        if (end > first)
            text.Decode(first, new Span<byte>(letters + (first - start), (int)(end - first)));
        if (!text.IsNucleotide)
            return;

        if (text.Alphabet == SequenceAlphabet.Rna)
            new Span<byte>(letters, length).Replace((byte)'U', (byte)'T');
        byte* codes = Codes = letters + length;
        for (int i = 0; i < length; i += Block)
            LetterCodes.ToSets(Vector128.Load(letters + i), degenerate: false).Store(codes + i);
    }
}
