using System.Management.Automation;
using SeqCmdlets.Common;
using SeqTools.Indexing;
using SeqTools.Search;
using SeqTools.Sequences;

namespace SeqCmdlets.Search;

/// <summary>What Find-Pattern and Measure-Pattern share: the queries, the index, and what counts as a hit.</summary>
public abstract class SearchCmdlet : SeqCmdlet
{
    private readonly SequenceInput _input = new(ownName: true);
    private Action<SequenceRecord> _add = null!;
    private SearchStream _stream = null!;

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true,
        HelpMessage = "The queries: strings or records. A string is its own name.")]
    [AllowEmptyString]
    public object Pattern { get; set; } = null!;

    [Parameter(Mandatory = true, HelpMessage = "The index to search, from New-FmIndex or Import-FmIndex.")]
    public FmIndex Index { get; set; } = null!;

    [Parameter(HelpMessage = "The most errors in all: substitutions, insertions and deletions. By default, the sum of the kinds that are named.")]
    [ValidateRange(0, SearchOptions.MostErrors)]
    public int? Errors { get; set; }

    [Parameter(HelpMessage = "The most errors as a fraction of each query's length, rounded down: 0.05 gives 100 letters 5 errors. It replaces -Errors.")]
    public double? ErrorRate { get; set; }

    [Parameter(HelpMessage = "The most substitutions. On its own it asks for a search without gaps.")]
    [ValidateRange(0, SearchOptions.MostErrors)]
    public int? Substitutions { get; set; }

    [Parameter(HelpMessage = "The most query letters that the reference lacks. By default only -Errors or -ErrorRate limits them; without those, 0.")]
    [ValidateRange(0, SearchOptions.MostErrors)]
    public int? Insertions { get; set; }

    [Parameter(HelpMessage = "The most reference letters that the query lacks. By default only -Errors or -ErrorRate limits them; without those, 0.")]
    [ValidateRange(0, SearchOptions.MostErrors)]
    public int? Deletions { get; set; }

    [Parameter(HelpMessage = "The strands to search. Proteins and text have only the forward one.")]
    public SearchStrand Strand { get; set; }

    [Parameter(HelpMessage = "Lets IUPAC codes in a query match their bases at no cost. An N in the reference is still an error.")]
    public SwitchParameter Degenerate { get; set; }

    [Parameter(HelpMessage = "Allows no error in this many first letters of the query as it is given, on either strand.")]
    [ValidateRange(0, int.MaxValue)]
    public int ExactStart { get; set; }

    [Parameter(HelpMessage = "Allows no error in this many last letters of the query as it is given, such as a primer's 3' end or a PAM.")]
    [ValidateRange(0, int.MaxValue)]
    public int ExactEnd { get; set; }

    [Parameter(HelpMessage = ThreadCount.Help)]
    [ValidateRange(1, ThreadCount.Most)]
    public int Threads { get; set; } = ThreadCount.Default;

    private protected override bool TakesLists => true;

    private protected abstract bool OnlyCounts { get; }

    private protected virtual SearchOptions Options => new()
    {
        Errors = Errors,
        ErrorRate = ErrorRate,
        Substitutions = Substitutions,
        Insertions = Insertions,
        Deletions = Deletions,
        Strand = Strand,
        Degenerate = Degenerate,
        ExactStart = ExactStart,
        ExactEnd = ExactEnd,
    };

    /// <summary>Emits the results of one batch of queries.</summary>
    private protected abstract void Emit(object[] results);

    private protected sealed override void Begin()
    {
        _stream = Own(new SearchStream(Index, Options, OnlyCounts, Threads, Cancellation) { WhileWaiting = ShowProgressIfDue });
        _add = Add;
    }

    private protected sealed override void Process() => _input.ForEach(Pattern, _add);

    private protected sealed override void End()
    {
        while (_stream.TakeRemaining() is { } results)
            Emit(results);
        if (_stream.ShortQueries is > 0 and long count)
            WriteWarning($"{count:N0} {(count == 1 ? "query is" : "queries are")} no longer than the errors allowed. Such a query would match everywhere, so it has no hits.");
    }

    private protected void ShowProgressIfDue()
    {
        if (IsProgressDue)
            ShowProgress($"{_stream.Queries:N0} queries");
    }

    private void Add(SequenceRecord query)
    {
        if (!_stream.Add(query))
            return;
        while (_stream.Take() is { } results)
            Emit(results);
        ShowProgressIfDue();
    }
}
