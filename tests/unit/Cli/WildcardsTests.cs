using SeqTools.Cli;

namespace SeqTools.Tests.Cli;

public sealed class WildcardsTests
{
    [Fact]
    public void Files_that_match_replace_a_pattern_and_all_else_stays()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        try
        {
            string In(string name) => Path.Combine(folder.FullName, name);
            foreach (string name in new[] { "b.fq", "a.fq", "a.fq.gz" })
                File.WriteAllText(In(name), "");

            Assert.Equal(
                ["stats", In("a.fq"), In("b.fq"), In("a.fq.gz"), In("*.fa"), In("missing/*.fq"), "--name=*", ""],
                Wildcards.Expand(["stats", In("*.fq"), In("?.fq.gz"), In("*.fa"), In("missing/*.fq"), "--name=*", ""]));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
