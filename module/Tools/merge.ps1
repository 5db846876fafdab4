<#
.SYNOPSIS
Merges sorted BAM files into one sorted and indexed BAM file.

.DESCRIPTION
Of records at the same place, those of the earlier file come first. So the sorted shards of an input, given in their order, merge into the very records that sorting the whole input gives. The headers are joined.

.EXAMPLE
seqtools index ref.fa -o ref.fmi
seqtools search -i ref.fmi r1.fq -o 1.bam
seqtools search -i ref.fmi r2.fq -o 2.bam
seqtools merge --sort 1.bam 2.bam -o all.bam

Joins the hits of two read files, which are not sorted yet, and writes all.bam and all.bam.bai.
#>
[SeqTools.ToolResources(Cores = 2, Memory = '2g')]
param(
    # The BAM or SAM files, each sorted by coordinate.
    [Parameter(Mandatory, Position = 0)] [SeqTools.InputFile()]
    [string[]] $Alignments,

    # The file to write: BAM with an index if it ends in .bam, else SAM; - is the standard output.
    [Parameter(Mandatory)] [Alias('o')] [SeqTools.OutputFile(Secondary = ('.bai?', '.csi?'))]
    [string] $Output,

    # Takes files in any order, and sorts their records.
    [switch] $Sort,

    # The number of threads. The result does not depend on it.
    [Alias('t')] [ValidateRange(1, 1024)] [PSDefaultValue(Help = 'all cores')]
    [int] $Threads
)

$common = $Threads ? @{ Threads = $Threads } : @{}
Import-Sam -LiteralPath $Alignments -Merge:(-not $Sort) @common | Export-Sam $Output -Sort:$Sort -Presorted:(-not $Sort) @common
