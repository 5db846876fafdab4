using System.Management.Automation;
using SeqCmdlets.Common;
using SeqTools;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqCmdlets.Views;

[Cmdlet(VerbsCommon.Select, "Subsequence")]
[OutputType(typeof(SequenceRecord))]
[ToolHelp("Takes a part of each sequence, or trims its ends by quality.", """
    The result shares the memory of the record, and has its id, its description and the qualities of the letters that are left. Positions are 0-based and -End is not included, so the Start and End of a hit can be used as they are.

    A range that does not fit a record is an error, unless -Clamp is given. With -MinimumQuality the range is taken first and then trimmed.
    """)]
[ToolExample("Import-Sequence ref.fa | Select-Subsequence -Start 10 -End 30", "Takes the 11th to the 30th letter of each record.")]
[ToolExample("Import-Sequence reads.fq | Select-Subsequence -MinimumQuality 20 | Where-Object Length -ge 30", "Trims reads, and drops those that become too short.")]
public sealed class SelectSubsequenceCommand : RecordCmdlet
{
    [Parameter(HelpMessage = "The 0-based position of the first letter; by default, 0.")]
    public long? Start { get; set; }

    [Parameter(HelpMessage = "The position after the last letter; by default, the length.")]
    public new long? End { get; set; }

    [Parameter(HelpMessage = "Takes this many letters from the start.")]
    public long? First { get; set; }

    [Parameter(HelpMessage = "Takes this many letters from the end.")]
    public long? Last { get; set; }

    [Parameter(HelpMessage = "Drops letters from both ends for as long as their Phred score is below this. A read with no better letter becomes empty.")]
    [ValidateRange(0, 93)]
    public int? MinimumQuality { get; set; }

    [Parameter(HelpMessage = "Gives what there is of a range that does not fit, instead of an error.")]
    public SwitchParameter Clamp { get; set; }

    private protected override void Begin()
    {
        int ranges = ((Start ?? End) is null ? 0 : 1) + (First is null ? 0 : 1) + (Last is null ? 0 : 1);
        if (ranges > 1 || (ranges == 0 && MinimumQuality is null))
            throw SeqToolsException.Argument("ConflictingOptions", "Give one range (-Start and -End, or -First, or -Last), or -MinimumQuality, or both.");
        if (Start < 0 || End < 0 || First < 0 || Last < 0)
            throw SeqToolsException.Argument("OutOfRange", "Positions and lengths cannot be negative. To count from the end, use -Last.");
        if (Start > End)
            throw SeqToolsException.Argument("OutOfRange", $"-Start {Start} lies after -End {End}.");
    }

    private protected override void Process(SequenceRecord record)
    {
        long start = Start ?? (record.Length - Last) ?? 0, end = End ?? First ?? record.Length;
        if (!Clamp && (start < 0 || Math.Max(start, end) > record.Length))
        {
            string asked = First is not null ? $"-First {First}" : Last is not null ? $"-Last {Last}" : start > record.Length ? $"-Start {start}" : $"-End {end}";
            throw SeqToolsException.Argument("OutOfRange", $"{asked} is out of range: '{record.Id}' has {record.Length} letters. Use -Clamp to take what there is.", record.Id);
        }

        SequenceRecord part = record.Slice((int)Math.Clamp(start, 0, record.Length), (int)Math.Min(end, record.Length));
        Emit(MinimumQuality is { } minimum ? part.TrimByQuality(minimum) : part);
    }
}
