# Exact counting of a million reads, one thread, the engine alone, beside SeqAn3's FM index.
Install-Peer g++ libseqan3-dev libcereal-dev
$null = 'chrX.fa', 'chrX.fmi', 'reads.fq' | ForEach-Object { Get-BenchData $_ }
$null = Get-BenchData seqan3_count "g++ -std=c++20 -O3 -DNDEBUG -march=native -I/usr/include/seqan3/submodules/sdsl-lite/include '$PSScriptRoot/../peers/seqan3_count.cpp' -o seqan3_count -pthread"
$null = Get-BenchData chrX.seqan3 './seqan3_count build chrX.fa chrX.seqan3'

Compare-Peer 'Exact counts of reads, one thread, engine alone' (Get-EngineCommand 'ExactCounts chrX.fmi reads.fq') 'SeqAn3' './seqan3_count count chrX.seqan3 reads.fq' -Check {
    param([psobject] $Ours, [psobject] $Peer)
    $counts = @($Ours.Output + $Peer.Output) -like 'counts=*'
    if ($counts.Count -ne 2 -or $counts[0] -ne $counts[1]) { throw "The counts differ: $counts" }
}
