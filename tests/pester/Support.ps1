# Dot-source this in BeforeAll: it loads the built module and defines what the suites share.
$RepositoryRoot = (Resolve-Path "$PSScriptRoot/../..").Path
$ModulePath = Join-Path $RepositoryRoot module SeqTools.psd1
$ExampleData = Join-Path $RepositoryRoot examples data
$ProgressPreference = 'SilentlyContinue'
Import-Module $ModulePath -ErrorAction Stop

function Skip-Missing($What) {
    if ($env:CI) { throw "$What is missing, and CI needs it." }
    Set-ItResult -Skipped -Because "$What is missing"
}

# Call these two inside It: without the peer or the corpus, the test is skipped (and fails under CI).
function Assert-Peer([string[]] $Name) {
    $Name | Where-Object { -not (Get-Command $_ -CommandType Application -ErrorAction Ignore) } | ForEach-Object { Skip-Missing $_ }
}

function Get-CorpusPath($Relative) {
    $corpus = $env:SEQTOOLS_CORPUS ?? (Join-Path $RepositoryRoot .. shared corpus)
    if (-not (Test-Path $corpus)) { Skip-Missing 'The public corpus' }
    Join-Path (Resolve-Path $corpus) $Relative
}

# Writes exactly this text to a file on the test drive, and returns its path.
function New-TestFile($Name, [string] $Text) {
    $path = Join-Path $TestDrive $Name
    [IO.File]::WriteAllText($path, $Text)
    $path
}

# The program and the arguments that start another pwsh like this one.
function Get-PwshCommand {
    $process = [Environment]::ProcessPath
    @($process; if ((Split-Path $process -LeafBase) -eq 'dotnet') { Join-Path $PSHOME pwsh.dll }; '-NoProfile', '-NonInteractive')
}

# Runs a script in another pwsh, with the module loaded unless -Bare.
function Invoke-FreshPwsh([string] $Script, [switch] $Bare) {
    $program, $arguments = Get-PwshCommand
    & $program @arguments -Command ($Bare ? $Script : "Import-Module '$ModulePath'; $Script")
}
