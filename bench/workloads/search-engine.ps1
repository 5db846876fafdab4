# The search engine alone, on one thread: the CPU time of a query.
$null = 'chrX.fmi', 'reads.fq', 'guides.fa' | ForEach-Object { Get-BenchData $_ }
$null = Get-BenchData reads-fifth.fq 'head -800000 reads.fq > reads-fifth.fq'
$median = Measure-Alternating ([ordered]@{
        Two    = Get-EngineCommand 'SearchReads chrX.fmi reads-fifth.fq edits 2'
        Four   = Get-EngineCommand 'SearchReads chrX.fmi reads-fifth.fq edits 4'
        Counts = Get-EngineCommand 'SearchReads chrX.fmi guides.fa counts 3'
    })
'A read takes {0:F1} µs at 2 errors and {1:F1} µs at 4; counting a guide takes {2:F0} µs.' -f (5 * $median.Two.Seconds), (5 * $median.Four.Seconds), (100 * $median.Counts.Seconds)
