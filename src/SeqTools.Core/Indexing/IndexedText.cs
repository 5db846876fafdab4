using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SeqTools.Alphabets;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Indexing;

/// <summary>Consecutive positions that hold one ambiguity code.</summary>
internal readonly record struct AmbiguityRun(uint Start, uint Length, uint Letter);

/// <summary>
/// The references end to end, each followed by a separator. Separators, ambiguity codes and the
/// <see cref="Padding"/> on either side are breaks. Nucleotides take two bits, where a break reads as A;
/// other letters take a byte, where a break reads as 0.
/// </summary>
internal sealed unsafe class IndexedText
{
    /// <summary>A window of 64 letters may start this far before the text or after it.</summary>
    public const int Padding = 256;

    private readonly uint[] _starts;
    private readonly ushort[] _symbols = new ushort[256];
    private readonly byte[] _letters;

    // One bit for each 64 padded positions, set if a break is among them; such a group has a mask.
    private readonly RankedBits _groupsWithBreaks;
    private readonly ulong* _breakMasks;

    /// <param name="alphabet">What the letters stand for.</param>
    /// <param name="references">The references in order.</param>
    /// <param name="stored">The padded letters, <see cref="BytesFor"/> long.</param>
    /// <param name="runs">The ambiguity codes, in order.</param>
    /// <param name="letters">The letter of each symbol after the break, ascending.</param>
    /// <param name="memory">Owns what is allocated here.</param>
    public IndexedText(SequenceAlphabet alphabet, ReferenceInfo[] references, byte* stored, AmbiguityRun[] runs, ReadOnlySpan<byte> letters, IndexMemory memory)
    {
        Alphabet = alphabet;
        IsNucleotide = alphabet.IsNucleotide();
        References = Array.AsReadOnly(references);
        Stored = stored;
        Runs = runs;
        _letters = [0, .. letters];
        for (int letter = 0; letter < 256; letter++)
        {
            _symbols[letter] = (ushort)(IsNucleotide ? (Nucleotides.Code((byte)letter) + 1) % DnaRankTable.Symbols
                : letters.IndexOf(alphabet == SequenceAlphabet.Text ? (byte)letter : Letters.ToUpper((byte)letter)) + 1);
        }

        _starts = new uint[references.Length + 1];
        for (int i = 0; i < references.Length; i++)
            _starts[i + 1] = (uint)(_starts[i] + references[i].Length + 1);
        Length = _starts[^1];

        long groups = GroupsFor(Length);
        _groupsWithBreaks = new RankedBits(memory.Allocate<ulong>(RankedBits.WordsFor(groups)));
        ForEachBreak((group, _) => _groupsWithBreaks.Set(group));
        _breakMasks = memory.Allocate<ulong>(_groupsWithBreaks.Tally(groups, write: true));
        ForEachBreak((group, mask) => _breakMasks[_groupsWithBreaks.Rank(group)] |= mask);
    }

    public SequenceAlphabet Alphabet { get; }

    public bool IsNucleotide { get; }

    public IReadOnlyList<ReferenceInfo> References { get; }

    /// <summary>The number of positions, separators included, which is also the number of rows of a rank table.</summary>
    public uint Length { get; }

    public byte* Stored { get; }

    public AmbiguityRun[] Runs { get; }

    /// <summary>Nucleotides only: bit p % 64 of words 2 (p / 64) and 2 (p / 64) + 1 is the low and the high bit of base p.</summary>
    public ulong* Planes => (ulong*)(Stored + Padding / 4);

    /// <summary>Proteins, in upper case, and text only: the letter at each position.</summary>
    public byte* Bytes => Stored + Padding;

    /// <summary>The number of symbols: the break, and the bases or else the letters that occur.</summary>
    public int SymbolCount => _letters.Length;

    /// <summary>The letter of each symbol; the break's is 0.</summary>
    public ReadOnlySpan<byte> SymbolLetters => _letters;

    public static ReadOnlySpan<byte> BasesOf(SequenceAlphabet alphabet) => alphabet == SequenceAlphabet.Rna ? "ACGU"u8 : "ACGT"u8;

    public static long BytesFor(long length, SequenceAlphabet alphabet) => GroupsFor(length) * (alphabet.IsNucleotide() ? 16 : 64);

    /// <summary>The symbol of a query's letter; 0 if the letter matches nothing in this text.</summary>
    [MethodImpl(Hot.Inline)]
    public int SymbolOf(byte letter) => _symbols[letter];

    /// <summary>The position of a reference's first letter. Its separator is just before the next one's start.</summary>
    [MethodImpl(Hot.Inline)]
    public uint StartOf(int reference) => _starts[reference];

    /// <summary>The position of a reference's separator.</summary>
    [MethodImpl(Hot.Inline)]
    public uint EndOf(int reference) => _starts[reference + 1] - 1;

    /// <summary>The reference that holds a position, or that it is the separator of.</summary>
    [MethodImpl(Hot.Inline)]
    public int ReferenceAt(uint position)
    {
        uint[] starts = _starts;
        int first = 0;
        for (int count = starts.Length - 1; count > 1; count -= count >> 1)
            first += (count >> 1) & (int)(((long)starts[first + (count >> 1)] - position - 1) >> 63);
        return first;
    }

    /// <summary>The position may lie outside the text, as the start of a long pattern's band does.</summary>
    [MethodImpl(Hot.Inline)]
    public void Prefetch(long position)
    {
        if (Hot.PrefetchReads)
            position = Math.Clamp(position, 0, Length);
        Hot.Prefetch(IsNucleotide ? Planes + 2 * (position >> 6) : Bytes + position);
    }

