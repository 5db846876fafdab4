using System.Diagnostics;

namespace SeqTools.Tests.Support;

/// <summary>The repository, the public corpus and the peers. Without the last two a test is skipped, and fails under CI.</summary>
internal static class TestData
{
    public static string Root { get; } = FindRoot();

    public static string Corpus(string relative)
    {
        string corpus = Environment.GetEnvironmentVariable("SEQTOOLS_CORPUS") ?? Path.Combine(Root, "..", "shared", "corpus");
        if (!Directory.Exists(corpus))
            Missing("The public corpus");
        return Path.GetFullPath(Path.Combine(corpus, relative));
    }

    /// <summary>Runs a peer, which must succeed, and returns what it printed.</summary>
    public static string RunPeer(string program, params string[] arguments)
    {
        if (!Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator).Any(folder => File.Exists(Path.Combine(folder, program))))
            Missing(program);
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true });
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, $"{program} failed: {errors.Result}");
        return output;
    }

    /// <summary>Loads a peer that is a C library.</summary>
    public static nint PeerLibrary(string name)
    {
        if (!System.Runtime.InteropServices.NativeLibrary.TryLoad(name, out nint library))
            Missing(name);
        return library;
    }

    public static string Letters(this Random random, int length, string alphabet = "ACGT") => new(random.GetItems<char>(alphabet, length));

    private static void Missing(string what)
    {
        Assert.True(string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI")), $"{what} is missing, and CI needs it.");
        Assert.Skip($"{what} is missing.");
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "SeqTools.slnx")))
            folder = folder.Parent;
        return folder.FullName;
    }
}
