using System.Text;
using SeqTools.Alphabets;
using SeqTools.Indexing;
using SeqTools.Primitives;
using SeqTools.Sequences;
using SeqTools.Tests.Support;

namespace SeqTools.Tests.Indexing;

public sealed unsafe class ConstructionTests
{
    [Theory]
    [Trait("Kind", "Kernel")]
    [InlineData(SequenceAlphabet.Dna, 150)]
    [InlineData(SequenceAlphabet.Protein, 40)]
    [InlineData(SequenceAlphabet.Text, 40)]
    public void Tables_equal_those_of_a_plain_sort_at_any_block_length(SequenceAlphabet alphabet, int rounds)
    {
        var random = new Random(1);
        for (int round = 0; round < rounds; round++)
        {
            int length = random.Next(1, 8 << random.Next(9));
            string[] references = Texts.Draw(random, alphabet, length);
            using FmIndex index = Texts.Index(references, new() { Alphabet = alphabet, Sampling = random.Next(1, 8), BlockLength = 1 + length / random.Next(1, 12) });
            char[] symbols = string.Join('\0', references.Select(letters => string.Concat(letters.Select(letter => (char)index.Text.SymbolOf((byte)letter))))).ToCharArray();

            int[] order = CheckTable(index, index.Forward, symbols);
            for (uint row = 0; row < order.Length; row++)
                Assert.True(order[row] == index.Samples.Locate(new GeneralRankTable(index.Forward), row) && order[row] % index.Sampling == 0 == index.Samples.Marks[row]);
            Array.Reverse(symbols);
            CheckTable(index, index.Reverse, symbols);
        }
    }

    [Theory]
    [InlineData("random")]
    [InlineData("one letter")]
    [InlineData("period")]
    [InlineData("copies")]
    [InlineData("fibonacci")]
    public void A_long_text_is_read_back_from_its_transform(string kind)
    {
        const int Length = 400_000;
        var random = new Random(2);
        string text = kind switch
        {
            "random" => random.Letters(Length),
            "one letter" => new string('A', Length),
            "period" => string.Concat(Enumerable.Repeat("ACACGTT", Length / 7)),
            "copies" => string.Concat(Enumerable.Repeat(random.Letters(Length / 9), 9)),
            _ => Enumerable.Range(0, 26).Aggregate((Last: "A", Before: "C"), (words, _) => (words.Last + words.Before, words.Last)).Last,
        };
        using FmIndex index = Texts.Index([text], new() { BlockLength = 140_000, Threads = 2 });

        // Only the true transform spells the text in one cycle.
        DnaRankTable forward = new(index.Forward), reverse = new(index.Reverse);
        uint row = 0, reverseRow = 0;
        for (int i = text.Length - 1; i >= 0; i--, reverseRow = reverse.StepBack(reverseRow))
        {
            Assert.True(text[i] == "-ACGT"[forward.SymbolAt(row)] && text[^(i + 1)] == "-ACGT"[reverse.SymbolAt(reverseRow)]);
            row = forward.StepBack(row);
            Assert.True(i % 4 != 0 || index.Samples.Positions[index.Samples.Marks.Rank(row)] == i);
        }
    }

    [Theory]
    [Trait("Kind", "Kernel")]
    [InlineData(SequenceAlphabet.Dna)]
    [InlineData(SequenceAlphabet.Rna)]
    [InlineData(SequenceAlphabet.Protein)]
    [InlineData(SequenceAlphabet.Text)]
    public void The_text_keeps_its_letters_and_breaks(SequenceAlphabet alphabet)
    {
        var random = new Random(3);
        for (int round = 0; round < 30; round++)
        {
            string[] references = Texts.Draw(random, alphabet, random.Next(1, 900));
            using FmIndex index = Texts.Index(references, new() { Alphabet = alphabet });
            IndexedText text = index.Text;
            bool[] breaks = [.. references.SelectMany(letters => letters.Select(letter => !alphabet.AreSame((byte)letter, (byte)letter)).Append(true))];
            bool IsBreak(long position) => position < 0 || position >= breaks.Length || breaks[position];
            for (long position = -IndexedText.Padding; position <= text.Length + IndexedText.Padding; position += random.Next(1, 20))
            {
                int length = random.Next(1, 150);
                Assert.Equal(Enumerable.Range(0, 64).Aggregate(0UL, (mask, i) => mask | (IsBreak(position + i) ? 1UL << i : 0)), text.BreakMask(position));
                Assert.Equal(!Enumerable.Range((int)position, length).Any(i => IsBreak(i)), text.IsFreeOfBreaks(position, length));
            }

            for (int i = 0; i < references.Length; i++)
            {
                int skip = random.Next(references[i].Length + 1);
                byte[] letters = new byte[references[i].Length - skip];
                text.Decode(text.StartOf(i) + skip, letters);
                Assert.Equal(Texts.Normal(references[i][skip..], alphabet), Encoding.Latin1.GetString(letters));
                Assert.Equal((i, i), (text.ReferenceAt(text.StartOf(i)), text.ReferenceAt(text.EndOf(i))));
            }
        }
    }

