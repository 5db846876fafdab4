using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SeqTools.Alphabets;
using SeqTools.Libraries;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Mapping;

/// <summary>One read while it is mapped: both its strands encoded, and its candidates. A worker reuses these from batch to batch.</summary>
internal sealed unsafe class ReadState
{
    /// <summary>For each 64 letters: the bases' low bits, their high bits, and the letters that are no base.</summary>
    public const int PlaneCount = 3;

    // How far behind the best a candidate may lie. One further behind can win only with a mate, whose rescue finds it again.
    private const int KeptPoints = Scores.Unpaired;

    // The seeder reads whole words that start this far before the symbols.
    private const int Margin = 16;

    private Candidate[] _candidates = new Candidate[4];
    private int _count;
    private ArraySegment<byte> _qualities;
    private byte* _memory;
    private int _words;

    /// <summary>0 for a read that is too long to align.</summary>
    public int Length { get; private set; }

    /// <summary>Of the name and the letters. It breaks ties, so that they depend on nothing but the read.</summary>
    public ulong Hash { get; private set; }

    /// <summary>The highest score among the candidates.</summary>
    public int BestScore { get; private set; }

    /// <summary>The most that a place can score which no seed has led to.</summary>
    public int UnseenScore { get; set; }

    /// <summary>The share of the read's seeds, in its last round, that lay in repeats.</summary>
    public float RepeatShare { get; set; }

    /// <summary>The index of the candidate to report, or -1.</summary>
    public int Chosen { get; set; }

    public int MappingQuality { get; set; }

    /// <summary>In the order of their diagonals, then references, then strands.</summary>
    public Span<Candidate> Candidates => _candidates.AsSpan(0, _count);

    /// <summary>The bytes that <see cref="Reset"/> needs.</summary>
    public static int SizeFor(SequenceRecord read) => Margin + 2 * WordsFor(AlignedLength(read)) * (64 + PlaneCount * sizeof(ulong));

    /// <summary>Bases as 1 to 4, as in the index, and 0 for any other letter.</summary>
    public byte* Symbols(bool reverse) => _memory + (reverse ? 64 * _words : 0);

    public ulong* Planes(bool reverse) => (ulong*)(_memory + 2 * 64 * _words) + (reverse ? PlaneCount * _words : 0);

    [MethodImpl(Hot.Kernel)]
    public void Reset(SequenceRecord read, byte* memory)
    {
        Length = AlignedLength(read);
        _words = WordsFor(Length);
        _memory = memory + Margin;
        _qualities = read.Qualities;
        (_count, BestScore, UnseenScore, RepeatShare, Chosen, MappingQuality) = (0, 0, Length, 0, -1, 0);

        var codes = new Span<byte>(_memory, 2 * 64 * _words);
        codes.Fill(Nucleotides.Ambiguous);
        Nucleotides.Encode(read.Letters.AsSpan(0, Length), codes);
        codes[..Length].CopyTo(codes[(64 * _words)..]);
        codes.Slice(64 * _words, Length).Reverse();
        Hash = Hashes.XxHash3(codes[..Length], (long)Hashes.XxHash3(MateMatcher.WithoutMateNumber(read.IdBytes)));
        EncodeStrand(reverse: false);
        EncodeStrand(reverse: true);
    }

    /// <summary>What is given back for a mismatch at this letter of the strand.</summary>
    [MethodImpl(Hot.Inline)]
    public float CreditAt(int place, bool reverse) => _qualities.Count == 0 || Symbols(reverse)[place] == 0 ? 0
        : Math.Max(0, '!' + 40 - _qualities[reverse ? Length - 1 - place : place]) * Scores.CreditPerPhred;

    /// <summary>A candidate's rank among equals, the same on every run.</summary>
    [MethodImpl(Hot.Inline)]
    public uint Lot(in Candidate candidate)
    {
        ulong mixed = (Hash ^ (ulong)(2 * candidate.Diagonal + (candidate.IsReverse ? 1 : 0))) * 0x9E3779B97F4A7C15;
        return (uint)((mixed ^ mixed >> 32) * 0xD6E8FEB86659FD93 >> 32);
    }

