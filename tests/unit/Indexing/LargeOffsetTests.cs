using System.Text;
using SeqTools.Alphabets;
using SeqTools.Indexing;
using SeqTools.Primitives;

namespace SeqTools.Tests.Indexing;

/// <summary>Positions and rows beyond 2^31, in zeroed memory of which only the far end is ever touched.</summary>
public sealed unsafe class LargeOffsetTests
{
    private const uint Far = 2_200_000_000;

    [Fact]
    public void The_text_is_read_at_its_far_end()
    {
        using var memory = new IndexMemory("test");
        byte* stored = memory.Allocate<byte>(IndexedText.BytesFor(Far + 101, SequenceAlphabet.Dna));
        var text = new IndexedText(SequenceAlphabet.Dna, [new("a", 2_000_000_000), new("b", 199_999_998), new("c", 100)], stored, [new(Far + 4, 2, 'N')], "ACGT"u8, memory);
        text.Planes[Far / 64 * 2] = 0b1010;
        text.Planes[Far / 64 * 2 + 1] = 0b1100;

        byte[] letters = new byte[7];
        text.Decode(Far, letters);
        Assert.Equal("ACGTNNA", Encoding.ASCII.GetString(letters));
        Assert.Equal((1, 2, Far), (text.ReferenceAt(Far - 1), text.ReferenceAt(Far), text.StartOf(2)));
        Assert.Equal(0b1100001UL, text.BreakMask(Far - 1));
        Assert.True(text.IsFreeOfBreaks(Far, 4) && !text.IsFreeOfBreaks(Far, 5));
    }

    [Fact]
    public void A_block_is_merged_at_the_far_end_of_a_table()
    {
        using var memory = new IndexMemory("test");
        var lines = new RankLines(memory.Allocate<byte>(RankLines.BytesFor(Far + 3, 5)), memory.Allocate<uint>(6), 5, 0);
        var marks = new RankedBits(memory.Allocate<ulong>(RankedBits.WordsFor(Far + 3)));
        lines.PlanesOf(Far - 1)[2] = 1UL << 63; // The last old row has a T.

        int* suffixes = memory.Allocate<int>(4 + SortedBlock.Ahead);
        (suffixes[0], suffixes[1], suffixes[2], suffixes[3]) = (2, 3, 0, 1);
        uint* ranks = stackalloc uint[] { Far - 1, Far, Far - 2, 0 };
        byte* before = stackalloc byte[] { 0, 2, 3, 0 };
        var block = new SortedBlock(3, 3, sampling: 4, memory);
        block.Gather(suffixes, ranks, before, 3, blockStart: Far + 3, default);
        block.InsertRows<byte>(lines, marks, Far, default);

        var table = new DnaRankTable(lines);
        uint[] rows = [Far - 2, Far - 1, Far, Far + 1, Far + 2];
        Assert.Equal([3, 0, 0, 4, 2], rows.Select(table.SymbolAt));
        Assert.Equal([false, false, false, false, true], rows.Select(row => marks[row]));
        Assert.Equal(Far, block.WholeTextRow);

        lines.CountsOf(Far)[3] = Far - 7;
        Assert.Equal((Far - 8, Far - 7), (table.Rank(4, Far + 1), new GeneralRankTable(lines).Rank(4, Far + 2)));
    }
}