    /// <summary>The planes of the 64 bases from a position on, the first in bit 0.</summary>
    [MethodImpl(Hot.Inline)]
    public void Window(long position, out ulong low, out ulong high)
    {
        ulong* words = Planes + 2 * (position >> 6);
        low = Join(words[0], words[2], (int)position);
        high = Join(words[1], words[3], (int)position);
    }

    /// <summary>
    /// A quick test by groups of 64 positions. True means that the window holds no break; false that there
    /// is one in it or near it. The window must lie within the padding.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public bool IsFarFromBreaks(long start, int length) =>
        _groupsWithBreaks.Rank(GroupOf(start)) == _groupsWithBreaks.Rank(GroupOf(start + length - 1) + 1);

    /// <summary>Whether no position of the window is a break. The window may lie anywhere.</summary>
    [MethodImpl(Hot.Inline)]
    public bool IsFreeOfBreaks(long start, int length) =>
        start >= 0 && start + length <= Length && (IsFarFromBreaks(start, length) || !HasBreak(start, length));

    /// <summary>Which of the 64 positions from this one on are breaks, the first in bit 0.</summary>
    [MethodImpl(Hot.Inline)]
    public ulong BreakMask(long position) => Join(MaskOf(GroupOf(position)), MaskOf(GroupOf(position) + 1), (int)position);

    /// <summary>Writes the letters from a position on, in upper case unless they are Text. Separators and padding read as A, or as 0.</summary>
    [MethodImpl(Hot.Kernel)]
    public void Decode(long start, Span<byte> letters)
    {
        if (!IsNucleotide)
        {
            new ReadOnlySpan<byte>(Bytes + start, letters.Length).CopyTo(letters);
            return;
        }

        Vector128<byte> bases = Vector128.CreateScalar(BitConverter.ToUInt32(_letters, 1)).AsByte();
        for (int i = 0; i < letters.Length; i += 16)
        {
            Window(start + i, out ulong low, out ulong high);
            Vector128<byte> block = Vector128.ShuffleNative(bases, (Spread(low) & Vector128<byte>.One) | (Spread(high) & Vector128.Create((byte)2)));
            if (i + 16 <= letters.Length)
                block.CopyTo(letters[i..]);
            else
                new ReadOnlySpan<byte>(&block, letters.Length - i).CopyTo(letters[i..]);
        }

        if (!IsFarFromBreaks(start, letters.Length))
            RestoreAmbiguityCodes(start, letters);
    }

    public bool HasSameContent(IndexedText other)
    {
        if (Alphabet != other.Alphabet || !References.SequenceEqual(other.References) || !Runs.AsSpan().SequenceEqual(other.Runs))
            return false;
        for (long done = 0, total = BytesFor(Length, Alphabet); done < total; done += 1 << 30)
        {
            int length = (int)Math.Min(1 << 30, total - done);
            if (!new ReadOnlySpan<byte>(Stored + done, length).SequenceEqual(new ReadOnlySpan<byte>(other.Stored + done, length)))
                return false;
        }

        return true;
    }

    /// <summary>Each of the low 16 bits as a byte of all ones or all zeros.</summary>
    [MethodImpl(Hot.Inline)]
    public static Vector128<byte> Spread(ulong bits)
    {
        Vector128<byte> places = Vector128.Create(0x8040201008040201).AsByte();
        Vector128<byte> copies = Vector128.Shuffle(Vector128.CreateScalar((uint)bits).AsByte(), Vector128.Create(0, 0x0101010101010101).AsByte());
        return Vector128.Equals(copies & places, places);
    }

    /// <summary>The 64 bits that start at bit shift % 64 of the first word and go on in the second.</summary>
    [MethodImpl(Hot.Inline)]
    public static ulong Join(ulong first, ulong second, int shift) => first >> shift | second << 1 << ~shift;

    private static long GroupsFor(long length) => (length + 2 * Padding) / 64 + 2;

    [MethodImpl(Hot.Inline)]
    private static uint GroupOf(long position) => (uint)((position + Padding) >> 6);

    [MethodImpl(Hot.Inline)]
    private ulong MaskOf(uint group) => _groupsWithBreaks[group] ? _breakMasks[_groupsWithBreaks.Rank(group)] : 0;

    [MethodImpl(Hot.Kernel)]
    private bool HasBreak(long start, int length)
    {
        for (; length > 0; start += 64, length -= 64)
        {
            if (BitOperations.TrailingZeroCount(BreakMask(start)) < Math.Min(length, 64))
                return true;
        }

        return false;
    }

    private void RestoreAmbiguityCodes(long start, Span<byte> letters)
    {
        int first = 0;
        for (int after = Runs.Length; first < after;)
        {
            int middle = first + (after - first) / 2;
            if (Runs[middle].Start + Runs[middle].Length <= start)
                first = middle + 1;
            else
                after = middle;
        }

        for (int i = first; i < Runs.Length && Runs[i].Start < start + letters.Length; i++)
        {
            long from = Runs[i].Start - start;
            letters[(int)Math.Max(0, from)..(int)Math.Min(letters.Length, from + Runs[i].Length)].Fill((byte)Runs[i].Letter);
        }
    }

    private void ForEachBreak(Action<uint, ulong> visit)
    {
        void Cover(long start, long end)
        {
            for (; start < end; start = (start | 63) + 1)
                visit(GroupOf(start), ulong.MaxValue >> (int)(64 - Math.Min(end - start, 64)) << (int)start);
        }

        Cover(-Padding, 0);
        Cover(Length, GroupsFor(Length) * 64 - Padding);
        foreach (uint next in _starts.AsSpan(1))
            Cover(next - 1, next);
        foreach (AmbiguityRun run in Runs)
            Cover(run.Start, run.Start + run.Length);
    }
}
