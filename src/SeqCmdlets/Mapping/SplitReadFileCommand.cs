using System.Management.Automation;
using SeqCmdlets.Common;
using SeqTools;
using SeqTools.Mapping;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqCmdlets.Mapping;

[Cmdlet(VerbsCommon.Split, "ReadFile", SupportsShouldProcess = true, DefaultParameterSetName = nameof(ShardSize))]
[OutputType(typeof(FileInfo))]
[ToolHelp("Cuts single or paired reads into shards, to be mapped or searched on several machines.", """
    Each shard is a run of consecutive reads, so the shards in the order of their names are the whole input. They are named shard-000001.fq.gz and so on, or .fa.gz where the reads have no qualities.

    Mates stay together: a shard of pairs is one file in which each read is followed by its mate. Map it with -Interleaved, and with the figures of Measure-InsertSize.
    """)]
[ToolExample("Split-ReadFile r1.fq r2.fq -Destination shards -ShardCount 4", "Writes four files of interleaved pairs.")]
public sealed class SplitReadFileCommand : ReadFilesCmdlet
{
    [Parameter(Mandatory = true, Position = 0, HelpMessage = PathHelp)]
    [Alias("LiteralPath", "LP")]
    public override string[] Path { get; set; } = [];

    [Parameter(Mandatory = true, HelpMessage = "The folder for the shards. It is made if it is missing.")]
    public string Destination { get; set; } = "";

    [Parameter(ParameterSetName = nameof(ShardSize), HelpMessage = "The reads, or pairs, in each shard but the last; by default, 10,000,000.")]
    [ValidateRange(1L, long.MaxValue)]
    public long ShardSize { get; set; } = 10_000_000;

    [Parameter(Mandatory = true, ParameterSetName = nameof(ShardCount), HelpMessage = "The number of equal shards; fewer if there are fewer reads. The input is read twice.")]
    [ValidateRange(1, ShardWriter.MostShards)]
    public int ShardCount { get; set; }

    [Parameter(HelpMessage = "Removes the shards that the folder already holds, instead of refusing it.")]
    public SwitchParameter Force { get; set; }

    private protected override void Process()
    {
        string folder = this.ResolveLiteral(Destination);
        string[] old = ShardWriter.Existing(folder);
        if (old.Length > 0 && !Force)
            throw new SeqToolsException(Fault.AlreadyExists, "ShardsExist", $"'{folder}' already holds shards, which would mix with the new ones. Remove them, or use -Force (--force).", folder);
        foreach (string file in Files())
        {
            if (old.Contains(file))
                throw SeqToolsException.Argument("InputIsShard", $"'{file}' would be removed before it is read. Choose another folder.", file);
            if (ShardCount > 0 && (file == SafeOutput.StandardStream || FileKinds.IsPipeOrDevice(file)))
                throw SeqToolsException.Argument("CannotReadTwice", $"A number of shards needs '{file}' to be read twice, which a pipe cannot be. Give their size instead.", file);
        }

        if (!ShouldProcess(folder))
            return;

        int mates = IsPaired ? 2 : 1;
        long total = ShardCount > 0 ? Reads("Counting").LongCount() / mates : 0, written = 0;
        Int128 shards = Math.Min(ShardCount, total);
        Directory.CreateDirectory(folder);
        Array.ForEach(old, File.Delete);
        ShardWriter writer = Own(new ShardWriter(folder, Threads, Cancellation));
        long nextStart = 0;
        foreach (SequenceRecord read in Reads("Writing"))
        {
            if (written++ / mates == nextStart)
            {
                writer.Next(read.HasQuality);
                nextStart = shards > 0 ? (long)(writer.Count * (Int128)total / shards) : nextStart + ShardSize;
            }

            writer.Write(read);
        }

        foreach (string path in writer.Commit())
            WriteObject(new FileInfo(path));
    }

    private IEnumerable<SequenceRecord> Reads(string stage)
    {
        foreach (SequenceRecord read in ReadAll())
        {
            Cancellation.ThrowIfCancellationRequested();
            if (IsProgressDue)
                ShowProgress(stage, Fraction);
            yield return read;
        }
    }
}
