using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SeqTools.Indexing;
using SeqTools.Primitives;

namespace SeqTools.Mapping;

/// <summary>A stretch of one reference, a letter to a byte: bases as 1 to 4, like a read's, <see cref="Other"/>, or <see cref="Outside"/>.</summary>
internal sealed unsafe class TextWindow(IndexedText text)
{
    /// <summary>An ambiguity code.</summary>
    public const byte Other = 5;

    /// <summary>A place before the reference's start or after its end.</summary>
    public const byte Outside = 0x80;

    private byte[] _symbols = [];

    /// <summary>Valid until the next call.</summary>
    [MethodImpl(Hot.Kernel)]
    public ReadOnlySpan<byte> Fetch(int reference, long start, int length)
    {
        if (_symbols.Length < length + 64)
            _symbols = new byte[2 * length + 64];
        int from = (int)Math.Clamp(text.StartOf(reference) - start, 0, length), to = (int)Math.Clamp(text.EndOf(reference) - start, 0, length);
        bool hasBreaks = to > from && !text.IsFarFromBreaks(start + from, to - from);
        fixed (byte* symbols = _symbols)
        {
            for (int i = from; i < to; i += 64)
            {
                text.Window(start + i, out ulong low, out ulong high);
                ulong breaks = hasBreaks ? text.BreakMask(start + i) : 0;
                for (int shift = 0; shift < 64; shift += 16)
                {
                    Vector128<byte> block = Vector128<byte>.One - IndexedText.Spread(low >> shift) + (IndexedText.Spread(high >> shift) & Vector128.Create((byte)2));
                    if (breaks != 0)
                        block = Vector128.ConditionalSelect(IndexedText.Spread(breaks >> shift), Vector128.Create(Other), block);
                    block.Store(symbols + i + shift);
                }
            }
        }

        if (to - from < length)
        {
            _symbols.AsSpan(0, from).Fill(Outside);
            _symbols.AsSpan(to, length - to).Fill(Outside);
        }

        return _symbols.AsSpan(0, length);
    }
}
