using SeqTools.Formats;
using SeqTools.Primitives;

namespace SeqTools.Tests.Formats;

public class RegionStringTests
{
    private static readonly HashSet<string> Names = ["chr1", "HLA-A*01:01", "x", "x:1-5", "chr1:alt"];

    [Theory]
    [InlineData("chr1", "chr1", 0, long.MaxValue)]
    [InlineData("chr1:100-200", "chr1", 99, 200)]
    [InlineData(" chr1:1,000-5,000,000,000 ", "chr1", 999, 5_000_000_000)]
    [InlineData("chr1:100", "chr1", 99, long.MaxValue)]
    [InlineData("chr1:100-", "chr1", 99, long.MaxValue)]
    [InlineData("chr1:-200", "chr1", 0, 200)]
    [InlineData("HLA-A*01:01", "HLA-A*01:01", 0, long.MaxValue)]
    [InlineData("HLA-A*01:01:3-3", "HLA-A*01:01", 2, 3)]
    [InlineData("chr1:alt", "chr1:alt", 0, long.MaxValue)]
    [InlineData("{x:1-5}", "x:1-5", 0, long.MaxValue)]
    [InlineData("{x}:1-5", "x", 0, 5)]
    public void Parses(string text, string name, long start, long end) => Assert.Equal(new RegionString(name, start, end), RegionString.Parse(text, Names.Contains, "f"));

    [Theory]
    [InlineData("x:1-5", "AmbiguousRegion")]
    [InlineData("chr2:1-5", "UnknownReference")]
    [InlineData("", "UnknownReference")]
    [InlineData("chr1:0-5", "InvalidRegion")]
    [InlineData("chr1:9-5", "InvalidRegion")]
    [InlineData("chr1:1.000-2.000", "InvalidRegion")]
    [InlineData("chr1:1-99999999999999999999", "InvalidRegion")]
    public void Refuses(string text, string errorId) => Assert.Equal(errorId, Assert.Throws<SeqToolsException>(() => RegionString.Parse(text, Names.Contains, "f")).ErrorId);
}
