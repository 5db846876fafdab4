using SeqTools.Formats.Compression;
using SeqTools.Primitives;
using SeqTools.Tests.Support;

namespace SeqTools.Tests.Formats.Compression;

public class BgzfTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(3, BgzfBlock.DefaultLevel)]
    public void Marks_resolve_to_offsets_that_the_reader_reports_and_seeks_to(int threads, int level)
    {
        using var scratch = new ScratchFolder();
        var random = new Random(threads);
        List<byte[]> pieces = [.. Enumerable.Range(0, 400).Select(_ => new byte[1 + random.Next(1 << random.Next(18))])];
        pieces.ForEach(random.NextBytes);
        List<long> offsets = [];
        using (FileStream file = File.Create(scratch["a.gz"]))
        using (var writer = new BgzfWriter(file, threads, level))
        {
            foreach (byte[] piece in pieces)
            {
                writer.KeepTogether(piece.Length);
                offsets.Add(writer.Mark);
                writer.Write(piece);
            }

            writer.Finish();
            offsets = offsets.ConvertAll(writer.Resolve);
        }

        using BgzfReader reader = BgzfReader.Open(scratch["a.gz"], threads);
        for (int jump = 0, next = 0; jump < 60; jump++)
        {
            // Some jumps land among the blocks that have been read ahead.
            next = jump % 2 == 0 ? random.Next(pieces.Count) : Math.Min(next + random.Next(20), pieces.Count - 1);
            reader.Seek(offsets[next]);
            for (int end = Math.Min(next + random.Next(80), pieces.Count); next < end; next++)
            {
                Assert.Equal(offsets[next], reader.VirtualOffset);
                var piece = new byte[pieces[next].Length];
                reader.ReadExactly(piece);
                Assert.True(piece.AsSpan().SequenceEqual(pieces[next]));
            }
        }

        Assert.Throws<SeqToolsException>(() => reader.Seek(1L << 50));
        TestData.RunPeer("bgzip", "-t", scratch["a.gz"]);
    }

    [Fact]
    public void An_unfinished_file_is_refused_at_once()
    {
        using var scratch = new ScratchFolder();
        var block = new ByteBuffer();
        BgzfBlock.Deflate("content"u8, block);
        File.WriteAllBytes(scratch["a.gz"], block.Written);
        Assert.Equal("TruncatedFile", Assert.Throws<SeqToolsException>(() => BgzfReader.Open(scratch["a.gz"])).ErrorId);
    }
}
