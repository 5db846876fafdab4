using System.Management.Automation;
using SeqCmdlets.Common;
using SeqTools;
using SeqTools.Alphabets;
using SeqTools.Indexing;
using SeqTools.Sequences;

namespace SeqCmdlets.Indexing;

[Cmdlet(VerbsCommon.New, "FmIndex")]
[OutputType(typeof(FmIndex))]
[ToolHelp("Builds an FM index of one or more reference sequences.", """
    Takes all the sequences that it is given and returns one index, for Find-Pattern, Measure-Pattern and Invoke-ReadMapping. The index holds the references' names and letters, so their file is not needed again. Save it with Export-FmIndex.

    The references' names must differ; plain strings are named seq1, seq2 and so on. An index holds up to 4,000,000,000 letters. A nucleotide index takes under 3 bytes a base, outside the managed heap; its Dispose method frees them at once.
    """)]
[ToolExample("Import-FastaSequence ref.fa | New-FmIndex", "Indexes the references of a FASTA file.")]
[ToolExample("(New-FmIndex 'To be, or not to be' -Alphabet Text).Count('be')", "Counts a word in a text.")]
[ToolExample("Import-FastaSequence ref.fa | New-FmIndex -Sampling 32 -Unidirectional | Export-FmIndex small.fmi", "Saves a smaller index, which finds the same hits more slowly.")]
public sealed class NewFmIndexCommand : SeqCmdlet
{
    private readonly SequenceInput _input = new();
    private FmIndexBuilder _builder = null!;
    private Action<SequenceRecord> _add = null!;

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, HelpMessage = "The references: records, sequences or strings.")]
    [Alias("InputObject", "Reference")]
    [AllowEmptyString]
    [AllowEmptyCollection]
    public object Sequence { get; set; } = null!;

    [Parameter(HelpMessage = "What the letters stand for; a letter outside it is an error. By default the first reference decides between nucleotides and protein. Text is any bytes, case-sensitive.")]
    public SequenceAlphabet? Alphabet { get; set; }

    [Parameter(HelpMessage = "Stores one text position in so many. A larger value gives a smaller index that locates hits more slowly.")]
    [ValidateRange(1, FmIndexOptions.LargestSampling)]
    public int Sampling { get; set; } = FmIndexOptions.DefaultSampling;

    [Parameter(HelpMessage = "Leaves out the table of the reversed text. The index is smaller and finds the same hits, but more slowly for short patterns with errors.")]
    public SwitchParameter Unidirectional { get; set; }

    [Parameter(HelpMessage = ThreadCount.Help)]
    [ValidateRange(1, ThreadCount.Most)]
    public int Threads { get; set; } = ThreadCount.Default;

    private protected override bool TakesLists => true;

    private protected override void Begin()
    {
        _builder = Own(new FmIndexBuilder(new FmIndexOptions { Alphabet = Alphabet, Sampling = Sampling, Unidirectional = Unidirectional, Threads = Threads }));
        _add = Add;
    }

    private protected override void Process() => _input.ForEach(Sequence, _add);

    private protected override void End() => WriteObject(RunWithProgress(_builder.Build));

    private void Add(SequenceRecord reference)
    {
        _builder.Add(reference, Cancellation);
        if (IsProgressDue)
            ShowProgress($"{_builder.Length:N0} letters read");
    }
}
