# The main job. Run it in a copy of data/, with SeqTools loaded.
$idx = Import-FastaSequence ref.fa | New-FmIndex
$idx | Export-FmIndex ref.fmi
$idx = Import-FmIndex ref.fmi

'GATTACA' | Find-Pattern -Index $idx -Errors 1 | Out-Host

Import-FastqSequence reads.fq.gz | Find-Pattern -Index $idx -Errors 2 -IncludeUnmapped | Export-Sam hits.sam
"The first lines of $(Resolve-Path hits.sam):"
Get-Content hits.sam -TotalCount 7
$idx.Dispose()
