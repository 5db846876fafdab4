<#
.SYNOPSIS
Tells which bins of a Bloom filter may hold each read, as a tab-separated table.

.DESCRIPTION
No bin that holds a read within the allowed errors is missed. Each line has the read's id, the bin's name and
number, how many of the read's k-mers or minimisers the bin has, and how many the read has.

.EXAMPLE
seqtools filter build ref.fa --bin-per record -k 15 -o ref.bloom
seqtools filter search -f ref.bloom -e 2 reads.fq -o bins.tsv

Finds the records that may hold each read with up to two errors.
#>
[SeqTools.ToolResources(Cores = 2, Memory = '2g')]
param(
    # The reads, in any sequence format, compressed or not; - is the standard input.
    [Parameter(Mandatory, Position = 0)] [SeqTools.InputFile()]
    [string[]] $Reads,

    # The file that seqtools filter build wrote.
    [Parameter(Mandatory)] [Alias('f')] [SeqTools.InputFile()]
    [string] $Filter,

    # The table to write.
    [Alias('o')] [SeqTools.OutputFile()] [PSDefaultValue(Help = 'the standard output')]
    [string] $Output = '-',

    # The most substitutions, insertions and deletions.
    [Alias('e')] [ValidateRange('NonNegative')] [PSDefaultValue(Value = 0)]
    [int] $Errors,

    # Instead of errors, the share of a read's k-mers that a bin must have. This can miss a bin.
    [ValidateRange(0.0, 1.0)]
    [double] $Threshold,

    # Writes a line for each read without a bin too.
    [Alias('u')]
    [switch] $IncludeUnmatched,

    # The number of threads. The result does not depend on it.
    [Alias('t')] [ValidateRange(1, 1024)] [PSDefaultValue(Help = 'all cores')]
    [int] $Threads
)

foreach ($own in 'Reads', 'Filter', 'Output') { $null = $PSBoundParameters.Remove($own) }
$loaded = Import-BloomFilter -LiteralPath $Filter
try { Search-BloomFilter -LiteralPath $Reads -Filter $loaded -OutFile $Output @PSBoundParameters }
finally { $loaded.Dispose() }
