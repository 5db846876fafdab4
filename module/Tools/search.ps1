<#
.SYNOPSIS
Finds every place where reads or patterns match an index, and writes SAM.

.DESCRIPTION
An error is a substituted, inserted or deleted letter. No hit within the allowed errors is missed, and unless
they are sorted the hits come in the order of the reads.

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
    [Alias('o')] [SeqTools.OutputFile('sam', 'bam', Secondary = ('.bai?', '.csi?'))] [PSDefaultValue(Help = 'SAM on the standard output')]
    [string] $Output = '-',

    # Sorts the hits by their place, and indexes a BAM file.
    [switch] $Sort,

    # The most errors in all; by default, the sum of the kinds that are named, or 0.
    [Alias('e')] [ValidateRange(0, 255)] [SeqTools.ToolOption(Section = 'Errors')]
    [int] $Errors,

    # The most errors as a fraction of each read's length, such as 0.04, in place of --errors.
    [ValidateRange(0.0, 1.0)] [SeqTools.ToolOption(Section = 'Errors')]
    [double] $ErrorRate,

    # The most substitutions. On its own it asks for a search without gaps.
    [ValidateRange(0, 255)] [SeqTools.ToolOption(Section = 'Errors')]
    [int] $Substitutions,

    # The most letters of a read that the reference lacks.
    [ValidateRange(0, 255)] [SeqTools.ToolOption(Section = 'Errors')]
    [int] $Insertions,

    # The most letters of the reference that a read lacks.
    [ValidateRange(0, 255)] [SeqTools.ToolOption(Section = 'Errors')]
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
    [SeqTools.ToolOption(Section = 'Hits')]
    [SeqTools.Search.SearchStrand] $Strand = 'Both',

    # Which of a read's hits to report.
    [SeqTools.ToolOption(Section = 'Hits')]
    [SeqTools.Search.HitSelection] $Hits = 'All',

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

$threaded = $Threads ? @{ Threads = $Threads } : @{}
foreach ($own in 'Reads', 'Index', 'Output', 'Sort') { $null = $PSBoundParameters.Remove($own) }
$loaded = Import-FmIndex -LiteralPath $Index
try {
    Import-Sequence -LiteralPath $Reads |
        Find-Pattern -Index $loaded @PSBoundParameters |
        Export-Sam $Output -Index $loaded -Sort:$Sort @threaded
}
finally {
    $loaded.Dispose()
}
