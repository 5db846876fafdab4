using System.Buffers.Binary;
using SeqTools.Filters;
using SeqTools.Kmers;
using SeqTools.Primitives;
using SeqTools.Tests.Support;
using static SeqTools.Tests.Kmers.PlainKmers;

namespace SeqTools.Tests.Filters;

public sealed class FilterFileTests : IDisposable
{
    private static readonly string Golden = Path.Combine(TestData.Root, "tests", "golden", "filter-1.bloom");
    private static readonly string[] Texts = ["GATTACAGGCTTAACCGTAC", "TTGCCATGAGTCCAGATCGA", "CCGTACTTGCCANNGATTACAGG"];

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_golden_file_is_read_and_is_what_is_written()
    {
        using BloomFilter built = BloomFilterTests.Build(Texts, new() { Shape = KmerShape.Parse("1101111"), Window = 9, Size = 128 });
        built.Save(_scratch["built"]);
        Assert.Equal(File.ReadAllBytes(Golden), File.ReadAllBytes(_scratch["built"]));

        using BloomFilter loaded = BloomFilter.Load(Golden);
        Assert.Equal(("1101111", 9, 2, 128), (loaded.Shape.ToString(), loaded.Window, loaded.HashCount, loaded.Size));
        Assert.Equal(["bin1"], loaded.Search([Dna(ReverseComplement(Texts[1]))]).Select(hit => hit.Bin));
    }

    [Fact]
    public void Every_cut_and_every_changed_byte_is_refused()
    {
        byte[] whole = File.ReadAllBytes(Golden);
        for (int i = 0; i < whole.Length; i++)
        {
            Assert.Throws<SeqToolsException>(() => Use(whole[..i]));
            Assert.Throws<SeqToolsException>(() => Use([.. whole[..i], (byte)(whole[i] ^ 1), .. whole[(i + 1)..]]));
        }
    }

    [Fact]
    [Trait("Kind", "Fuzz")]
    public void A_mutant_with_a_valid_checksum_is_refused_or_can_be_searched() => Fuzzer.Run(File.ReadAllBytes(Golden), bytes =>
    {
        if (bytes.Length > 4)
            BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(^4), ContainerFormat.Checksum(0, bytes.AsSpan(..^4)));
        Use(bytes);
    }, rounds: 1000);

    private void Use(byte[] bytes)
    {
        File.WriteAllBytes(_scratch["mutant"], bytes);
        using BloomFilter filter = BloomFilter.Load(_scratch["mutant"]);
        filter.Search(Texts.Select(text => Dna(text)), errors: 1);
    }
}
