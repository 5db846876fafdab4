using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;
using SeqTools.Alphabets;
using SeqTools.Primitives;

namespace SeqTools.Search;

/// <summary>Sixty-four nucleotides of a query, one bit each: the two bits of the base's code, and whether it is ambiguous.</summary>
internal struct QueryWord
{
    public ulong Low, High, Wild;

    /// <summary>Where the text's planes differ. Ambiguous letters, and places beyond the query, never do.</summary>
    [MethodImpl(Hot.Inline)]
    public readonly ulong Mismatches(ulong low, ulong high) => ((low ^ Low) | (high ^ High)) & ~Wild;
}

/// <summary>One query on one strand, as it lies on the forward text.</summary>
internal unsafe struct Probe
{
    /// <summary>See <see cref="LetterCodes"/>.</summary>
    public byte* Codes;

    /// <summary>Only for nucleotides.</summary>
    public QueryWord* Words;

    public int Length;
    public ErrorBudget Budget;
    public bool HasAmbiguity;

    /// <summary>What seeding may still spend, in index steps and located rows. Below zero, the text is scanned instead.</summary>
    public long Credit;

    /// <summary>Whether a filter's distances are the true ones, away from breaks in the text.</summary>
    public bool IsPlain;

    /// <summary>Whether its hits are counted in the index, without being located.</summary>
    public bool CountsLeaves;
}

/// <summary>The probes that are searched together, so that their memory accesses overlap.</summary>
internal sealed unsafe class QueryGroup(SequenceAlphabet alphabet, SearchOptions options)
{
    /// <summary>A probe's number fits in this many bits.</summary>
    public const int ProbeBits = 12;

    private const int Block = LetterCodes.Block;

    private readonly ScratchList<Probe> _probes = new();
    private readonly ScratchList<byte> _codes = new();
    private readonly ScratchList<QueryWord> _words = new();

    public Probe* Probes => _probes.Items;

    public int Count => _probes.Count;

    /// <summary>Empties the group and makes room, so that the probes' pointers stay valid.</summary>
    public void Reset(int queries, long letters)
    {
        _probes.Count = _codes.Count = _words.Count = 0;
        _probes.Reserve(2 * queries);
        _codes.Reserve(2 * letters + 4 * Block);
        _words.Reserve(2 * (letters / 64 + queries));
        _codes.Count = Block;
    }

    /// <summary>Adds two probes, forward and reverse. One that cannot hit, or is not asked for, has length 0.</summary>
    [MethodImpl(Hot.Kernel)]
    public void Add(ReadOnlySpan<byte> letters)
    {
        int length = letters.Length;
        Probe* forward = _probes.Items + _probes.Count, reverse = forward + 1;
        _probes.Count += 2;
        *forward = *reverse = default;
        if (length <= options.TotalFor(length))
            return;

        byte* codes = _codes.Items + _codes.Count;
        _codes.Count += 2 * length;
        letters.CopyTo(new Span<byte>(codes, length));
        if (alphabet.IsNucleotide())
        {
            ToSets(codes, length);
            ReverseComplement(codes, length, codes + length);
        }
        else if (alphabet == SequenceAlphabet.Protein)
        {
            Ascii.ToUpperInPlace(new Span<byte>(codes, length), out _);
        }

        if (options.Strand != SearchStrand.Reverse)
            Fill(forward, codes, length, isReverse: false);
        if (options.Strand != SearchStrand.Forward && alphabet.IsNucleotide())
            Fill(reverse, codes + length, length, isReverse: true);
    }

    [MethodImpl(Hot.Kernel)]
    private void Fill(Probe* probe, byte* codes, int length, bool isReverse)
    {
        probe->Codes = codes;
        probe->Budget = options.BudgetFor(length, isReverse);
        int ambiguous = alphabet.IsNucleotide() ? PackWords(probe, length) : 0;
        probe->HasAmbiguity = ambiguous > 0;
        probe->IsPlain = ambiguous == 0 && probe->Budget.IsPlain;
        probe->Length = options.Degenerate || ambiguous <= probe->Budget.Total ? length : 0;
    }

    /// <summary>Returns the number of ambiguous letters.</summary>
    [MethodImpl(Hot.Inline)]
    private int PackWords(Probe* probe, int length)
    {
        Vector128<byte> wildSets = Vector128.Create((byte)255, 0, 0, 255, 0, 255, 255, 255, 0, 255, 255, 255, 255, 255, 255, 255);
        QueryWord* word = probe->Words = _words.Items + _words.Count;
        _words.Count += (length + 63) / 64;
        int ambiguous = 0;
        for (int first = 0; first < length; first += 64, word++)
        {
            ulong low = 0, high = 0, wild = 0;
            int count = Math.Min(64, length - first);
            for (int i = 0; i < count; i += Block)
            {
                Vector128<byte> sets = Vector128.Load(probe->Codes + first + i);
                low |= (ulong)Vector128.GreaterThan((sets & Vector128.Create((byte)0b1010)).AsSByte(), Vector128<sbyte>.Zero).ExtractMostSignificantBits() << i;
                high |= (ulong)Vector128.GreaterThan(sets.AsSByte(), Vector128.Create((sbyte)3)).ExtractMostSignificantBits() << i;
                wild |= (ulong)Vector128.ShuffleNative(wildSets, sets & Vector128.Create((byte)15)).ExtractMostSignificantBits() << i;
            }

            ulong used = ulong.MaxValue >> (64 - count);
            ambiguous += BitOperations.PopCount(wild & used);
            *word = new QueryWord { Low = low, High = high, Wild = wild | ~used };
        }

        return ambiguous;
    }

    [MethodImpl(Hot.Inline)]
    private void ToSets(byte* letters, int length)
    {
        bool degenerate = options.Degenerate;
        for (int i = 0; i < length; i += Block)
            LetterCodes.ToSets(Vector128.Load(letters + i), degenerate).Store(letters + i);
    }

    [MethodImpl(Hot.Inline)]
    private static void ReverseComplement(byte* sets, int length, byte* target)
    {
        Vector128<byte> complements = Vector128.Create((byte)0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15);
        for (int i = 0; i < length; i += Block)
        {
            Vector128<byte> reversed = Vector128.Shuffle(
                Vector128.Load(sets + length - Block - i), Vector128.Create((byte)15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0));
            Vector128.ShuffleNative(complements, reversed & Vector128.Create((byte)15)).Store(target + i);
        }
    }
}
