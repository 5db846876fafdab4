<#
.SYNOPSIS
Maps single or paired reads, and writes SAM or BAM for calling variants.

.DESCRIPTION
Each read gets one record, mapped or not, with gaps, soft clips and a mapping quality. It is made for reads of 30 to 1,000 bases. A summary goes to the standard error.

.EXAMPLE
seqtools index ref.fa -o ref.fmi
seqtools map -i ref.fmi r1.fq r2.fq -o out.bam --sort --sample patient1

Maps pairs, and writes out.bam and its index.

.EXAMPLE
seqtools index ref.fa -o ref.fmi
seqtools map -i ref.fmi reads.fq.gz > out.sam

Maps single reads to the standard output, in their own order.
#>
[SeqTools.ToolResources(Cores = 2, Memory = '2g')]
param(
    # The reads, in any sequence format, compressed or not; - is the standard input.
    [Parameter(Mandatory, Position = 0)] [SeqTools.InputFile()]
    [string] $Reads,

    # Their mates, in the same order.
    [Parameter(Position = 1)] [SeqTools.InputFile()]
    [string] $Mates,

    # Takes the reads as pairs: each is followed by its mate.
    [Alias('p')]
    [switch] $Interleaved,

    # The file that seqtools index wrote.
    [Parameter(Mandatory)] [Alias('i')] [SeqTools.InputFile()]
    [string] $Index,

    # The file to write.
    [Alias('o')] [SeqTools.OutputFile('sam', 'bam', Secondary = ('.bai?', '.csi?'))] [PSDefaultValue(Help = 'SAM on the standard output')]
    [string] $Output = '-',

    # Sorts by coordinate, and indexes a BAM file.
    [switch] $Sort,

    # The sample's name. It makes a read group, or is added to the one given.
    [SeqTools.ToolOption(Section = 'Read group')]
    [string] $Sample,

    # An ID, or a line such as '@RG\tID:lane1\tSM:patient1'. SM defaults to the ID, and PL to ILLUMINA.
    [Alias('R')] [SeqTools.ToolOption(Section = 'Read group')]
    [string] $ReadGroup,

    # The mean length of the fragments; give the deviation too.
    [ValidateRange(1.0, 20000.0)] [PSDefaultValue(Help = 'learnt from the first pairs')] [SeqTools.ToolOption(Section = 'Insert size')]
    [double] $InsertSizeMean,

    # The standard deviation of the fragments' lengths.
    [ValidateRange(0.0, 5000.0)] [SeqTools.ToolOption(Section = 'Insert size')]
    [double] $InsertSizeDeviation,

    # Takes both figures from a file that seqtools insert-size wrote. If it was of pairs, a single file of reads is taken as interleaved.
    [SeqTools.InputFile()] [SeqTools.ToolOption(Section = 'Insert size')]
    [string] $InsertSizeFile,

    # The number of threads. The result does not depend on it.
    [Alias('t')] [ValidateRange(1, 1024)] [PSDefaultValue(Help = 'all cores')]
    [int] $Threads
)

foreach ($own in 'Reads', 'Mates', 'Index', 'Output', 'Sort', 'InsertSizeFile') { $null = $PSBoundParameters.Remove($own) }
if ($Mates) { $PSBoundParameters.MatePath = $Mates }
if ($InsertSizeFile) {
    if ($PSBoundParameters.Keys -like 'InsertSize*') { throw 'Give the insert size either as figures or as a file.' }
    $insert = try { Get-Content -LiteralPath $InsertSizeFile -Raw | ConvertFrom-Json } catch { $null }
    if ($null -ne $insert.Mean -and $null -ne $insert.Deviation) {
        $PSBoundParameters.InsertSizeMean, $PSBoundParameters.InsertSizeDeviation = $insert.Mean, $insert.Deviation
        $PSBoundParameters.Interleaved = $Interleaved -or -not $Mates
    }
    elseif ($Mates -or $Interleaved -or $null -eq $insert) { throw "'$InsertSizeFile' holds no insert size. Write one with seqtools insert-size." }
}

$common = $Threads ? @{ Threads = $Threads } : @{}
$loaded = Import-FmIndex -LiteralPath $Index
try { Invoke-ReadMapping $Reads -Index $loaded @PSBoundParameters -InformationAction Continue | Export-Sam $Output -Sort:$Sort @common }
finally { $loaded.Dispose() }
