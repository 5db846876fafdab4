# Mapping 500,000 pairs of 2 x 150 bases to chrX, beside minimap2 and bwa mem: time, memory and accuracy.
. $PSScriptRoot/../mapping/Placement.ps1
Install-Peer minimap2 bwa
foreach ($name in 'pairs_1.fq', 'chrX.fmi', 'chrX.mmi', 'chrX.bwa.sa') { $null = Get-BenchData $name }

$ours = Get-PwshCommand 'Invoke-ReadMapping pairs_1.fq pairs_2.fq -Index (Import-FmIndex chrX.fmi) -Threads 2 | Export-Sam pairs.ours.sam -Threads 2'
$rows = Compare-Peer 'Map pairs' $ours 'minimap2' 'minimap2 -ax sr -t2 chrX.mmi pairs_1.fq pairs_2.fq > pairs.minimap2.sam 2>/dev/null' -Avx2

# bwa mem takes minutes, so it runs once.
$bwa = Measure-Run 'bwa mem -t2 chrX.bwa pairs_1.fq pairs_2.fq > pairs.bwa.sam 2>/dev/null'
$placements = 'ours', 'bwa', 'minimap2' | ForEach-Object { Measure-Placement pairs.truth.sam "pairs.$_.sam" }
Invoke-Shell 'rm pairs.ours.sam pairs.bwa.sam pairs.minimap2.sam'

$rows
New-BenchRow 'Map pairs' $rows[0].Ours 'bwa mem, one run' $bwa
Format-PlacementHeader
Compare-Placement '500,000 pairs, 2 × 150' @placements
''
