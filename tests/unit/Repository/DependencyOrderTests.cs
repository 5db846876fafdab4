using System.Text.RegularExpressions;
using SeqTools.Tests.Support;

namespace SeqTools.Tests.Repository;

public class DependencyOrderTests
{
    private static readonly string[][] Layers =
    [
        ["Primitives"], ["Collections", "Alphabets"], ["Sequences"], ["Alignment", "Indexing", "Kmers", "Regions"],
        ["Search", "Filters"], ["Formats"], ["Mapping", "Reports"],
    ];

    private static readonly string Core = Path.Combine(TestData.Root, "src", "SeqTools.Core");

    [Fact]
    public void A_folder_of_the_engine_uses_only_those_below_it()
    {
        string[] folders = [.. Directory.GetDirectories(Core).Select(Path.GetFileName)];
        Assert.Equal(Layers.SelectMany(layer => layer).Order(), folders.Order());

        int LayerOf(string folder) => Array.FindIndex(Layers, layer => layer.Contains(folder));
        var uses = folders.ToDictionary(folder => folder, UseOf);
        Assert.Matches(uses["Primitives"], "using SeqTools.Primitives;");
        Assert.Matches(uses["Alignment"], "return Alignment.Cigar.Format(steps);");
        Assert.Empty(
            from folder in folders
            from file in SourcesOf(folder)
            let code = File.ReadAllText(file)
            from used in folders
            where used != folder && LayerOf(used) >= LayerOf(folder) && uses[used].IsMatch(code)
            select $"{Path.GetRelativePath(Core, file)} uses {used}");
    }

    [Fact]
    public void The_engine_knows_nothing_of_PowerShell_and_the_tooling_nothing_of_the_engine()
    {
        Assert.DoesNotContain(typeof(SeqTools.Sequences.Sequence).Assembly.GetReferencedAssemblies(), name => name.Name is "System.Management.Automation" or "SeqTools.Tooling");
        Assert.DoesNotContain("SeqTools.Core", File.ReadAllText(Path.Combine(TestData.Root, "src", "SeqTools.Tooling", "SeqTools.Tooling.csproj")));
    }

    private static string[] SourcesOf(string folder) => Directory.GetFiles(Path.Combine(Core, folder), "*.cs", SearchOption.AllDirectories);

    /// <summary>A folder is used through its namespace, or through its name before one of its types or subfolders.</summary>
    private static Regex UseOf(string folder)
    {
        var members = Directory.GetFileSystemEntries(Path.Combine(Core, folder)).Select(Path.GetFileNameWithoutExtension);
        return new Regex($@"\bSeqTools\.{folder}\b|(?<![\w.]){folder}\.({string.Join('|', members)})\b");
    }
}
