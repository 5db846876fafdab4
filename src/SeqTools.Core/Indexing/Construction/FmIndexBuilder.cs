using System.Numerics;
using SeqTools.Alphabets;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Indexing;

/// <summary>Takes references one by one, refuses what cannot be held as soon as that shows, and builds their index.</summary>
internal sealed unsafe class FmIndexBuilder : IDisposable
{
    private const int ShortestBlock = 1 << 20, LongestBlock = 48 << 20, Blocks = 24;
    private const int ScratchPerSuffix = 18;
    private const long WorthAThread = 50_000, WorthACollection = 200_000_000;

    private readonly FmIndexOptions _options;
    private readonly TextPacker _packer;
    private long? _availableMemory;

    public FmIndexBuilder(FmIndexOptions options)
    {
        if (options.Sampling is < 1 or > FmIndexOptions.LargestSampling)
            throw SeqToolsException.Argument("InvalidSampling", $"The sampling must be from 1 to {FmIndexOptions.LargestSampling}.", options.Sampling);
        if (options.Threads < 1)
            throw SeqToolsException.Argument("InvalidThreads", "The number of threads must be at least 1.", options.Threads);
        if (options.Alphabet is { } alphabet && !Enum.IsDefined(alphabet))
            throw SeqToolsException.Argument("InvalidAlphabet", $"There is no alphabet {alphabet}.", alphabet);
        _options = options;
        _packer = new TextPacker(options.Alphabet);
        _availableMemory = options.AvailableMemory;
    }

    /// <summary>The letters so far.</summary>
    public long Length => _packer.Length - _packer.ReferenceCount;

    private int Directions => _options.Unidirectional ? 1 : 2;

    public void Add(SequenceRecord reference, CancellationToken cancellation)
    {
        RequireRoom(_packer.Length + reference.Length + 1, _packer.Alphabet ?? reference.Alphabet);
        _packer.Add(reference, cancellation);
    }

    public FmIndex Build(WorkProgress progress)
    {
        var memory = new IndexMemory(nameof(FmIndex));
        try
        {
            IndexedText text = _packer.Finish(memory);
            RequireRoom(text.Length, text.Alphabet);

            // The records that were read are garbage now, but nothing below allocates enough to have them collected.
            if (text.Length > WorthACollection)
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            return Build(text, memory, progress);
        }
        catch
        {
            memory.Dispose();
            throw;
        }
    }

    public void Dispose() => _packer.Dispose();

    /// <summary>Refuses a text of so many positions if no index holds it, or if its index would not fit in memory.</summary>
    internal void RequireRoom(long positions, SequenceAlphabet alphabet)
    {
        if (positions > FmIndex.MaxLength)
            throw SeqToolsException.Limit("TextTooLong", $"An index holds at most {FmIndex.MaxLength:N0} letters, counting one more for each reference. Split the references among several indexes.");
        if (positions < WorthAThread)
            return;

        int symbols = alphabet.IsNucleotide() ? DnaRankTable.Symbols : Math.Max(2, _packer.SymbolCount);
        long needed = IndexBytes(positions, alphabet, symbols) + (long)Math.Min(Directions, _options.Threads) * ScratchPerSuffix * BlockLengthFor(positions);
        long available = _availableMemory ??= GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (needed > available)
        {
            throw SeqToolsException.Limit("NotEnoughMemory",
                $"Indexing {positions:N0} letters or more needs at least {needed >> 20:N0} MB of memory, but there are {available >> 20:N0} MB. A larger sampling or a unidirectional index needs less.");
        }
    }

    private long IndexBytes(long positions, SequenceAlphabet alphabet, int symbols) =>
        IndexedText.BytesFor(positions, alphabet) + Directions * RankLines.BytesFor(positions, symbols)
        + 8 * RankedBits.WordsFor(positions) + 4 * SuffixSamples.CountFor(positions, _options.Sampling)
        + (alphabet.IsNucleotide() ? (long)sizeof(RowRange) << 2 * KmerTable.LengthFor(positions) : 0);

    private FmIndex Build(IndexedText text, IndexMemory memory, WorkProgress progress)
    {
        uint rows = text.Length;
        var marks = new RankedBits(memory.Allocate<ulong>(RankedBits.WordsFor(rows)));
        var samples = new SuffixSamples(marks, memory.Allocate<uint>(SuffixSamples.CountFor(rows, _options.Sampling)), _options.Sampling);
        progress.Begin("Sorting the suffixes", 3L * Directions * (rows - 1));

        var tables = new RankLines[Directions];
        SideBySide.Run(Directions, rows < WorthAThread ? 1 : _options.Threads, (direction, stop) =>
        {
            var lines = new RankLines(memory.Allocate<byte>(RankLines.BytesFor(rows, text.SymbolCount)), memory.Allocate<uint>(text.SymbolCount + 1), text.SymbolCount, 0);
            SuffixSamples? own = direction == 0 ? samples : null;
            tables[direction] = text.IsNucleotide ? Transform<byte>(text, lines, own, progress, stop) : Transform<ushort>(text, lines, own, progress, stop);
        }, progress.Cancellation);

        int kmerLength = text.IsNucleotide ? KmerTable.LengthFor(rows) : 0;
        var kmers = new KmerTable(memory.Allocate<RowRange>(1L << 2 * kmerLength), kmerLength);
        kmers.Fill(tables[0]);
        if (rows >= WorthAThread)
            memory.Weigh(IndexBytes(rows, text.Alphabet, text.SymbolCount));
        return new FmIndex(memory, text, tables[0], Directions == 2 ? tables[1] : null, samples, kmers);
    }

    private RankLines Transform<TSymbol>(IndexedText text, RankLines lines, SuffixSamples? samples, WorkProgress progress, CancellationToken cancellation)
        where TSymbol : unmanaged, IBinaryInteger<TSymbol>
    {
        using var transform = new BlockwiseTransform<TSymbol>(text, lines, samples, BlockLengthFor(text.Length));
        return transform.Run(progress, cancellation);
    }

    /// <summary>Short blocks sort within the cache, but every block costs a pass over the table.</summary>
    private int BlockLengthFor(long positions) =>
        (int)Math.Min(positions, _options.BlockLength ?? Math.Clamp(positions / Blocks + 1, ShortestBlock, LongestBlock));
}
