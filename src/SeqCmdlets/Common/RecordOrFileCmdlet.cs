using System.Collections;
using System.Management.Automation;
using SeqTools.Formats;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqCmdlets.Common;

/// <summary>A cmdlet that takes records from the pipeline or, much faster, reads them from files itself.</summary>
public abstract class RecordOrFileCmdlet : SeqCmdlet
{
    private readonly SequenceInput _input = new();

    // There are no parameter sets: choosing one would cost time for every piped record.
    [Parameter(Position = 0, HelpMessage = "The sequence files to read, in any format of Import-Sequence. Wildcards are allowed, and - is the standard input.")]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[] Path { get; set; } = [];

    [Parameter(HelpMessage = "The sequence files to read, without wildcards.")]
    [Alias("PSPath", "LP")]
    [ValidateNotNullOrEmpty]
    public string[] LiteralPath { get; set; } = [];

    [Parameter(ValueFromPipeline = true, HelpMessage = "Records, sequences or strings; or files from Get-ChildItem.")]
    public object? InputObject { get; set; }

    [Parameter(HelpMessage = ThreadCount.Help)]
    [ValidateRange(1, ThreadCount.Most)]
    public int Threads { get; set; } = ThreadCount.Default;

    private protected override bool TakesLists => true;

    /// <summary>Checks the options, before any input.</summary>
    private protected abstract void Start();

    private protected abstract void Add(SequenceRecord record);

    /// <summary>Hands each record of a file to <see cref="Add"/>.</summary>
    private protected virtual void AddFile(string file)
    {
        using SequenceReader reader = SequenceReader.Open(file, new() { Threads = Threads }, Cancellation);
        ReadBatches(reader, batch => batch.ForEach(Add), _ => System.IO.Path.GetFileName(file));
    }

    private protected sealed override void Begin()
    {
        if ((MyInvocation.ExpectingInput || InputObject is not null) == (Path.Length + LiteralPath.Length > 0))
            throw SeqToolsException.Argument("PathOrInput", "Either name sequence files with -Path, or pipe sequences in.");
        Start();
    }

    private protected sealed override void Process()
    {
        if (Path.Length + LiteralPath.Length == 0)
        {
            AddAny(InputObject);
            return;
        }

        // Every path is checked before the first is read.
        foreach (string file in (string[])[.. Path.SelectMany(this.ResolveFiles), .. LiteralPath.Select(this.ResolveFile)])
            AddFile(file);
    }

    private void AddAny(object? value)
    {
        Cancellation.ThrowIfCancellationRequested();
        switch (SequenceInput.Unwrap(value))
        {
            case SequenceRecord record:
                Add(record);
                break;
            case FileSystemInfo file:
                AddFile(this.ResolveFile(file.FullName));
                break;
            case IEnumerable items and not (string or IDictionary):
                foreach (object? item in items)
                    AddAny(item);
                break;
            case var other when !SequenceInput.RepeatsRead(other):
                Add(_input.ToRecord(other));
                break;
        }
    }
}
