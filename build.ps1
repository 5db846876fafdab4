#Requires -Version 7.6
<#
.SYNOPSIS
Builds, tests, measures and packs SeqTools. Each task is a script in build/.

.PARAMETER Task
What to do.

.PARAMETER Name
For bench, the workloads to run; for test, the suites. By default, all. For fuzz, the scale and the seed.
For pack, the platforms to precompile for.
#>
param(
    [ValidateSet('build', 'example', 'test', 'fuzz', 'lint', 'docs', 'workflows', 'api', 'bench', 'pack', 'install')]
    [string] $Task = 'build',

    [Parameter(ValueFromRemainingArguments)]
    [string[]] $Name = @()
)

$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true

Push-Location $PSScriptRoot
try {
    if ($Task -notin 'build', 'lint') { & ./build/build.ps1 }
    & "./build/$Task.ps1" @Name
}
finally {
    Pop-Location
}
