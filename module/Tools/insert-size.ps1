<#
.SYNOPSIS
Learns the insert size of paired reads once, for mapping their shards alike.

.DESCRIPTION
Writes the mean and the standard deviation that seqtools map would learn from the first pairs, as JSON. Single reads have none, and get {}, so that one workflow serves both kinds.

.EXAMPLE
seqtools index ref.fa -o ref.fmi
seqtools insert-size -i ref.fmi r1.fq r2.fq -o insert.json
seqtools split r1.fq r2.fq --shards 2 -o shards
seqtools map -i ref.fmi --interleaved --insert-size-file insert.json shards/shard-000001.fq.gz -o 1.bam --sort

Maps the first half of the pairs exactly as a run over all of them would.
#>
[SeqTools.ToolResources(Cores = 1, Memory = '2g')]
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
    [Alias('o')] [SeqTools.OutputFile()] [PSDefaultValue(Help = 'the standard output')]
    [string] $Output = '-'
)

$json = '{}'
if ($Mates -or $Interleaved) {
    $pairing = $Mates ? @{ MatePath = $Mates } : @{}
    $loaded = Import-FmIndex -LiteralPath $Index
    try { $json = Measure-InsertSize $Reads @pairing -Interleaved:$Interleaved -Index $loaded | ConvertTo-Json -Compress }
    finally { $loaded.Dispose() }
}

if ($Output -eq '-') { $json } else { [SeqCmdlets.Tools.ToolOutput]::WriteLines($ExecutionContext.SessionState, $Output, $json) }
