using SeqTools.Formats.Sam;
using SeqTools.Primitives;
using SeqTools.Search;
using SeqTools.Sequences;
using SeqTools.Tests.Support;

namespace SeqTools.Tests.Formats.Sam;

public sealed class HitExportTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_reverse_hit_is_turned_and_a_second_hit_is_secondary()
    {
        var read = new SequenceRecord("r", new Sequence("GUUAAGCCuGUA"), "remark", "ABCDEFGHIJKL");
        Edit[] edits = [new(2, EditKind.Substitution, (byte)'N'), new(5, EditKind.Deletion, (byte)'T')];
        SamFiles.Write(_scratch["a.sam"], MadeHits.Of(read, MadeHits.References, (0, 3, true, []), (1, 9, false, edits)));
        Assert.Equal(
            [
                "@HD\tVN:1.6\tSO:unsorted", "@SQ\tSN:one\tLN:100000", "@SQ\tSN:two\tLN:50000", "@PG\tID:SeqTools\tPN:SeqTools\tVN:1.0.0",
                "r\t16\tone\t4\t20\t12M\t*\t0\t0\tTACAGGCTTAAC\tLKJIHGFEDCBA\tNM:i:0\tMD:Z:12",
                "r\t256\ttwo\t10\t0\t5M1D7M\t*\t0\t0\t*\t*\tNM:i:2\tMD:Z:2N2^T7",
            ],
            File.ReadAllLines(_scratch["a.sam"]));
    }

    [Fact]
    public void Shuffled_hits_have_one_primary_line_a_query_in_every_export()
    {
        PatternHit[] hits = [.. MadeHits.Random(3000, seed: 1)];
        foreach (string name in new[] { "a.sam", "b.sam" })
        {
            new Random(name[0]).Shuffle(hits);
            SamFiles.Write(_scratch[name], hits);
            string[][] lines = [.. SamFiles.Body(_scratch[name]).Select(line => line.Split('\t'))];
            Assert.Equal(hits.Select(hit => $"{hit.QueryId} {hit.Start + 1 ?? 0}"), lines.Select(fields => $"{fields[0]} {fields[3]}"));
            Assert.All(lines.GroupBy(fields => fields[0]), query => Assert.Equal([query.First()], query.Where(fields => fields[1] is "0" or "4" or "16")));
        }
    }

    [Fact]
    public void Lines_made_directly_equal_those_made_from_records()
    {
        List<PatternHit> hits = MadeHits.Random(3000, seed: 2);
        SamFiles.Write(_scratch["direct.sam"], hits);
        SamFiles.Write(_scratch["renumbered.sam"], hits, new() { Headers = [SamHeader.Create([.. MadeHits.References.Reverse()])] });
        Assert.Equal(SamFiles.Body(_scratch["direct.sam"]), SamFiles.Body(_scratch["renumbered.sam"]));
    }

    [Theory]
    [InlineData("@r")]
    [InlineData("ré")]
    public void A_forbidden_name_is_named_and_no_file_is_left(string name)
    {
        PatternHit[] bad = MadeHits.Of(new SequenceRecord(name, new Sequence("ACGT")), MadeHits.References);
        var failure = Assert.Throws<SeqToolsException>(() => SamFiles.Write(_scratch["a.sam"], [.. MadeHits.Random(2000, seed: 3), .. bad]));
        Assert.Contains($"'{name}'", failure.Message);
        Assert.Empty(Directory.GetFiles(_scratch.Folder));
    }

    [Fact]
    public void A_second_index_needs_its_references_known_or_the_body_held_back()
    {
        var read = new SequenceRecord("r", new Sequence("ACGT"));
        ReferenceInfo[] others = [new("empty", 0), new("three", 9)];
        PatternHit[] hits = [.. MadeHits.Of(read, MadeHits.References, (1, 0, false, [])), .. MadeHits.Of(read, others, (1, 2, false, []))];
        Assert.Contains("'three'", Assert.Throws<SeqToolsException>(() => SamFiles.Write(_scratch["a.sam"], hits)).Message);
        foreach (SamWriterOptions options in new SamWriterOptions[] { new() { Sort = true }, new() { References = others } })
        {
            SamFiles.Write(_scratch["a.sam"], hits, options);
            Assert.Equal(["two", "three"], SamFiles.Body(_scratch["a.sam"]).Select(line => line.Split('\t')[2]));
            Assert.DoesNotContain("empty", File.ReadAllText(_scratch["a.sam"]));
        }
    }
}
