using System.Management.Automation;
using System.Runtime.CompilerServices;
using SeqTools;
using SeqTools.Primitives;
using SeqTools.Search;

namespace SeqCmdlets.Search;

[Cmdlet(VerbsCommon.Find, "Pattern")]
[OutputType(typeof(PatternHit))]
[ToolHelp("Finds every place where patterns or reads match an index, within a number of errors.", """
    The whole query is aligned, and no hit is missed. An error is a substitution, an insertion (a query letter that the reference lacks) or a deletion. Among nucleotides, N or another ambiguity code is an error against every letter, unless it is in the query and -Degenerate is given.

    Every exact occurrence is a hit, and one site is never reported as a cloud of shifted variants. Where no gaps are allowed, every position within the substitutions is a hit. Start and End are 0-based and half-open, on the forward strand.

    A query's hits come together: fewest errors first, then by reference, start and strand. A query no longer than its errors would match everywhere: it has no hits and is counted in a warning.
    """)]
[ToolExample("$idx = Import-FastaSequence ref.fa | New-FmIndex; 'GATTACAGGCTT' | Find-Pattern -Index $idx -Errors 1", "Finds a pattern on both strands, with up to one error.")]
[ToolExample("$idx = Import-FastaSequence ref.fa | New-FmIndex; Import-FastqSequence reads.fq.gz | Find-Pattern -Index $idx -Errors 2 -IncludeUnmapped | Export-Sam hits.sam", "Writes all hits of all reads to a SAM file.")]
[ToolExample("$idx = Import-FastaSequence ref.fa | New-FmIndex; Find-Pattern GATTACAGGCTTAACCGTACNGG -Index $idx -Substitutions 3 -Degenerate -ExactEnd 3", "Finds the off-targets of a CRISPR guide that have an intact PAM.")]
public sealed class FindPatternCommand : SearchCmdlet
{
    private const int ChunkHits = 2048;

    [Parameter(HelpMessage = "Which hits to report: all, those with the fewest errors, or the first of those.")]
    public HitSelection Hits { get; set; }

    [Parameter(HelpMessage = "Reports only hits within this many errors of a query's best.")]
    [ValidateRange(0, int.MaxValue)]
    public int? Strata { get; set; }

    [Parameter(HelpMessage = "The most hits to report for a query, best first. If it has more, IsCapped is true.")]
    [ValidateRange(1, int.MaxValue)]
    public int? MaxHits { get; set; }

    [Parameter(HelpMessage = "Also reports each query that has no hit, with IsMapped false.")]
    public SwitchParameter IncludeUnmapped { get; set; }

    private protected override bool OnlyCounts => false;

    private protected override SearchOptions Options => base.Options with { Hits = Hits, Strata = Strata, MaxHits = MaxHits };

    [MethodImpl(Hot.Kernel)]
    private protected override void Emit(object[] results)
    {
        int fewest = IncludeUnmapped ? 1 : 0;
        var chunk = new List<PatternHit>(Math.Min(ChunkHits, 4 * results.Length));
        foreach (object result in results)
        {
            var hits = (QueryHits)result;
            for (int i = 0, count = Math.Max(hits.Count, fewest); i < count; i++)
            {
                chunk.Add(new PatternHit(hits, i));
                if (chunk.Count < ChunkHits)
                    continue;
                WriteAll(chunk);
                chunk = new List<PatternHit>(ChunkHits);
                ShowProgressIfDue();
            }
        }

        WriteAll(chunk);
    }
}
