using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SeqTools.Alphabets;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Indexing;

/// <summary>Checks references and packs them into an <see cref="IndexedText"/> as they arrive, so that no record is kept.</summary>
internal sealed unsafe class TextPacker(SequenceAlphabet? alphabet) : IDisposable
{
    private readonly List<ReferenceInfo> _references = [];
    private readonly HashSet<string> _ids = [];
    private readonly List<AmbiguityRun> _runs = [];
    private readonly bool[] _occurs = new bool[256];
    private NativeBuffer<byte>? _stored;

    public SequenceAlphabet? Alphabet { get; private set; } = alphabet;

    /// <summary>The positions so far, separators included.</summary>
    public long Length { get; private set; }

    public int ReferenceCount => _references.Count;

    /// <summary>The number of symbols that the text has so far.</summary>
    public int SymbolCount { get; private set; } = 1;

    public void Add(SequenceRecord record, CancellationToken cancellation)
    {
        string id = record.Id;
        if (!_ids.Add(id))
            throw new SeqToolsException(Fault.InvalidData, "DuplicateReference", $"Two references are named '{id}', so their hits could not be told apart.", id);
        if (record.Length > 0)
        {
            SequenceAlphabet chosen = Alphabet ??= record.Alphabet;
            record.Require(chosen);
            Reserve(IndexedText.BytesFor(Length + record.Length + 1, chosen));
            const int Piece = 1 << 20;
            for (long done = 0; done < record.Length; done += Piece)
            {
                cancellation.ThrowIfCancellationRequested();
                ReadOnlySpan<byte> letters = record.Letters.AsSpan((int)done, (int)Math.Min(Piece, record.Length - done));
                if (chosen.IsNucleotide())
                    PackBases(letters, Length + done);
                else
                    CopyLetters(letters, Length + done, chosen == SequenceAlphabet.Protein);
            }
        }

        _references.Add(new ReferenceInfo(id, record.Length));
        Length += record.Length + 1;
    }

    /// <summary>Hands the letters over to the memory of an index.</summary>
    public IndexedText Finish(IndexMemory memory)
    {
        if (_stored is null || Alphabet is not { } chosen)
            throw new SeqToolsException(Fault.InvalidData, "NoText", ReferenceCount == 0 ? "There is nothing to index: no sequence was given." : "There is nothing to index: every sequence is empty.");
        Reserve(IndexedText.BytesFor(Length, chosen));
        byte* stored = memory.Own(_stored).Pointer;
        _stored = null;

        List<byte> letters = chosen.IsNucleotide() ? [.. IndexedText.BasesOf(chosen)] : [];
        for (int letter = 0; letter < 256; letter++)
        {
            if (_occurs[letter])
                letters.Add((byte)letter);
        }

        return new IndexedText(chosen, [.. _references], stored, [.. _runs], [.. letters], memory);
    }

    public void Dispose() => _stored?.Dispose();

    private void Reserve(long bytes)
    {
        if (_stored?.Length >= bytes)
            return;
        var larger = new NativeBuffer<byte>(_stored is null ? bytes : bytes + bytes / 2);
        if (_stored is not null)
            NativeMemory.Copy(_stored.Pointer, larger.Pointer, (nuint)Math.Min(_stored.Length, IndexedText.BytesFor(Length, Alphabet!.Value)));
        _stored?.Dispose();
        _stored = larger;
    }

    [MethodImpl(Hot.Kernel)]
    private void CopyLetters(ReadOnlySpan<byte> letters, long position, bool toUpper)
    {
        byte* target = _stored!.Pointer + IndexedText.Padding + position;
        foreach (byte letter in letters)
            _occurs[*target++ = toUpper ? Letters.ToUpper(letter) : letter] = true;
        SymbolCount = 1 + _occurs.AsSpan().Count(true);
    }

    [MethodImpl(Hot.Kernel)]
    private void PackBases(ReadOnlySpan<byte> letters, long position)
    {
        SymbolCount = DnaRankTable.Symbols;
        Span<byte> codes = stackalloc byte[64];
        while (!letters.IsEmpty)
        {
            int shift = (int)(position & 63), count = Math.Min(64 - shift, letters.Length);
            codes.Clear();
            Nucleotides.Encode(letters[..count], codes);
            ulong low = 0, high = 0, ambiguous = 0;
            for (int i = 0; i < 64; i += 16)
            {
                Vector128<ushort> block = Vector128.Create<byte>(codes[i..]).AsUInt16();
                low |= (ulong)(block << 7).AsByte().ExtractMostSignificantBits() << i;
                high |= (ulong)(block << 6).AsByte().ExtractMostSignificantBits() << i;
                ambiguous |= (ulong)(block << 5).AsByte().ExtractMostSignificantBits() << i;
            }

            ulong* words = (ulong*)_stored!.Pointer + 2 * ((position + IndexedText.Padding) >> 6);
            words[0] |= low << shift;
            words[1] |= high << shift;
            while (ambiguous != 0)
            {
                int first = BitOperations.TrailingZeroCount(ambiguous), others = letters[first..count].IndexOfAnyExcept(letters[first]);
                int length = others < 0 ? count - first : others;
                AddRun(new AmbiguityRun((uint)(position + first), (uint)length, Letters.ToUpper(letters[first])));
                ambiguous &= ~1UL << (first + length - 1);
            }

            letters = letters[count..];
            position += count;
        }
    }

    private void AddRun(AmbiguityRun run)
    {
        if (_runs is [.., var last] && last.Letter == run.Letter && last.Start + last.Length == run.Start)
            _runs[^1] = last with { Length = last.Length + run.Length };
        else
            _runs.Add(run);
    }
}