    [Fact]
    public void The_kmer_table_holds_the_ranges_of_a_search()
    {
        using FmIndex index = Texts.Index(Texts.Draw(new Random(4), SequenceAlphabet.Dna, 9000));
        Assert.Equal(4, index.Kmers.Length);
        for (uint code = 0; code < 256; code++)
        {
            RowRange range = index.AllRows;
            for (int shift = 6; shift >= 0; shift -= 2)
                range = range.ExtendRight(new DnaRankTable(index.Reverse), (int)(code >> shift & 3) + 1);
            Assert.True(range == index.Kmers[code] || range.Count + index.Kmers[code].Count == 0);
        }
    }

    [Fact]
    public void Bad_references_are_refused_with_the_cause()
    {
        static SeqToolsException Refusal(params SequenceRecord[] records) => Assert.Throws<SeqToolsException>(() => FmIndex.Build(records));
        Assert.Equal("NoText", Refusal().ErrorId);
        Assert.Equal("NoText", Refusal(new SequenceRecord("a", new("")), new("b", new(""))).ErrorId);
        Assert.Contains("'a'", Refusal(new SequenceRecord("a", new("AC"), "x"), new("a", new("GT"), "y")).Message);
        Assert.Contains("'b' has 'E' at letter 2", Refusal(new SequenceRecord("a", new("AC")), new("b", new("AEC"))).Message);
        Assert.Equal("InvalidSampling", Assert.Throws<SeqToolsException>(() => Texts.Index(["A"], new() { Sampling = 0 })).ErrorId);
    }

    [Fact]
    public void A_text_that_is_too_large_is_refused_as_it_arrives()
    {
        using var roomy = new FmIndexBuilder(new() { AvailableMemory = 5 * FmIndex.MaxLength });
        roomy.RequireRoom(FmIndex.MaxLength, SequenceAlphabet.Dna);
        Assert.Equal("TextTooLong", Assert.Throws<SeqToolsException>(() => roomy.RequireRoom(FmIndex.MaxLength + 1, SequenceAlphabet.Dna)).ErrorId);

        using var tight = new FmIndexBuilder(new() { AvailableMemory = 1 << 20 });
        var reference = new SequenceRecord("a", new(new string('A', 500_000)));
        Assert.Equal("NotEnoughMemory", Assert.Throws<SeqToolsException>(() => tight.Add(reference, default)).ErrorId);
    }

    [Fact]
    public void Building_reports_progress_and_can_be_cancelled()
    {
        var reference = new SequenceRecord("a", new(new Random(5).Letters(100_000)));
        using var whole = new FmIndexBuilder(new());
        whole.Add(reference, default);
        var progress = new WorkProgress();
        whole.Build(progress).Dispose();
        Assert.Equal(1, progress.Fraction);

        using var stop = new CancellationTokenSource();
        using var stopped = new FmIndexBuilder(new() { BlockLength = 1, Threads = 2 });
        stopped.Add(reference, default);
        progress = new WorkProgress(stop.Token);
        var watcher = new Thread(() =>
        {
            while (progress.Fraction == 0)
                Thread.Yield();
            stop.Cancel();
        });
        watcher.Start();
        Assert.Throws<OperationCanceledException>(() => stopped.Build(progress));
        watcher.Join();
        Assert.True(progress.Fraction < 1);
    }

    private static int[] CheckTable(FmIndex index, RankLines lines, char[] symbols)
    {
        int[] order = [.. Enumerable.Range(0, symbols.Length + 1)];
        Array.Sort(order, (first, second) => symbols.AsSpan(first).SequenceCompareTo(symbols.AsSpan(second)));
        Assert.Equal(Array.IndexOf(order, 0), (int)lines.WholeTextRow);
        CheckRanks(new GeneralRankTable(lines), symbols, order);
        if (index.Text.IsNucleotide)
            CheckRanks(new DnaRankTable(lines), symbols, order);
        return order;
    }

    private static void CheckRanks<TTable>(TTable table, char[] symbols, int[] order)
        where TTable : struct, IRankTable
    {
        uint[] counts = new uint[table.SymbolCount];
        uint* ranks = stackalloc uint[counts.Length];
        for (uint row = 0; row <= order.Length; row++)
        {
            table.RankAll(row, ranks);
            int some = (int)(row % counts.Length);
            Assert.True(new Span<uint>(ranks, counts.Length).SequenceEqual(counts) && table.Rank(some, row) == counts[some]);
            if (row == order.Length || order[row] == 0)
                continue;
            Assert.True(symbols[order[row] - 1] == table.SymbolAt(row) && order[table.StepBack(row)] == order[row] - 1);
            counts[table.SymbolAt(row)]++;
        }
    }
}
