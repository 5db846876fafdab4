using System.Management.Automation;
using SeqCmdlets.Common;
using SeqTools;
using SeqTools.Kmers;
using SeqTools.Sequences;

namespace SeqCmdlets.Kmers;

[Cmdlet(VerbsCommon.Get, "Minimizer")]
[OutputType(typeof(Kmer))]
[ToolHelp("Lists the minimisers of DNA or RNA, with their positions and hashes.", """
    A window's minimiser is its k-mer, of either strand, whose hash is smallest after an XOR with the seed. Windows in a row that share a minimiser give it once. The hashes are those of SeqAn3's minimiser_hash.

    No window holds an N or another ambiguity code: each stretch between them is taken on its own, and one that is shorter than a window has one minimiser.
    """)]
[ToolExample("Import-Sequence ref.fa | Get-Minimizer -Size 19 -Window 31 | Select-Object -First 5", "Lists the first minimisers of a reference.")]
[ToolExample("'CCACGTCGACGGTT' | Get-Minimizer -Size 4 -Window 8 -Seed 0", "Orders the k-mers by their letters.")]
public sealed class GetMinimizerCommand : RecordCmdlet
{
    private KmerShape _shape = null!;

    [Parameter(HelpMessage = ShapeOptions.SizeHelp)]
    public int? Size { get; set; }

    [Parameter(HelpMessage = ShapeOptions.ShapeHelp)]
    public string? Shape { get; set; }

    [Parameter(Mandatory = true, HelpMessage = "The length of a window in letters: at least that of a k-mer, and at most 10,000.")]
    public int Window { get; set; }

    [Parameter(HelpMessage = "What the hashes are XORed with; by default, SeqAn3's 0x8F3F73B5CF1C9ADE.")]
    [UnsignedLiteral]
    public ulong Seed { get; set; } = KmerViews.DefaultSeed;

    private protected override void Begin()
    {
        _shape = ShapeOptions.Choose(Size, Shape);
        KmerViews.CheckWindow(_shape, Window);
    }

    private protected override void Process(SequenceRecord record)
    {
        foreach (Kmer minimizer in record.Minimizers(_shape, Window, Seed))
            Emit(minimizer);
    }

    /// <summary>PowerShell reads a hexadecimal literal whose top bit is set as a negative number.</summary>
    [AttributeUsage(AttributeTargets.Property)]
    private sealed class UnsignedLiteralAttribute : ArgumentTransformationAttribute
    {
        public override object Transform(EngineIntrinsics engineIntrinsics, object inputData) => SequenceInput.Unwrap(inputData) switch
        {
            int narrow => (ulong)(uint)narrow,
            long wide => (ulong)wide,
            _ => inputData,
        };
    }
}
