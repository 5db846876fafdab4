namespace SeqCmdlets.Common;

/// <summary>What every -Threads parameter shares.</summary>
internal static class ThreadCount
{
    public const int Most = 1024;
    public const string Help = "The number of threads that work; by default, all cores. The result does not depend on it.";

    public static int Default => Environment.ProcessorCount;
}
