# Runs Pester on the built module. Start it in a fresh pwsh: a loaded assembly cannot be replaced.
param(
    # The test files; by default, all.
    [string[]] $Path = $PSScriptRoot,
    # Where to write the counts, as JSON.
    [string] $Report
)

$packages = $env:NUGET_PACKAGES ?? (dotnet nuget locals global-packages --list).Split(': ', 2)[1]
Import-Module (Join-Path $packages pester 6.2.0 tools Pester.psd1) -ErrorAction Stop

$configuration = New-PesterConfiguration
$configuration.Run.Path = $Path
$configuration.Run.PassThru = $true
$result = Invoke-Pester -Configuration $configuration
$result.Skipped | ForEach-Object { "Skipped: $($_.ExpandedPath): $($_.ErrorRecord)" }

$failed = $result.FailedCount + $result.FailedContainersCount + $result.FailedBlocksCount
if ($Report) {
    @{ Passed = $result.PassedCount; Failed = $failed; Skipped = $result.SkippedCount } | ConvertTo-Json | Set-Content $Report
}
exit [int]($failed -gt 0)
