# The engine makes a record of every read, beside seqkit counting them. Our time leaves out the runtime's start and the first compiling, as in a running shell.
Install-Peer seqkit

$sameCounts = {
    param([psobject] $Ours, [psobject] $Peer)
    $expected = ($Peer.Output[-1] -split "`t")[3, 4] -join "`t"
    if ($Ours.Output[-1] -ne $expected) { throw "We count $($Ours.Output[-1]) reads and bases, and seqkit $expected." }
}

foreach ($name in 'reads.fq', 'reads.fq.gz') {
    $file = Get-BenchData $name
    Compare-Peer "Parse $name" (Get-EngineCommand "ReadParsing '$file'") 'seqkit stats' "seqkit stats -j2 -T '$file'" $sameCounts
}
