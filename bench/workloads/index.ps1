# Indexing chrX beside bowtie2-build; the file's size; importing it; and texts that could be slow to index.
Install-Peer bowtie2
$null = Get-BenchData chrX.fa
$length = 69999930

function Get-IndexCommand([string] $Name) { Get-PwshCommand "Import-FastaSequence $Name.fa | New-FmIndex -Threads 2 | Export-FmIndex $Name.timed.fmi" }

$row = Compare-Peer 'Index chrX' (Get-IndexCommand chrX) 'bowtie2-build' 'bowtie2-build --threads 2 -q chrX.fa chrX.bowtie2 >/dev/null 2>&1' -Avx2 -Check {
    # Both indexes must find a repeat at the same places.
    $pattern = 'GCCTCCCAAAGTGCTGGGATTACAGGCGTG'
    $theirs = Invoke-Shell "bowtie2 -x chrX.bowtie2 -c $pattern -a --norc --score-min C,0 --no-hd --quiet | cut -f4 | sort -n"
    $ours = Invoke-Shell (Get-PwshCommand "`$cursor = (Import-FmIndex chrX.timed.fmi).GetCursor(); `$null = `$cursor.ExtendRight('$pattern'); `$cursor.Locate() | ForEach-Object { `$_.Start + 1 } | Sort-Object")
    if ($ours.Count -lt 100 -or "$ours" -ne "$theirs") { throw "The indexes disagree: $($ours.Count) and $($theirs.Count) places." }
}
$row

$null = Get-BenchData many.fa (Get-EngineCommand "MakeReferences many chrX.fa $length 700 0")
foreach ($unit in 'A', 'ACGGT') {
    $null = Get-BenchData "$unit.fa" "printf '>unit\n$unit\n' > unit.fa; $(Get-EngineCommand "MakeReferences $unit unit.fa $length $length 0")"
}
$median = Measure-Alternating ([ordered]@{
        idle   = Get-PwshCommand '$null' -Bare
        import = Get-PwshCommand '$clock = [Diagnostics.Stopwatch]::StartNew(); $null = Import-FmIndex chrX.timed.fmi; "seconds=$($clock.Elapsed.TotalSeconds)"'
        many   = Get-IndexCommand many
        letter = Get-IndexCommand A
        period = Get-IndexCommand ACGGT
    })
New-BenchRow 'Import the chrX index, checked' $median.import "pwsh's own start" $median.idle
New-BenchRow 'Index chrX as 100,000 references' $median.many 'SeqTools, as one' $row[0].Ours
New-BenchRow 'Index 70 Mb of one letter' $median.letter 'SeqTools, chrX' $row[0].Ours
New-BenchRow 'Index 70 Mb of period 5' $median.period 'SeqTools, chrX' $row[0].Ours
[string]::Format([cultureinfo]::InvariantCulture, 'The chrX index takes {0:F2} bytes a base on disk, and building it {1:F1} above an idle pwsh.',
    (Get-Item (Get-BenchData chrX.timed.fmi)).Length / $length, ($row[0].Ours.Megabytes - $median.idle.Megabytes) * 1MB / $length)
Invoke-Shell 'rm chrX.timed.fmi many.timed.fmi A.timed.fmi ACGGT.timed.fmi'
