using SeqTools.Primitives;
using SeqTools.Tests.Support;

namespace SeqTools.Tests.Primitives;

public sealed class SafeOutputTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(false, false, "old")]
    [InlineData(true, false, "old")]
    [InlineData(false, true, "new")]
    [InlineData(true, true, "oldnew")]
    public void The_target_changes_only_at_commit(bool append, bool commit, string expected)
    {
        File.WriteAllText(_scratch["a"], "old");
        using (var output = SafeOutput.Create(_scratch["a"], append))
        {
            output.Write("new"u8);
            if (commit)
                output.Commit();
        }

        Assert.Equal(expected, File.ReadAllText(_scratch["a"]));
        Assert.Single(Directory.GetFiles(_scratch.Folder));
    }

    [Fact]
    public void A_link_stays_a_link()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need a privilege on Windows.");
        File.CreateSymbolicLink(_scratch["link"], _scratch["file"]);
        using var output = SafeOutput.Create(_scratch["link"]);
        output.Write("new"u8);
        output.Commit();
        Assert.Equal("new", File.ReadAllText(_scratch["file"]));
    }

    [Fact]
    public void A_full_disk_names_the_file()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux has /dev/full.");
        Assert.True(FileKinds.IsPipeOrDevice("/dev/full"));
        using var output = SafeOutput.Create("/dev/full");
        var error = Assert.Throws<SeqToolsException>(() => output.Write("x"u8));
        Assert.Equal("WriteFailed", error.ErrorId);
        Assert.Contains("/dev/full", error.Message);
    }
}
