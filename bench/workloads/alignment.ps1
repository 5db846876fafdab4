# Pairwise alignment beside SeqAn3, parasail and edlib, on the same pairs and with the same scores. The engine's
# rows time one thread's aligning, which for us includes compiling the kernels. The cmdlet's rows time the whole
# process on two threads, from its start to the sum of the scores, beside the same aligning time of the peer.
Install-Peer g++ libseqan3-dev libcereal-dev libparasail-dev libedlib-dev

function Build-Peer([string] $Name, [string] $Flags) {
    $null = Get-BenchData $Name "g++ -std=c++20 -O3 -DNDEBUG -march=native '$PSScriptRoot/../peers/$Name.cpp' -o $Name $Flags"
}

Build-Peer seqan3_global '-I/usr/include/seqan3/submodules/sdsl-lite/include -pthread'
Build-Peer parasail_local -lparasail
Build-Peer edlib_path -ledlib

$works = @(
    @{ Title = 'Global affine scores, 1,000,000 pairs of 150 × 150'; Data = 'short'; Count = 1000000; Work = 'global'; Options = '-ScoreOnly'
       PeerName = 'SeqAn3, vectorised'; Peer = 'seqan3_global' }
    @{ Title = 'Local protein scores, 200,000 of 375 × 350'; Data = 'proteins'; Count = 200000; Work = 'local'; Options = '-Mode Local -ScoreOnly'
       PeerName = 'parasail'; Peer = 'parasail_local' }
    @{ Title = 'Local protein alignments, 100,000 of 375 × 350'; Data = 'proteins'; Count = 100000; Work = 'local-traced'; Options = '-Mode Local'
       PeerName = 'parasail'; Peer = 'parasail_local'; PeerOption = 'traced' }
    @{ Title = 'Edit alignments, 500 pairs of 10 kb, 5% apart'; Data = 'long'; Count = 500; Work = 'edit'; Options = '-EditDistance'
       PeerName = 'edlib'; Peer = 'edlib_path' }
)

foreach ($work in $works) {
    $references, $queries = 'references', 'queries' | ForEach-Object { "$($work.Data)-$($work.Count).$_.fa" }
    $null = Get-BenchData $queries (Get-EngineCommand "MakePairs $($work.Data) $($work.Count) $references $queries")
    $engine = Get-EngineCommand "AlignPairs $references $queries"
    $pipeline = $work.Data -eq 'proteins' ? "Import-FastaSequence $queries | Compare-Sequence (Import-FastaSequence $references)" :
        "Import-FastaSequence $references | Join-SequencePair $queries | Compare-Sequence"

    Write-Host $work.Title
    $median = Measure-Alternating ([ordered]@{
            Engine = "$engine engine.scores $($work.Work)"
            Peer   = "./$($work.Peer) $references $queries peer.scores $($work.PeerOption)"
            AVX2   = "DOTNET_EnableAVX512=0 $engine avx2.scores $($work.Work)"
            Cmdlet = Get-PwshCommand "$pipeline $($work.Options) -Threads 2 | Measure-Object Score -Sum | ForEach-Object { [long]`$_.Sum }"
        })
    Invoke-Shell 'cmp engine.scores peer.scores; cmp avx2.scores peer.scores'
    $sum = Invoke-Shell 'awk ''{ sum += $1 } END { printf "%.0f", sum }'' peer.scores'
    if ($median.Cmdlet.Output[-1] -ne $sum) { throw "The cmdlet's scores add up to $($median.Cmdlet.Output[-1]), and the peer's to $sum." }

    $peerName = "$($work.PeerName) $($median.Peer.Output -like 'function=*' -replace 'function=')".Trim()
    New-BenchRow "$($work.Title), engine" $median.Engine $peerName $median.Peer
    New-BenchRow "$($work.Title), engine, AVX2" $median.AVX2 $peerName $median.Peer
    New-BenchRow "$($work.Title), cmdlet from files" $median.Cmdlet $peerName $median.Peer
}
