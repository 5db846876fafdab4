<#
.SYNOPSIS
Builds a Bloom filter with a bin for each file or record.

.DESCRIPTION
The filter holds the k-mers of both strands or, with a window, their minimisers. All bins get the size that the
fullest needs.

.EXAMPLE
seqtools filter build ref.fa --bin-per record -k 15 -o ref.bloom

Makes a bin of each record of a reference.
#>
[SeqTools.ToolResources(Cores = 2, Memory = '4g')]
param(
    # The DNA or RNA, in any sequence format, compressed or not; - is the standard input.
    [Parameter(Mandatory, Position = 0)] [SeqTools.InputFile()]
    [string[]] $Sequences,

    # The filter file to write.
    [Parameter(Mandatory)] [Alias('o')] [SeqTools.OutputFile()]
    [string] $Output,

    # What makes a bin.
    [ValidateSet('File', 'Record')] [PSDefaultValue(Value = 'File')]
    [string] $BinPer,

    # Puts everything into one bin.
    [switch] $Plain,

    # The number of letters in a k-mer.
    [Alias('k')] [ValidateRange(1, 32)] [PSDefaultValue(Value = 20)]
    [int] $KmerSize,

    # A gapped shape instead of a size, such as 1101. The last digit stands for the first letter.
    [ValidatePattern('^[01]+$')] [SeqTools.ToolOption(Advanced)]
    [string] $Shape,

    # Stores only the minimiser of each window of so many letters.
    [Alias('w')] [ValidateRange(1, 10000)] [PSDefaultValue(Help = 'every k-mer is stored')]
    [int] $Window,

    # How often the fullest bin may claim a k-mer that it lacks.
    [ValidateRange(0.0, 1.0)] [PSDefaultValue(Value = 0.05)]
    [double] $FalsePositiveRate,

    # The size of the filter instead of a rate: bytes, or a number with k, m or g, such as 256m.
    [ValidatePattern('^[0-9]+([kmgKMG][bB]?)?$')]
    [string] $Size,

    # The bits that each k-mer sets.
    [ValidateRange(1, 16)] [PSDefaultValue(Help = '2, or more for a low rate')] [SeqTools.ToolOption(Advanced)]
    [int] $HashCount,

    # The number of threads. The result does not depend on it.
    [Alias('t')] [ValidateRange(1, 1024)] [PSDefaultValue(Help = 'all cores')]
    [int] $Threads
)

foreach ($own in 'Sequences', 'Output') { $null = $PSBoundParameters.Remove($own) }
if ($Size) { $PSBoundParameters.Size = [long]($Size -replace '[kmg]$', '$0b') }
New-BloomFilter -LiteralPath $Sequences @PSBoundParameters | Export-BloomFilter $Output
