<#
.SYNOPSIS
Cuts single or paired reads into shards of consecutive reads.

.DESCRIPTION
The shards are named shard-000001.fq.gz and so on, or .fa.gz where the reads have no qualities. A shard of pairs is one file in which each read is followed by its mate: map it with --interleaved.

.EXAMPLE
seqtools split r1.fq r2.fq --shards 4 -o shards

Writes four files of pairs into the directory shards.
#>
[SeqTools.ToolResources(Cores = 2, Memory = '1g')]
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

    # The directory for the shards.
    [Parameter(Mandatory)] [Alias('o')] [SeqTools.OutputDirectory(Files = 'files=shard-*.gz')]
    [string] $Output,

    # The number of equal shards; fewer if there are fewer reads. The input is read twice.
    [Alias('n')] [ValidateRange(1, 999999)]
    [int] $Shards,

    # The reads, or pairs, in each shard but the last.
    [ValidateRange('Positive')] [PSDefaultValue(Help = '10000000')]
    [long] $ShardSize,

    # Removes the shards that the directory already holds, instead of refusing it.
    [switch] $Force,

    # The number of threads. The result does not depend on it.
    [Alias('t')] [ValidateRange(1, 1024)] [PSDefaultValue(Help = 'all cores')]
    [int] $Threads
)

if ($Shards -and $ShardSize) { throw 'Give either --shards or --shard-size.' }
foreach ($own in 'Reads', 'Mates', 'Output', 'Shards') { $null = $PSBoundParameters.Remove($own) }
if ($Mates) { $PSBoundParameters.MatePath = $Mates }
if ($Shards) { $PSBoundParameters.ShardCount = $Shards }
$null = Split-ReadFile $Reads -Destination $Output @PSBoundParameters