    /// <summary>The index of the first candidate on this diagonal or a later one.</summary>
    [MethodImpl(Hot.Inline)]
    public int FirstFrom(long diagonal)
    {
        ref Candidate candidates = ref MemoryMarshal.GetArrayDataReference(_candidates);
        int first = 0;
        for (int count = _count; count > 0; count >>= 1)
            first += (count - (count >> 1)) & (int)((Unsafe.Add(ref candidates, first + (count >> 1)).Diagonal - diagonal) >> 63);
        return first;
    }

    /// <summary>The candidate's index, or the complement of the index at which it belongs.</summary>
    [MethodImpl(Hot.Inline)]
    public int Find(long diagonal, bool reverse, int reference)
    {
        // A diagonal that crosses from one reference into the next is a candidate in each.
        int index = FirstFrom(diagonal), rank = 2 * reference + (reverse ? 1 : 0);
        for (; index < _count && _candidates[index].Diagonal == diagonal; index++)
        {
            int other = 2 * _candidates[index].Reference + (_candidates[index].IsReverse ? 1 : 0);
            if (other >= rank)
                return other == rank ? index : ~index;
        }

        return ~index;
    }

    [MethodImpl(Hot.Kernel)]
    public void Insert(int index, in Candidate candidate)
    {
        if (_count == _candidates.Length)
            Array.Resize(ref _candidates, 2 * _count);
        _candidates.AsSpan(index, _count++ - index).CopyTo(_candidates.AsSpan(index + 1));
        _candidates[index] = candidate;
        BestScore = Math.Max(BestScore, candidate.Score);
    }

    /// <summary>Call it when a candidate's score has risen.</summary>
    public void Raise(int score) => BestScore = Math.Max(BestScore, score);

    /// <summary>The highest merit among the candidates, or 0.</summary>
    [MethodImpl(Hot.Inline)]
    public float BestMerit()
    {
        float best = 0;
        foreach (ref Candidate candidate in Candidates)
            best = candidate.Merit > best && !candidate.IsDuplicate ? candidate.Merit : best;
        return best;
    }

    /// <summary>Whether a candidate from a seed could still matter.</summary>
    [MethodImpl(Hot.Inline)]
    public bool IsWorthKeeping(in Candidate candidate) => candidate.Hope > BestScore - KeptPoints;

    /// <summary>Drops what was kept only because better candidates came later, so that the order of the hits does not matter.</summary>
    [MethodImpl(Hot.Kernel)]
    public void Prune()
    {
        int kept = 0;
        foreach (ref Candidate candidate in Candidates)
        {
            if (IsWorthKeeping(candidate) || candidate.IsExtended || candidate.IsRescued)
                _candidates[kept++] = candidate;
        }

        _count = kept;
    }

    private static int AlignedLength(SequenceRecord read) => read.Length <= ReadMapper.LongestRead ? (int)read.Length : 0;

    private static int WordsFor(int length) => (length + 63) / 64;

    /// <summary>Turns the strand's codes into symbols, and writes its planes.</summary>
    [MethodImpl(Hot.Kernel)]
    private void EncodeStrand(bool reverse)
    {
        byte* symbols = Symbols(reverse);
        ushort* planes = (ushort*)Planes(reverse);
        Vector128<byte> flip = Vector128.Create((byte)(reverse ? 3 : 0));
        for (int block = 0; block < 4 * _words; block++)
        {
            Vector128<byte> codes = Vector128.Load(symbols + 16 * block) ^ flip;
            Vector128<byte> isOther = Vector128.GreaterThan(codes.AsSByte(), Vector128.Create((sbyte)3)).AsByte();
            Vector128.AndNot(codes + Vector128<byte>.One, isOther).Store(symbols + 16 * block);
            ushort* quarter = planes + (block >> 2) * 4 * PlaneCount + (block & 3);
            quarter[0] = (ushort)(codes.AsUInt16() << 7).AsByte().ExtractMostSignificantBits();
            quarter[4] = (ushort)(codes.AsUInt16() << 6).AsByte().ExtractMostSignificantBits();
            quarter[8] = (ushort)isOther.ExtractMostSignificantBits();
        }
    }
}
