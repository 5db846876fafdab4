using System.Management.Automation;
using SeqCmdlets.Common;
using SeqTools.Mapping;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqCmdlets.Mapping;

/// <summary>A cmdlet that takes files of single reads, of interleaved pairs, or of reads and their mates.</summary>
public abstract class ReadFilesCmdlet : SeqCmdlet
{
    private protected const string PathHelp = "The files of reads, in any sequence format, plain or compressed; - is the standard input. Wildcards are allowed.";

    /// <summary>Declared again by each cmdlet, which says whether it is mandatory.</summary>
    public abstract string[] Path { get; set; }

    [Parameter(Position = 1, HelpMessage = "The files of the mates: one for each file of reads, with the mates in the same order.")]
    [ValidateNotNull]
    public string[] MatePath { get; set; } = [];

    [Parameter(HelpMessage = "Takes the reads as pairs: each read is followed by its mate.")]
    public SwitchParameter Interleaved { get; set; }

    [Parameter(HelpMessage = ThreadCount.Help)]
    [ValidateRange(1, ThreadCount.Most)]
    public int Threads { get; set; } = ThreadCount.Default;

    private protected bool IsPaired => Interleaved || MatePath.Length > 0;

    /// <summary>The share of the files that has been read, if the end is known.</summary>
    private protected double? Fraction { get; private set; }

    /// <summary>The files of the reads and of the mates.</summary>
    private protected List<string> Files() => Resolve([.. Path, .. MatePath]);

    /// <summary>Every read, each followed by its mate if it has one.</summary>
    private protected IEnumerable<SequenceRecord> ReadAll()
    {
        const int ReadsBetweenReports = 4096;
        List<string> paths = Resolve(Path), matePaths = Resolve(MatePath);
        if (Interleaved && matePaths.Count > 0)
            throw SeqToolsException.Argument("ConflictingOptions", "Pairs are either interleaved or have a file of mates, not both.");
        if (matePaths.Count > 0 && matePaths.Count != paths.Count)
            throw SeqToolsException.Argument("MateFileCount", $"Each file of reads needs one of mates, but there are {paths.Count} and {matePaths.Count}.");

        for (int i = 0; i < paths.Count; i++)
        {
            using var files = new ReadFiles(paths[i], matePaths.Count > 0 ? matePaths[i] : null, Interleaved, Threads, Cancellation);
            for (long count = 0; files.Read() is { } read; count++)
            {
                if (count % ReadsBetweenReports == 0)
                    Fraction = (i + files.Fraction) / paths.Count;
                yield return read;
            }

            foreach (string warning in files.TakeWarnings())
                WriteWarning(warning);
        }
    }

    private List<string> Resolve(string[] patterns)
    {
        List<string> files = [];
        foreach (string pattern in patterns)
            files.AddRange(this.ResolveFiles(pattern));
        return files;
    }
}
