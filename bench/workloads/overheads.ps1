# What a search costs besides searching: a call in a loop, an object in the pipeline, and memory as the reads grow.
Import-Module $PSScriptRoot/../Search.psm1
$index = Get-BenchData chrX.fmi
$reads = Get-BenchData reads.fq
$nothing = 'Add-Type "[System.Management.Automation.Cmdlet(`"Invoke`", `"Nothing`")] public class Nothing : System.Management.Automation.PSCmdlet { }" -PassThru | ForEach-Object { Import-Module $_.Assembly }'

function Get-LoopCommand([string] $Call) {
    Get-PwshCommand "$nothing; `$i = Import-FmIndex '$index'; `$patterns = @(Import-FastqSequence '$reads' | Select-Object -First 10000 | ForEach-Object { `"`$(`$_.Sequence.First(30))`" })
        `"seconds=`$((Measure-Command { foreach (`$p in `$patterns) { `$null = $Call } }).TotalSeconds)`""
}

Compare-Peer '10,000 calls of Find-Pattern in a loop' -Ours (Get-LoopCommand 'Find-Pattern $p -Index $i -Hits SingleBest') `
    -PeerName 'a cmdlet that does nothing' -Peer (Get-LoopCommand Invoke-Nothing)

$tenth = Get-BenchData reads-tenth.fq 'head -400000 reads.fq > reads-tenth.fq'
$search = Get-SearchCommand chrX $reads 2
$median = Measure-Alternating ([ordered]@{
        Idle     = Get-PwshCommand exit -Bare
        Tenth    = Get-SearchCommand chrX $tenth 2
        Whole    = $search
        OneByOne = $search.Replace('-IncludeUnmapped', '-IncludeUnmapped -PipelineVariable hit')
        Gzip     = Get-SearchCommand chrX (Get-BenchData reads.fq.gz) 2
    })
$hits = [long](Invoke-Shell 'grep -vc ^@ ours.sam')
$median.Keys | Sort-Object | ForEach-Object { '{0}: {1:F2} s, {2:F0} MB' -f $_, $median[$_].Seconds, $median[$_].Megabytes }
'Binding a hit on its own costs {0:F2} µs.' -f (1e6 * ($median.OneByOne.Seconds - $median.Whole.Seconds) / $hits)
