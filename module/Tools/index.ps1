<#
.SYNOPSIS
Builds the FM index of a reference.

.DESCRIPTION
The index holds the reference's names and letters too, so searching and mapping need no other file.

.EXAMPLE
seqtools index ref.fa -o ref.fmi

Indexes a genome.
#>
[SeqTools.ToolResources(Cores = 2, Memory = '4g')]
param(
    # The reference, in any sequence format, compressed or not; - is the standard input.
    [Parameter(Mandatory, Position = 0)] [SeqTools.InputFile()]
    [string[]] $Reference,

    # The index file to write.
    [Parameter(Mandatory)] [Alias('o')] [SeqTools.OutputFile()]
    [string] $Output,

    # What the letters are.
    [Alias('a')] [PSDefaultValue(Help = 'decided from the first letters')]
    [SeqTools.Alphabets.SequenceAlphabet] $Alphabet,

    # Keeps one in so many positions: more makes the index smaller and locating slower.
    [ValidateRange(1, 1024)] [PSDefaultValue(Value = 4)] [SeqTools.ToolOption(Advanced)]
    [int] $Sampling,

    # Leaves out the reverse direction, for a smaller index that searches with errors more slowly.
    [SeqTools.ToolOption(Advanced)]
    [switch] $Unidirectional,

    # The number of threads. The result does not depend on it.
    [Alias('t')] [ValidateRange(1, 1024)] [PSDefaultValue(Help = 'all cores')]
    [int] $Threads
)

foreach ($own in 'Reference', 'Output') { $null = $PSBoundParameters.Remove($own) }
Import-Sequence -LiteralPath $Reference | New-FmIndex @PSBoundParameters | Export-FmIndex $Output
