# Runs workloads from bench/workloads beside their peers, and prints the table of docs/performance.md.
param([Parameter(ValueFromRemainingArguments)] [string[]] $Name = @())

$known = (Get-ChildItem bench/workloads/*.ps1).BaseName
foreach ($unknown in $Name | Where-Object { $_ -notin $known }) {
    throw "There is no workload '$unknown'. Choose from: $($known -join ', ')."
}

Import-Module ./bench/Bench.psm1
$workloads = $Name ? $Name : $known
$workloads | ForEach-Object { & "./bench/workloads/$_.ps1" } | Format-BenchTable
