using SeqTools.Formats.Sam;
using SeqTools.Primitives;
using SeqTools.Tests.Support;

namespace SeqTools.Tests.Formats.Sam;

public sealed class SamSortTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Sorting_equals_that_of_samtools_whatever_the_memory_and_the_threads()
    {
        File.WriteAllText(_scratch["in.sam"], SamFiles.RandomSam(8000, 3_000_000, seed: 1));
        List<object> items = SamFiles.Read(_scratch["in.sam"]);
        SamFiles.Write(_scratch["held.bam"], items, new() { Sort = true });
        SamFiles.Write(_scratch["spilled.bam"], items, new() { Sort = true, SortMemory = 70_000, Threads = 3 });
        Assert.Equal(File.ReadAllBytes(_scratch["held.bam"]), File.ReadAllBytes(_scratch["spilled.bam"]));
        Assert.Equal(SamFiles.Samtools("sort", "-O", "sam", _scratch["in.sam"]).Where(line => line[0] != '@'), SamFiles.Samtools("view", _scratch["held.bam"]));
        Assert.Equal("@HD\tVN:1.6\tSO:coordinate", SamFiles.Samtools("view", "-H", _scratch["held.bam"])[0]);
        Assert.Equal(5, Directory.GetFiles(_scratch.Folder).Length);
    }

    [Theory]
    [InlineData(3_000_000, ".bai", "-b")]
    [InlineData(2_000_000_000, ".csi", "-c")]
    public void Our_index_and_that_of_samtools_give_both_readers_every_overlap(int length, string suffix, string kind)
    {
        string bam = _scratch["a.bam"];
        SamFiles.Write(bam, SamFiles.Parse(SamFiles.RandomSam(6000, length, seed: 2)), new() { Sort = true });
        SamRecord[] all = [.. SamFiles.Read(bam).OfType<SamRecord>()];
        var random = new Random(3);
        (string Id, long First, long Last)[] regions =
        [
            ("bare", 1, 99), ("a", 16384, 16384), ("a", 16385, 16385), ("b", length - 9, length), ("b", 1, length),
            .. random.GetItems(all.Where(record => record.IsMapped).ToArray(), 25).Select(near => (near.ReferenceId, near.End.Value + random.Next(2), near.End.Value + 1 + random.Next(40_000))),
        ];
        string[] texts = [.. regions.Select(region => $"{region.Id}:{region.First}-{region.Last}")];
        string[] Expected(params (string Id, long First, long Last)[] wanted) => all
            .Where(record => wanted.Any(region => record.ReferenceId == region.Id && record.Position <= region.Last && (record.End ?? record.Position) >= region.First))
            .Lines();
        void CheckOurReader()
        {
            Assert.All(regions.Zip(texts), each => Assert.Equal(Expected(each.First), SamFiles.Read(bam, new() { Regions = [each.Second] }).Lines()));
            Assert.Equal(
                [.. Expected(regions[5..]), .. all.Where(record => record.ReferenceId is null).Lines()],
                SamFiles.Read(bam, new() { Regions = ["*", .. texts[5..]] }).Lines());
        }

        Assert.True(File.Exists(bam + suffix));
        CheckOurReader();
        Assert.Equal(regions.SelectMany(region => Expected(region)), SamFiles.Samtools(["view", bam, .. texts]));
        string[] counts = SamFiles.Samtools("idxstats", bam);
        File.Delete(bam + suffix);
        CheckOurReader();
        SamFiles.Samtools("index", kind, bam);
        CheckOurReader();
        Assert.Equal(SamFiles.Samtools("idxstats", bam), counts);
    }

    [Fact]
    public void A_region_is_read_without_touching_the_blocks_far_from_it()
    {
        string bam = _scratch["a.bam"];
        SamFiles.Write(bam, SamFiles.Parse(SamFiles.RandomSam(12_000, 3_000_000, seed: 4)), new() { Sort = true });
        var options = new SamReaderOptions { Regions = ["a:2,000,000-2,050,000"], Threads = 1 };
        string[] expected = SamFiles.Read(bam, options).Lines();
        byte[] bytes = File.ReadAllBytes(bam);
        bytes[bytes.Length / 3] ^= 0xFF;
        File.WriteAllBytes(bam, bytes);
        Assert.NotEmpty(expected);
        Assert.Equal(expected, SamFiles.Read(bam, options).Lines());
        Assert.Throws<SeqToolsException>(() => SamFiles.Read(bam));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    public void Merging_sorted_shards_equals_sorting_the_whole(int shards)
    {
        List<object> items = SamFiles.Parse(SamFiles.RandomSam(5000, 400_000, seed: 5));
        SamFiles.Write(_scratch["whole.bam"], items, new() { Sort = true });
        List<string> paths = [];
        foreach (object[] shard in items.Skip(1).Chunk(5000 / shards + 1).Append([]))
        {
            paths.Add(_scratch[$"{paths.Count}.bam"]);
            SamFiles.Write(paths[^1], [items[0], .. shard], new() { Sort = true });
        }

        SamFiles.Write(_scratch["merged.bam"], SamFiles.Drain(SamReader.Merge(paths, new())), new() { IsPresorted = true });
        Assert.Equal(SamFiles.Read(_scratch["whole.bam"]).Lines(), SamFiles.Read(_scratch["merged.bam"]).Lines());
        Assert.True(File.Exists(_scratch["merged.bam.bai"]));
    }

    [Fact]
    public void Merging_joins_headers_and_renumbers_references()
    {
        File.WriteAllText(_scratch["1.sam"], "@SQ\tSN:x\tLN:9\n@SQ\tSN:y\tLN:9\n@RG\tID:1\n@PG\tID:p\tCL:a\nr\t0\ty\t5\t0\t1M\t*\t0\t0\t*\t*\n");
        File.WriteAllText(_scratch["2.sam"], "@SQ\tSN:y\tLN:9\n@SQ\tSN:z\tLN:9\n@RG\tID:1\n@RG\tID:2\n@PG\tID:p\tCL:b\n@PG\tID:q\tPP:p\ns\t1\ty\t2\t0\t1M\tz\t3\t0\t*\t*\n");
        List<object> items = SamFiles.Drain(SamReader.Merge([_scratch["1.sam"], _scratch["2.sam"]], new()));
        Assert.Equal(["s\t1\ty\t2\t0\t1M\tz\t3\t0\t*\t*", "r\t0\ty\t5\t0\t1M\t*\t0\t0\t*\t*"], items.Lines());
        Assert.Equal(
            "@HD VN:1.6 SO:coordinate|@SQ SN:x LN:9|@SQ SN:y LN:9|@SQ SN:z LN:9|@RG ID:1|@PG ID:p CL:a|@RG ID:2|@PG ID:p.1 CL:b|@PG ID:q PP:p.1|",
            ((SamHeader)items[0]).Text.Replace('\t', ' ').Replace('\n', '|'));
    }

    [Fact]
    public void Each_merged_program_follows_its_own_forerunner()
    {
        var union = new HeaderUnion();
        foreach (string command in "a b b".Split(' '))
            union.Add((SamHeader)SamFiles.Parse($"@PG\tID:p\tCL:{command}\n@PG\tID:q\tPP:p\n")[0]);
        union.Add((SamHeader)SamFiles.Parse("@PG\tID:p\tCL:b\n@PG\tID:r\tPP:p\n")[0]);
        Assert.Equal(
            "@PG ID:p CL:a|@PG ID:q PP:p|@PG ID:p.1 CL:b|@PG ID:q.1 PP:p.1|@PG ID:r PP:p.1|", union.Close(null).Text.Replace('\t', ' ').Replace('\n', '|'));
    }

    [Fact]
    public void The_index_of_a_file_with_a_similar_name_is_neither_used_nor_removed()
    {
        SamFiles.Write(_scratch["a.bam"], SamFiles.Parse(SamFiles.RandomSam(5, 400_000, seed: 7)), new() { Sort = true });
        using (var output = SafeOutput.Create(_scratch["a.bam.old"]))
        using (var writer = new SamWriter(output, new() { IsBam = true }, default))
        {
            writer.Write((SamRecord)SamFiles.Parse(SamReaderTests.Sample)[1]);
            writer.Commit(null, new WorkProgress());
        }

        Assert.True(File.Exists(_scratch["a.bam.bai"]));
        Assert.Equal([SamReaderTests.First], SamFiles.Read(_scratch["a.bam.old"], new() { Regions = ["c"] }).Lines());
    }

    [Fact]
    public void A_link_hides_no_stale_index()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need a privilege.");
        List<object> items = SamFiles.Parse(SamReaderTests.Sample);
        SamFiles.Write(_scratch["a.bam"], items, new() { Sort = true });
        File.SetLastWriteTimeUtc(_scratch["a.bam.bai"], DateTime.UtcNow.AddHours(-1));
        File.CreateSymbolicLink(_scratch["link.bam"], _scratch["a.bam"]);
        File.CreateSymbolicLink(_scratch["link.bam.bai"], _scratch["a.bam.bai"]);
        using (var reader = SamReader.Open(_scratch["link.bam"], new() { Regions = ["c"] }))
            Assert.Contains("is older than", reader.TryTakeWarning(out string warning) ? warning : "");
        SamFiles.Write(_scratch["link.bam"], items);
        Assert.Empty(Directory.GetFiles(_scratch.Folder, "*.bai"));
    }

    [Theory]
    [InlineData("@SQ\tSN:x\tLN:8\n", "has 9 bases in one source and 8 in another")]
    [InlineData("@RG\tID:1\tSM:other\n", "read group '1' is described in two ways")]
    [InlineData("@SQ\tSN:x\tLN:9\na\t0\tx\t5\t0\t1M\t*\t0\t0\t*\t*\nb\t0\tx\t4\t0\t1M\t*\t0\t0\t*\t*\n", "2.sam: it is not sorted by coordinate: 'b' at x:4")]
    public void Files_that_cannot_be_merged_are_refused(string second, string cause)
    {
        File.WriteAllText(_scratch["1.sam"], "@SQ\tSN:x\tLN:9\n@RG\tID:1\n");
        File.WriteAllText(_scratch["2.sam"], second);
        Assert.Contains(cause, Assert.Throws<SeqToolsException>(() => SamFiles.Drain(SamReader.Merge([_scratch["1.sam"], _scratch["2.sam"]], new()))).Message);
    }

    [Fact]
    public void Unsorted_records_never_pass_as_sorted_and_leave_no_old_index()
    {
        List<object> items = SamFiles.Parse(SamFiles.RandomSam(50, 400_000, seed: 6));
        string bam = _scratch["a.bam"];
        Assert.Equal("NotSorted", Assert.Throws<SeqToolsException>(() => SamFiles.Write(bam, items, new() { IsPresorted = true })).ErrorId);
        Assert.Empty(Directory.GetFiles(_scratch.Folder));
        Assert.Empty(SamFiles.Write(bam, items, new() { Sort = true }));
        Assert.Contains("says that the records are sorted", Assert.Single(SamFiles.Write(bam, Enumerable.Reverse(SamFiles.Read(bam)))));
        Assert.Equal([bam], Directory.GetFiles(_scratch.Folder));
        var header = (SamHeader)SamFiles.Read(bam)[0];
        Assert.Empty(SamFiles.Write(bam, SamFiles.Read(bam), new() { Headers = [header, header] }));
        Assert.Equal("unsorted", ((SamHeader)SamFiles.Read(bam)[0]).SortOrder);
    }
}
