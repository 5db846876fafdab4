using SeqTools.Formats;
using SeqTools.Primitives;
using SeqTools.Tests.Support;

namespace SeqTools.Tests.Formats.Compression;

public class DecompressionTests
{
    private static readonly byte[] Content = SequenceFiles.Bytes(new Random(1).Letters(400));

    public static TheoryData<string> Peers => ["gzip", "bgzip", "bzip2", "zstd"];

    [Theory]
    [MemberData(nameof(Peers))]
    public void Joined_files_give_both_contents(string peer)
    {
        byte[] packed = Pack(peer, Content), empty = Pack(peer, []);
        Assert.Empty(Unpack(new MemoryStream(empty)));
        for (int step = 1; step <= 4; step++)
            Assert.Equal([.. Content, .. Content], Unpack(new TrickleStream([.. packed, .. empty, .. packed], step)));
    }

    [Fact]
    public void Gzip_and_BGZF_may_be_joined_in_either_order()
    {
        byte[] gzip = Pack("gzip", Content), bgzf = Pack("bgzip", Content);
        Assert.Equal([.. Content, .. Content], Unpack(new MemoryStream([.. gzip, .. bgzf])));
        Assert.Equal([.. Content, .. Content], Unpack(new MemoryStream([.. bgzf, .. gzip])));
    }

    [Theory]
    [MemberData(nameof(Peers))]
    public void A_cut_anywhere_is_an_error(string peer)
    {
        byte[] packed = Pack(peer, Content), twice = [.. packed, .. packed];
        foreach (int length in Enumerable.Range(4, twice.Length - 4).Where(length => length != packed.Length))
            Assert.Matches("truncated|damaged", Assert.Throws<SeqToolsException>(() => Unpack(new MemoryStream(twice[..length]))).Message);
    }

    [Theory]
    [MemberData(nameof(Peers))]
    public void Foreign_bytes_behind_the_end_are_an_error(string peer) =>
        Assert.Throws<SeqToolsException>(() => Unpack(new MemoryStream([.. Pack(peer, Content), .. ">lost\nACGT\n"u8])));

    [Theory]
    [Trait("Kind", "Fuzz")]
    [MemberData(nameof(Peers))]
    public void Damage_gives_an_error_or_the_whole_content(string peer)
    {
        Fuzzer.Run(Pack(peer, Content), packed =>
        {
            // Without its magic number it is not compressed; and a piece of BGZF that was moved may be a whole block.
            byte[] content = Unpack(new MemoryStream(packed));
            Assert.True(content.SequenceEqual(packed) || content.SequenceEqual(Content) || (peer == "bgzip" && content.Length % Content.Length == 0));
        }, rounds: 150);
    }

    private static byte[] Unpack(Stream packed)
    {
        using InputFile input = InputFile.Open(packed, "f");
        using var content = new MemoryStream();
        input.CopyTo(content);
        return content.ToArray();
    }

    private static byte[] Pack(string peer, byte[] content)
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder["a"], content);
        TestData.RunPeer(peer, folder["a"]);
        return File.ReadAllBytes(Directory.GetFiles(folder.Folder).Single(file => file != folder["a"]));
    }
}
