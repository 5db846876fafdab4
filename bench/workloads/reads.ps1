# All hits of a million reads of 100 bases in chrX, beside Yara.
param([int[]] $Errors = (2, 4))

Import-Module $PSScriptRoot/../Search.psm1
$reads = Get-BenchData reads.fq
$Errors | ForEach-Object { Compare-Yara "All hits of ``reads``, $_ errors" chrX $reads -Errors $_ -Percent $_ -Avx2 }
