using System.Management.Automation;
using SeqCmdlets.Common;
using SeqTools;
using SeqTools.Alphabets;
using SeqTools.Formats;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqCmdlets.Views;

[Cmdlet(VerbsCommon.Join, "SequencePair")]
[OutputType(typeof(SequencePair))]
[ToolHelp("Pairs the sequences from the pipeline with those of a list or a file, or with each other.", """
    Each pair has a Reference, from the pipeline, and a Query, and can be piped to Compare-Sequence. Pairing stops at the end of the shorter input, with a warning. A file is read only as far as it is needed.

    -AllPairs gives each pair of the pipeline's sequences once, with the earlier as the Reference: 1 with 2, then 1 and 2 with 3, and so on.
    """)]
[ToolExample("Import-Sequence r1.fq | Join-SequencePair r2.fq | Select-Object -First 3", "Pairs each read with its mate.")]
[ToolExample("'GATTACA', 'CCGT' | Join-SequencePair -Query 'GATACA', 'CCT'", "Pairs two lists.")]
[ToolExample("Import-Sequence proteins.fa | Join-SequencePair -AllPairs", "Pairs each protein with every other.")]
public sealed class JoinSequencePairCommand : StageCmdlet
{
    private readonly List<SequenceRecord> _earlier = [];
    private IEnumerator<SequenceRecord>? _queries;
    private long _pairs;
    private bool _hasRunOut;

    [Parameter(Position = 0, HelpMessage = "The files that hold the queries, in any format of Import-Sequence. Wildcards are allowed. Records or bases in this place are taken as -Query.")]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public object[]? Path { get; set; }

    [Parameter(HelpMessage = "The files that hold the queries, without wildcards.")]
    [Alias("LP")]
    [ValidateNotNullOrEmpty]
    public string[]? LiteralPath { get; set; }

    [Parameter(HelpMessage = "The queries: records, sequences or strings.")]
    [Alias("With")]
    [ValidateNotNull]
    public object[]? Query { get; set; }

    [Parameter(HelpMessage = "Pairs the pipeline's sequences with each other.")]
    public SwitchParameter AllPairs { get; set; }

    [Parameter(Mandatory = true, ValueFromPipeline = true, HelpMessage = "The references: records, sequences or strings.")]
    [Alias("Reference")]
    public object? InputObject { get; set; }

    private protected override void Begin()
    {
        if ((Path is null ? 0 : 1) + (LiteralPath is null ? 0 : 1) + (Query is null ? 0 : 1) + (AllPairs ? 1 : 0) != 1)
            throw SeqToolsException.Argument("ConflictingOptions", "Give one of -Path, -LiteralPath, -Query and -AllPairs.");

        // A list in the place of the path is what "Join-SequencePair $reads" means.
        if (Query is not null || Path?.All(IsSequence) == true)
        {
            List<SequenceRecord> queries = [];
            new SequenceInput().ForEach(Query ?? Path, queries.Add);
            _queries = queries.GetEnumerator();
        }
        else if (!AllPairs)
        {
            _queries = Own(Read([.. LiteralPath?.Select(this.ResolveFile) ?? Path!.SelectMany(path => this.ResolveFiles($"{path}"))]));
        }
    }

    private protected override void Process() => ProcessEach(InputObject);

    private protected override void Process(SequenceRecord record)
    {
        if (AllPairs)
            PairWithEarlier(record);
        else
            PairWithNext(record);
    }

    private protected override void End()
    {
        if (!_hasRunOut && _queries?.MoveNext() == true)
            WriteWarning($"The pipeline ended after {_pairs} sequences; the queries from '{_queries.Current.Id}' on are left out.");
    }

    private bool IsSequence(object value) => SequenceInput.Unwrap(value) switch
    {
        string text => text.Length > 0 && text.All(Letter.IsValid<Dna5>) && !File.Exists(this.ResolveLiteral(text)),
        var other => other is not (FileSystemInfo or PathInfo),
    };

    private IEnumerator<SequenceRecord> Read(string[] files)
    {
        foreach (string file in files)
        {
            using SequenceReader reader = SequenceReader.Open(file, cancellation: Cancellation);
            while (reader.Read() is { } record)
            {
                while (reader.TryTakeWarning(out string? warning))
                    WriteWarning(warning);
                yield return record;
            }
        }
    }

    private void PairWithNext(SequenceRecord reference)
    {
        if (_hasRunOut)
            return;
        _hasRunOut = !_queries!.MoveNext();
        if (_hasRunOut)
        {
            WriteWarning($"The queries ended after {_pairs} sequences; the pipeline's from '{reference.Id}' on are left out.");
            return;
        }

        _queries.Current.RefuseFileName();
        _pairs++;
        Emit(new SequencePair(reference, _queries.Current));
    }

    private void PairWithEarlier(SequenceRecord record)
    {
        foreach (SequenceRecord earlier in _earlier)
            Emit(new SequencePair(earlier, record));
        _earlier.Add(record);
    }
}
