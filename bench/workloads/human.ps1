# A text of human size, run once: copies of chrX that differ in one base of a thousand, in references of 250 Mb.
# It needs 12 GB of memory and 11 GB of disk. SEQTOOLS_BENCH_LETTERS chooses another size.
$length = [long]($env:SEQTOOLS_BENCH_LETTERS ?? 3100000000)
$name = "human-$length"
$null = Get-BenchData chrX.fa
$null = Get-BenchData "$name.fa" (Get-EngineCommand "MakeReferences $name chrX.fa $length 250000000 1000")

$idle = Measure-Run (Get-PwshCommand '$null' -Bare)
$build = Measure-Run (Get-PwshCommand "Import-FastaSequence $name.fa | New-FmIndex -Threads 2 | Export-FmIndex $name.fmi")
$bytes = (Get-Item (Get-BenchData "$name.fmi")).Length
$search = Measure-Run (Get-PwshCommand (@'
    $clock = [Diagnostics.Stopwatch]::StartNew()
    $index = Import-FmIndex NAME.fmi
    $clock.Elapsed.TotalSeconds
    $reads = Import-FastaSequence NAME.reads.fa
    $planted = $reads | Find-Pattern -Index $index -Errors 2 -Threads 2 |
        & { process { if ($_.QueryId -eq "$($_.ReferenceId):$($_.Start)" -and $_.Errors -eq 1 -and $_.Strand -eq 'Forward') { $_ } } }
    if ($reads.Count -eq 0 -or $planted.Count -ne $reads.Count) { throw "Only $($planted.Count) of $($reads.Count) reads were found where they were planted." }
    $planted.Count
    $planted[0].ReferenceIndex * 250000000L + $planted[0].Start
'@ -creplace 'NAME', $name))
Invoke-Shell "rm $name.fmi"

[string]::Format([cultureinfo]::InvariantCulture,
    '{0:N0} bases: built and saved in {1:F0} s with {2:F0} MB, {3:F2} bytes a base above an idle pwsh; a file of {4:F2} bytes a base, imported in {5:F1} s; all {6} planted reads found, from offset {7:N0} on.',
    $length, $build.Seconds, $build.Megabytes, ($build.Megabytes - $idle.Megabytes) * 1MB / $length, $bytes / $length,
    [double]$search.Output[0], $search.Output[1], [long]$search.Output[2])
