# Runs the test suites and ends with one line of totals.
param(
    [Parameter(ValueFromRemainingArguments)]
    [ValidateSet('unit', 'widths', 'pester')]
    [string[]] $Suite = @('unit', 'widths', 'pester')
)

$PSNativeCommandUseErrorActionPreference = $false
$results = (New-Item artifacts/test-results -ItemType Directory -Force).FullName
$total = @{ Passed = 0; Failed = 0; Skipped = 0 }

function Add-Total([int] $Passed, [int] $Failed, [int] $Skipped) {
    $total.Passed += $Passed
    $total.Skipped += $Skipped
    # A runner that crashed or ran nothing has failed, whatever it counted.
    $total.Failed += [Math]::Max($Failed, [int]($LASTEXITCODE -ne 0 -or $Passed -eq 0))
}

function Invoke-UnitTest([string[]] $Filter = @(), [hashtable] $Environment = @{}) {
    $report = Join-Path $results unit.xml
    Remove-Item $report -ErrorAction Ignore
    $Environment.Keys | ForEach-Object { Set-Item "env:$_" $Environment[$_] }
    dotnet artifacts/dotnet/bin/SeqTools.Tests/release/SeqTools.Tests.dll -noLogo -noColor -result-xml $report @Filter
    $Environment.Keys | ForEach-Object { Remove-Item "env:$_" }
    $counts = (Test-Path $report) ? ([xml](Get-Content $report -Raw)).assemblies.assembly : @{}
    Add-Total $counts.passed $counts.failed $counts.skipped
}

if ('unit' -in $Suite) { Invoke-UnitTest }

if ('widths' -in $Suite) {
    # The kernels again at each narrower vector width that this processor has.
    if ([System.Runtime.Intrinsics.Vector512]::IsHardwareAccelerated) {
        Invoke-UnitTest '-trait', 'Kind=Kernel' @{ DOTNET_EnableAVX512 = '0'; SEQTOOLS_EXPECTED_WIDTH = '256' }
    }
    if ([System.Runtime.Intrinsics.Vector256]::IsHardwareAccelerated) {
        Invoke-UnitTest '-trait', 'Kind=Kernel' @{ DOTNET_EnableAVX2 = '0'; SEQTOOLS_EXPECTED_WIDTH = '128' }
    }
}

if ('pester' -in $Suite) {
    $report = Join-Path $results pester.json
    Remove-Item $report -ErrorAction Ignore
    dotnet pwsh -NoProfile -NonInteractive -File tests/pester/Invoke-Suite.ps1 -Report $report
    $counts = (Test-Path $report) ? (Get-Content $report -Raw | ConvertFrom-Json) : @{}
    Add-Total $counts.Passed $counts.Failed $counts.Skipped
}

"$($total.Passed) passed, $($total.Failed) failed" + ($total.Skipped ? ", $($total.Skipped) skipped" : '')
if ($total.Failed) { [Environment]::Exit(1) }
