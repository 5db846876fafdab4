using System.Numerics;
using System.Runtime.CompilerServices;
using SeqTools.Primitives;

namespace SeqTools.Kmers;

/// <summary>
/// Which letters of a stretch of DNA make a k-mer. A k-mer's hash is those letters as a number in base 4, with A, C, G
/// and T as 0 to 3 and the first letter highest: SeqAn3's kmer_hash.
/// </summary>
public sealed class KmerShape
{
    internal const int MostLetters = 32;
    internal const int LongestSpan = 58;

    // The runs of ones, first letters first: where each lies in the span's two-bit codes, and how wide it is.
    private readonly (int Shift, int Bits)[] _runs;

    private KmerShape(ulong mask)
    {
        Mask = mask;
        Span = BitOperations.Log2(mask) + 1;
        Size = BitOperations.PopCount(mask);
        _runs = new (int, int)[BitOperations.PopCount(mask & ~(mask << 1))];
        for (int run = 0, end = 0; run < _runs.Length; run++)
        {
            int start = end + BitOperations.TrailingZeroCount(mask >> end);
            end = start + BitOperations.TrailingZeroCount(~(mask >> start));
            _runs[run] = (2 * (Span - end), 2 * (end - start));
        }
    }

    /// <summary>The number of letters that count: k.</summary>
    public int Size { get; }

    /// <summary>The number of letters from the first to the last, with the gaps.</summary>
    public int Span { get; }

    /// <summary>Bit i is set if letter i counts.</summary>
    internal ulong Mask { get; }

    /// <summary>The shape of plain k-mers, of 1 to 32 letters.</summary>
    public static KmerShape Ungapped(int size) => size is >= 1 and <= MostLetters
        ? new((1UL << size) - 1)
        : throw SeqToolsException.Limit("KmerSize", $"A k-mer has 1 to {MostLetters} letters, not {size}.", size);

    /// <summary>
    /// Reads a shape such as 1101 as SeqAn3 reads 0b1101_shape: the last digit stands for the first letter, so 1101
    /// leaves out the second of four.
    /// </summary>
    public static KmerShape Parse(string digits)
    {
        if (digits is not (['1'] or ['1', .., '1']) || digits.AsSpan().ContainsAnyExcept('0', '1'))
            throw SeqToolsException.Argument("InvalidShape", $"The shape '{digits}' must be ones and zeros that start and end with a one, such as 1101.", digits);
        if (digits.Length > LongestSpan || digits.AsSpan().Count('1') > MostLetters)
            throw SeqToolsException.Limit("KmerSize", $"A shape has at most {LongestSpan} digits, of which at most {MostLetters} are ones.", digits);
        return new(Convert.ToUInt64(digits, 2));
    }

    /// <summary>The digits, as <see cref="Parse"/> reads them.</summary>
    public override string ToString() => Convert.ToString((long)Mask, 2);

    /// <summary>The shape with this <see cref="Mask"/>, or null if there is none.</summary>
    internal static KmerShape? FromMask(ulong mask) => (mask & 1) != 0 && mask >> LongestSpan == 0 && BitOperations.PopCount(mask) <= MostLetters ? new(mask) : null;

    /// <summary>The letters of a hash, with a hyphen for each gap.</summary>
    internal byte[] Spell(ulong hash)
    {
        byte[] letters = new byte[Span];
        for (int i = 0, shift = 2 * Size; i < letters.Length; i++)
            letters[i] = ((Mask >> i) & 1) == 0 ? (byte)'-' : "ACGT"u8[(int)(hash >> (shift -= 2)) & 3];
        return letters;
    }

    /// <summary>Writes the hash of each k-mer, XORed with the seed, and returns their number.</summary>
    /// <param name="bases">Only A, C, G, T and U, in either case; at least <see cref="Span"/> of them.</param>
    /// <param name="canonical">Whether to write the smaller of that value and the other strand's.</param>
    /// <param name="seed">0 for plain hashes.</param>
    /// <param name="hashes">Room for one hash for each k-mer.</param>
    [MethodImpl(Hot.Kernel)]
    internal int Hash(ReadOnlySpan<byte> bases, bool canonical, ulong seed, Span<ulong> hashes)
    {
        hashes = hashes[..(bases.Length - Span + 1)];
        if (Size < Span)
            return HashGapped(bases, canonical, seed, hashes);

        ulong mask = ulong.MaxValue >> (64 - 2 * Size), forward = 0, reverse = 0, ignoreReverse = canonical ? 0 : ulong.MaxValue;
        int top = 2 * Size - 2;
        foreach (byte letter in bases[..(Span - 1)])
        {
            forward = (forward << 2) | Code(letter);
            reverse = (reverse >> 2) | ((Code(letter) ^ 3) << top);
        }

        bases = bases.Slice(Span - 1, hashes.Length);
        for (int i = 0; i < bases.Length; i++)
        {
            ulong code = Code(bases[i]);
            forward = (forward << 2) | code;
            reverse = (reverse >> 2) | ((code ^ 3) << top);
            hashes[i] = Smaller((forward & mask) ^ seed, (reverse ^ seed) | ignoreReverse);
        }

        return hashes.Length;
    }

    // Bits 1 to 3 of A, C, G and T (or U) give 0 to 3, whatever the case.
    [MethodImpl(Hot.Inline)]
    private static ulong Code(byte letter) => (((uint)letter >> 1) ^ ((uint)letter >> 2)) & 3;

    // Inside a loop the compiler makes Math.Min a branch, and this one would be mispredicted half the time.
    [MethodImpl(Hot.Inline)]
    private static ulong Smaller(ulong a, ulong b) => b ^ ((a ^ b) & (0UL - Unsafe.BitCast<bool, byte>(a < b)));

    [MethodImpl(Hot.Kernel)]
    private int HashGapped(ReadOnlySpan<byte> bases, bool canonical, ulong seed, Span<ulong> hashes)
    {
        UInt128 forward = 0, reverse = 0;
        for (int i = 0; i < bases.Length; i++)
        {
            ulong code = Code(bases[i]);
            forward = (forward << 2) | code;
            reverse = (reverse >> 2) | ((UInt128)(code ^ 3) << (2 * Span - 2));
            if (i + 1 >= Span)
                hashes[i + 1 - Span] = canonical ? Smaller(Gather(forward) ^ seed, Gather(reverse) ^ seed) : Gather(forward) ^ seed;
        }

        return hashes.Length;
    }

    [MethodImpl(Hot.Inline)]
    private ulong Gather(UInt128 codes)
    {
        ulong hash = 0;
        foreach ((int shift, int bits) in _runs)
            hash = (hash << bits) | ((ulong)(codes >> shift) & ((1UL << bits) - 1));
        return hash;
    }
}
