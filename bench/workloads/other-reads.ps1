# The same search on another genome and with other lengths. Yara's percentages allow 250 bases 2 or 5 errors, but not 4.
Import-Module $PSScriptRoot/../Search.psm1

$reads = Get-SimulatedRead ecoli 100 1000000
2, 4 | ForEach-Object { Compare-Yara "E. coli, 1,000,000 × 100 bases, $_ errors" ecoli $reads -Errors $_ -Percent $_ -Tool }

Compare-Yara 'chrX, 200,000 × 50 bases, 2 errors' chrX (Get-SimulatedRead chrX 50 200000) -Errors 2 -Percent 4
Compare-Yara 'chrX, 10,000 × 50 bases, 4 errors' chrX (Get-SimulatedRead chrX 50 10000) -Errors 4 -Percent 8

$reads = Get-SimulatedRead chrX 250 500000
Compare-Yara 'chrX, 500,000 × 250 bases, 2 errors' chrX $reads -Errors 2 -Percent 1
Compare-Yara 'chrX, 500,000 × 250 bases, 5 errors' chrX $reads -Errors 5 -Percent 2
