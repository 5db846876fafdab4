# Runs SeqTools and a peer side by side. Linux only: the peers and the data are Debian packages.
$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true

$env:POWERSHELL_TELEMETRY_OPTOUT = 1 # The timed shells should not use the network.

$Root = Split-Path $PSScriptRoot
$DataFolder = (New-Item ($env:SEQTOOLS_BENCH_DATA ?? "$Root/artifacts/bench") -ItemType Directory -Force).FullName
$Runs = [int]($env:SEQTOOLS_BENCH_RUNS ?? 3)

# Installs the Debian packages that are missing.
function Install-Peer([Parameter(ValueFromRemainingArguments)] [string[]] $Package) {
    $PSNativeCommandUseErrorActionPreference = $false
    dpkg -s @Package *> $null
    if ($LASTEXITCODE) { Invoke-Shell "apt-get update -qq && apt-get install -y -qq --no-install-recommends $Package" | Out-Null }
}

# Runs a bash command in the data folder and returns its output.
function Invoke-Shell([string] $Command) {
    Push-Location $DataFolder
    try { bash -o pipefail -ec $Command } finally { Pop-Location }
}

# The full path of a data file, which is made first if it is missing: by the given bash command, or by its
# recipe in data.psd1.
function Get-BenchData([string] $Name, [string] $Command) {
    $path = Join-Path $DataFolder $Name
    if (Test-Path $path) { return $path }
    if (-not $Command) {
        $recipe = (Import-PowerShellDataFile $PSScriptRoot/data.psd1)[$Name] ?? $(throw "There is no recipe for '$Name'.")
        if ($recipe.Package) { Install-Peer $recipe.Package }
        foreach ($source in $recipe.From) { Get-BenchData $source | Out-Null }
        $Command = $recipe.Command ?? (Get-PwshCommand $recipe.Script)
    }
    Write-Host "Making $Name"
    try { Invoke-Shell "{ $Command; } >/dev/null" | Out-Null }
    catch { Remove-Item $path -Recurse -ErrorAction Ignore; throw }
    $path
}

# The bash command that runs a script in a new pwsh, with the module loaded unless -Bare.
function Get-PwshCommand([string] $Script, [switch] $Bare) {
    $process = [Environment]::ProcessPath
    $program = (Split-Path $process -Leaf) -eq 'dotnet' ? "'$process' '$PSHOME/pwsh.dll'" : "'$process'"
    if (-not $Bare) { $Script = "`$ErrorActionPreference = 'Stop'; Import-Module '$Root/module/SeqTools.psd1'; $Script" }
    "$program -NoProfile -NonInteractive -Command '$($Script.Replace("'", "'\''"))'"
}

# The bash command that runs a class of bench/Engine.
function Get-EngineCommand([string] $Arguments) {
    "dotnet '$Root/artifacts/dotnet/bin/SeqTools.Bench/release/SeqTools.Bench.dll' $Arguments"
}

# Times a bash command. A command that prints a line `seconds=1.23` has timed its own work, and that counts.
function Measure-Run([string] $Command) {
    Install-Peer time
    $report = Join-Path $DataFolder "time-$PID.txt"
    $quoted = $Command.Replace("'", "'\''")
    $output = @(Invoke-Shell "/usr/bin/time -f '%e %M' -o '$report' bash -o pipefail -ec '$quoted'")
    [double] $seconds, [double] $kilobytes = (Get-Content $report) -split ' '
    Remove-Item $report
    foreach ($line in $output -like 'seconds=*') { $seconds = [double]$line.Substring(8) }
    [pscustomobject]@{ Seconds = $seconds; Megabytes = $kilobytes / 1024; Output = $output }
}

# Runs the commands in turn, several times, and returns each one's median run under the same key.
function Measure-Alternating([System.Collections.IDictionary] $Commands) {
    $runsOf = @{}
    foreach ($round in 1..$Runs) {
        foreach ($key in $Commands.Keys) {
            $runsOf[$key] += @(Measure-Run $Commands[$key])
            Write-Host "  $key, run ${round}: $($runsOf[$key][-1].Seconds) s"
        }
    }
    $medians = @{}
    foreach ($key in $Commands.Keys) { $medians[$key] = ($runsOf[$key] | Sort-Object Seconds)[[Math]::Floor($Runs / 2)] }
    $medians
}

# One row of the table, from runs of Measure-Run.
function New-BenchRow([string] $Work, [psobject] $Ours, [string] $PeerName, [psobject] $Peer) {
    [pscustomobject]@{ Work = $Work; Ours = $Ours; PeerName = $PeerName; Peer = $Peer }
}

# Measures our command beside the peer's and returns the row; -Avx2 adds a row without AVX-512, and -Also
# one for each other command of ours. -Check gets our run and the peer's, and throws unless their outputs agree.
function Compare-Peer([string] $Work, [string] $Ours, [string] $PeerName, [string] $Peer, [scriptblock] $Check, [switch] $Avx2, [hashtable] $Also = @{}) {
    Write-Host $Work
    $commands = [ordered]@{ SeqTools = $Ours; $PeerName = $Peer }
    if ($Avx2) { $commands.AVX2 = "export DOTNET_EnableAVX512=0; $Ours" }
    $variants = @($commands.Keys | Select-Object -Skip 2) + $Also.Keys
    $Also.Keys | ForEach-Object { $commands[$_] = $Also[$_] }
    $median = Measure-Alternating $commands
    if ($Check) { & $Check $median.SeqTools $median[$PeerName] | Write-Host }
    New-BenchRow $Work $median.SeqTools $PeerName $median[$PeerName]
    foreach ($variant in $variants) { New-BenchRow "$Work, $variant" $median[$variant] $PeerName $median[$PeerName] }
}

# Prints rows as Markdown. Lines of text, such as a workload's own tables, follow them.
function Format-BenchTable([Parameter(ValueFromPipeline)] [psobject] $Row) {
    begin { $rows = @(); $notes = @() }
    process { if ($Row -is [string]) { $notes += $Row } else { $rows += $Row } }
    end {
        $cell = { param([psobject] $Run) [string]::Format([cultureinfo]::InvariantCulture, '{0:G3} s, {1:F0} MB', $Run.Seconds, $Run.Megabytes) }
        '| Work | Ratio | SeqTools | Peer | Its time and memory |'
        '|---|---|---|---|---|'
        foreach ($each in $rows) {
            $ratio = ($each.Peer.Seconds / $each.Ours.Seconds).ToString('F2', [cultureinfo]::InvariantCulture)
            "| $($each.Work) | $ratio× | $(& $cell $each.Ours) | $($each.PeerName) | $(& $cell $each.Peer) |"
        }
        if ($notes) { ''; $notes }
    }
}
