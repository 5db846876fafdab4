using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Indexing;

/// <summary>Takes references one by one and builds their index.</summary>
internal sealed unsafe class FmIndexBuilder(FmIndexOptions options) : IDisposable
{
    private readonly TextPacker _packer = new(options.Alphabet);

    public void Add(SequenceRecord reference, CancellationToken cancellation) => _packer.Add(reference, cancellation);

    public FmIndex Build(WorkProgress progress)
    {
        var memory = new IndexMemory();
        IndexedText text = _packer.Finish(memory);
        uint rows = text.Length;
        var samples = new SuffixSamples(new RankedBits(memory.Allocate<ulong>(RankedBits.WordsFor(rows))), memory.Allocate<uint>(SuffixSamples.CountFor(rows, options.Sampling)), options.Sampling);
        RankLines Transform(bool reverse)
        {
            progress.Begin("Sorting", rows);
            byte[] letters = new byte[rows - 1];
            text.Decode(0, letters);
            char[] symbols = [.. letters.Select((letter, i) => (char)((text.BreakMask(i) & 1) != 0 ? 0 : text.SymbolOf(letter)))];
            if (reverse)
                Array.Reverse(symbols);
            int[] order = [.. Enumerable.Range(0, (int)rows)];
            Array.Sort(order, (a, b) => symbols.AsSpan(a).SequenceCompareTo(symbols.AsSpan(b)));
            var lines = new RankLines(memory.Allocate<byte>(RankLines.BytesFor(rows, text.SymbolCount)), memory.Allocate<uint>(text.SymbolCount + 1), text.SymbolCount, (uint)Array.IndexOf(order, 0));
            for (uint row = 0, sample = 0; row < rows; row++)
            {
                for (int plane = 0; plane < lines.PlaneCount && order[row] > 0; plane++)
                    lines.PlanesOf(row)[plane] |= (ulong)(symbols[order[row] - 1] >> plane & 1) << (int)row;
                if (!reverse && order[row] % options.Sampling == 0)
                {
                    samples.Marks.Set(row);
                    samples.Positions[sample++] = (uint)order[row];
                }
            }

            lines.Tally(rows, write: true);
            return lines;
        }

        RankLines forward = Transform(false);
        samples.Marks.Tally(rows, write: true);
        int length = text.IsNucleotide ? KmerTable.LengthFor(rows) : 0;
        var kmers = new KmerTable(memory.Allocate<RowRange>(1L << 2 * length), length);
        kmers.Fill(forward);
        return new FmIndex(memory, text, forward, options.Unidirectional ? null : Transform(true), samples, kmers);
    }

    public void Dispose() => _packer.Dispose();
}
