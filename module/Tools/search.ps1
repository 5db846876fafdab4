<#
.SYNOPSIS
Finds every place where reads or patterns match an index, and writes SAM.

.DESCRIPTION
An error is a substituted, inserted or deleted letter. No hit within the allowed errors is missed, and the hits
come in the order of the reads.

.EXAMPLE
seqtools index ref.fa -o ref.fmi
seqtools search -i ref.fmi -e 2 reads.fq -o hits.sam

Finds all hits with up to two errors.

.EXAMPLE
seqtools index ref.fa -o ref.fmi
seqtools search -i ref.fmi -e 2 --hits single-best --include-unmapped reads.fq.gz > best.sam

Writes one line for each read to the standard output.
#>
[SeqTools.ToolResources(Cores = 2, Memory = '2g')]
param(
    # The reads or patterns, in any sequence format, compressed or not; - is the standard input.
    [Parameter(Mandatory, Position = 0)] [SeqTools.InputFile()]
    [string[]] $Reads,

    # The file that seqtools index wrote.
    [Parameter(Mandatory)] [Alias('i')] [SeqTools.InputFile()]
    [string] $Index,

    # The file to write.
    [Alias('o')] [SeqTools.OutputFile('sam', 'bam')] [PSDefaultValue(Help = 'SAM on the standard output')]
    [string] $Output = '-',

    # The most errors in a hit.
    [Alias('e')] [ValidateRange('NonNegative')] [PSDefaultValue(Value = 0)] [SeqTools.ToolOption(Section = 'Errors')]
    [int] $Errors,

    # The most errors as a fraction of each read's length, such as 0.04.
    [ValidateRange(0.0, 1.0)] [SeqTools.ToolOption(Section = 'Errors')]
    [double] $ErrorRate,

    # The most substitutions.
    [ValidateRange('NonNegative')] [SeqTools.ToolOption(Section = 'Errors')]
    [int] $Substitutions,

    # The most letters of a read that the reference lacks.
    [ValidateRange('NonNegative')] [SeqTools.ToolOption(Section = 'Errors')]
    [int] $Insertions,

    # The most letters of the reference that a read lacks.
    [ValidateRange('NonNegative')] [SeqTools.ToolOption(Section = 'Errors')]
    [int] $Deletions,

    # So many letters at the start of a read must match exactly.
    [ValidateRange('NonNegative')] [SeqTools.ToolOption(Section = 'Errors')]
    [int] $ExactStart,

    # So many letters at the end of a read must match exactly.
    [ValidateRange('NonNegative')] [SeqTools.ToolOption(Section = 'Errors')]
    [int] $ExactEnd,

    # Lets an IUPAC code in a read match each base that it stands for.
    [SeqTools.ToolOption(Section = 'Errors')]
    [switch] $Degenerate,

    # The strands to search.
    [ValidateSet('Forward', 'Reverse', 'Both')] [PSDefaultValue(Value = 'Both')] [SeqTools.ToolOption(Section = 'Hits')]
    [string] $Strand,

    # Which of a read's hits to report.
    [ValidateSet('All', 'AllBest', 'SingleBest')] [PSDefaultValue(Value = 'All')] [SeqTools.ToolOption(Section = 'Hits')]
    [string] $Hits,

    # Reports the hits with at most so many errors more than the best.
    [ValidateRange('NonNegative')] [SeqTools.ToolOption(Section = 'Hits')]
    [int] $Strata,

    # The most hits to report for a read, the best first.
    [ValidateRange('Positive')] [SeqTools.ToolOption(Section = 'Hits')]
    [int] $MaxHits,

    # Writes a line for each read without a hit too.
    [Alias('u')] [SeqTools.ToolOption(Section = 'Hits')]
    [switch] $IncludeUnmapped,

    # The number of threads. The result does not depend on it.
    [Alias('t')] [ValidateRange(1, 1024)] [PSDefaultValue(Help = 'all cores')]
    [int] $Threads
)

foreach ($own in 'Reads', 'Index', 'Output') { $null = $PSBoundParameters.Remove($own) }
$loaded = Import-FmIndex -LiteralPath $Index
try { Import-Sequence -LiteralPath $Reads | Find-Pattern -Index $loaded @PSBoundParameters | Export-Sam $Output }
finally { $loaded.Dispose() }
