using SeqTools.Formats;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqTools.Mapping;

/// <summary>
/// Writes reads to numbered, compressed files, whose names sort in the order of the reads. Disposing without
/// <see cref="Commit"/> removes them all, since some of the shards would look like the whole.
/// </summary>
internal sealed class ShardWriter(string folder, int threads, CancellationToken cancellation) : IDisposable
{
    public const int MostShards = 999_999;

    private readonly List<string> _paths = [];
    private SequenceWriter? _writer;
    private bool _isCommitted;

    public int Count => _paths.Count;

    /// <summary>The shards that lie in a folder.</summary>
    public static string[] Existing(string folder) => !Directory.Exists(folder) ? []
        : [.. Directory.GetFiles(folder, "shard-??????.fq.gz"), .. Directory.GetFiles(folder, "shard-??????.fa.gz")];

    /// <summary>Ends the shard, and starts the next, as FASTQ or FASTA.</summary>
    public void Next(bool hasQualities)
    {
        EndShard();
        if (Count == MostShards)
            throw SeqToolsException.Limit("TooManyShards", $"There would be more than {MostShards} shards. Make them larger.");
        string path = Path.Combine(folder, $"shard-{Count + 1:D6}.{(hasQualities ? "fq" : "fa")}.gz");
        _writer = SequenceWriter.Create(path, new SequenceWriterOptions { Threads = threads }, cancellation);
        _paths.Add(path);
    }

    public void Write(SequenceRecord read) => _writer!.Write(read);

    /// <summary>Returns the shards' paths. Without reads there is one, which is empty, so that a workflow still gets its header.</summary>
    public IReadOnlyList<string> Commit()
    {
        if (Count == 0)
            Next(hasQualities: true);
        EndShard();
        _isCommitted = true;
        return _paths;
    }

    public void Dispose()
    {
        _writer?.Dispose();
        if (!_isCommitted)
            _paths.ForEach(File.Delete);
    }

    private void EndShard()
    {
        _writer?.Commit();
        _writer?.Dispose();
        _writer = null;
    }
}
