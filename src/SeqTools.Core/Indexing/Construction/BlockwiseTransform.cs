using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SeqTools.Primitives;

namespace SeqTools.Indexing;

/// <summary>
/// Builds a Burrows-Wheeler transform in place, from the text's last block to its first, without a whole suffix
/// array (Ferragina, Gagie and Manzini 2012, "Lightweight data indexing and compression in external memory").
/// For each block it ranks the block's suffixes among the later ones by backward search, sorts them among
/// themselves, and merges. No step compares suffixes letter by letter, so repeats cost nothing extra: b blocks
/// take O(n + b n / 64) steps, and memory for one block.
/// </summary>
/// <typeparam name="TSymbol">Byte for nucleotides, else ushort.</typeparam>
internal sealed unsafe class BlockwiseTransform<TSymbol> : IDisposable
    where TSymbol : unmanaged, IBinaryInteger<TSymbol>
{
    private readonly IndexMemory _scratch = new(nameof(FmIndex));
    private readonly IndexedText _text;
    private readonly SuffixSamples? _samples;
    private readonly int _blockLength;
    private readonly TSymbol* _block;
    private readonly TSymbol* _raised;
    private readonly uint* _ranks;
    private readonly int* _suffixes;
    private readonly int* _sortScratch;
    private readonly SortedBlock _sorted;
    private RankLines _lines;

    /// <param name="text">The text.</param>
    /// <param name="lines">Zeroed memory for the result.</param>
    /// <param name="samples">Zeroed memory for the forward text's samples; without it the reversed text is transformed.</param>
    /// <param name="blockLength">The most suffixes that are sorted at a time.</param>
    public BlockwiseTransform(IndexedText text, RankLines lines, SuffixSamples? samples, int blockLength)
    {
        const int Margin = InducedSort<TSymbol>.Ahead;
        _text = text;
        _lines = lines;
        _samples = samples;
        _blockLength = blockLength;
        _block = _scratch.Allocate<TSymbol>(blockLength + 128) + 1;
        _raised = _scratch.Allocate<TSymbol>(blockLength + 128) + 1;
        _ranks = _scratch.Allocate<uint>(blockLength + 8);
        _suffixes = _scratch.Allocate<int>(Margin + blockLength + SortedBlock.Ahead) + Margin;
        _sortScratch = _scratch.Allocate<int>(InducedSort<TSymbol>.ScratchFor(blockLength + 1, text.SymbolCount + 2));
        _sorted = new SortedBlock(blockLength, lines.PlaneCount, samples?.Sampling ?? 0, _scratch);
    }

    /// <summary>Advances the progress by three for each letter.</summary>
    public RankLines Run(WorkProgress progress, CancellationToken cancellation)
    {
        // The last separator stands for the empty suffix, which is the first row.
        uint end = _text.Length - 1;
        if (_samples is { } samples && end % samples.Sampling == 0)
        {
            samples.Marks.Set(0);
            samples.Positions[0] = end;
        }

        int nextSymbol = 0;
        while (end > 0)
        {
            int length = (int)Math.Min(end, _blockLength);
            uint start = end - (uint)length, rows = _text.Length - end;
            Load(start, length);
            Rank(length, rows, cancellation);
            progress.Advance(length);
            Sort(length, nextSymbol, cancellation);
            progress.Advance(length);
            Merge(start, length, rows, cancellation);
            progress.Advance(length);
            nextSymbol = int.CreateTruncating(_block[0]);
            end = start;
        }

        return _lines;
    }

    public void Dispose() => _scratch.Dispose();

    [MethodImpl(Hot.Kernel)]
    private void Load(uint start, int length)
    {
        long from = _samples is null ? _text.Length - 1 - start - (uint)length : start;
        for (int done = 0; done < length; done += 64)
        {
            ulong breaks = _text.BreakMask(from + done);
            if (_text.IsNucleotide)
            {
                _text.Window(from + done, out ulong low, out ulong high);
                for (int i = 0; i < 64; i += 16)
                {
                    Vector128<byte> symbols = Vector128<byte>.One - IndexedText.Spread(low >> i) + (IndexedText.Spread(high >> i) & Vector128.Create((byte)2));
                    Vector128.AndNot(symbols, IndexedText.Spread(breaks >> i)).Store((byte*)_block + done + i);
                }
            }
            else
            {
                for (int i = 0; i < 64; i++)
                    _block[done + i] = TSymbol.CreateTruncating((breaks >> i & 1) != 0 ? 0 : _text.SymbolOf(_text.Bytes[from + done + i]));
            }
        }

        if (_samples is null)
            new Span<TSymbol>(_block, length).Reverse();
    }

    private void Rank(int length, uint rows, CancellationToken cancellation)
    {
        _ranks[length] = _lines.WholeTextRow;
        if (rows == 1)
            new Span<uint>(_ranks, length).Fill(1);
        else if (_text.IsNucleotide)
            BlockRanks.Compute(new DnaRankTable(_lines), _block, length, _ranks, cancellation);
        else
            BlockRanks.Compute(new GeneralRankTable(_lines), _block, length, _ranks, cancellation);
    }

    /// <summary>
    /// A comparison that runs off the block's end is decided by whether the other suffix is larger than the one
    /// that follows the block. Raising those symbols by 2, and ending the block with a symbol in the gap that this
    /// opens, lets the block be sorted as a text of its own.
    /// </summary>
    private void Sort(int length, int nextSymbol, CancellationToken cancellation)
    {
        RaiseLarger(length);
        _raised[length] = TSymbol.CreateTruncating(nextSymbol + 1);
        if (_text.IsNucleotide)
            NucleotideSort.Sort((byte*)_raised, _suffixes, length + 1, _sortScratch, cancellation);
        else
            InducedSort<TSymbol>.Sort(_raised, _suffixes, length + 1, _text.SymbolCount + 2, _sortScratch, cancellation);
    }

    [MethodImpl(Hot.Kernel)]
    private void RaiseLarger(int length)
    {
        Vector128<uint> next = Vector128.Create(_ranks[length]);
        for (nint i = 0; i < length; i += 8)
        {
            Vector128<ushort> raise = Vector128.Create((ushort)2) & Vector128.Narrow(
                Vector128.GreaterThan(Vector128.Load(_ranks + i), next), Vector128.GreaterThan(Vector128.Load(_ranks + i + 4), next));
            Vector128<TSymbol> amounts = sizeof(TSymbol) == 1 ? Vector128.Narrow(raise, raise).As<byte, TSymbol>() : raise.As<ushort, TSymbol>();
            (Vector128.Load(_block + i) + amounts).Store(_raised + i);
        }
    }

    private void Merge(uint start, int length, uint oldRows, CancellationToken cancellation)
    {
        // The row of the text so far now has a symbol before it.
        int last = int.CreateTruncating(_block[length - 1]);
        for (int plane = 0; plane < _lines.PlaneCount; plane++)
            _lines.PlanesOf(_lines.WholeTextRow)[plane] |= (ulong)(last >> plane & 1) << (int)_lines.WholeTextRow;

        _sorted.Gather(_suffixes, _ranks, _block - 1, length, start, cancellation);
        _sorted.InsertRows<TSymbol>(_lines, _samples?.Marks ?? default, oldRows, cancellation);
        uint rows = oldRows + (uint)length;
        _lines = new RankLines(_lines.Lines, _lines.FirstRows, _lines.SymbolCount, _sorted.WholeTextRow);
        _lines.Tally(rows, write: true);
        if (_samples is { } samples)
            _sorted.InsertSamples(samples, samples.Marks.Tally(rows, write: true), cancellation);
    }
}
