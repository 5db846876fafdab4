# Writes the reference: a page for each cmdlet and subcommand, and their table. The module must be loaded.
param([Parameter(Mandatory, Position = 0)] [SeqTools.OutputDirectory()] [string] $Folder)

function Get-Tree([SeqTools.Tooling.ToolDescription] $Tool) {
    $Tool
    foreach ($subcommand in $Tool.Subcommands) { Get-Tree $subcommand }
}

function Format-Contents([string] $Heading, [SeqTools.Tooling.ToolDescription[]] $Tools) {
    '', "## $Heading", '', '| Command | What it does |', '|---|---|'
    foreach ($tool in $Tools) { "| [$($tool.Name)]($($tool.Name -replace ' ', '-').md) | $($tool.Synopsis -replace '[|<*_]', '\$0') |" }
}

$own, $env:SEQTOOLS_PATH = $env:SEQTOOLS_PATH, $null
try { $subcommands = Get-Tree (Get-ToolDescription seqtools) } finally { $env:SEQTOOLS_PATH = $own }
$cmdlets = Get-Command -Module SeqTools -CommandType Cmdlet | Sort-Object Noun, Verb -Culture '' | Get-ToolDescription

$null = New-Item $Folder -ItemType Directory -Force
Get-ChildItem -LiteralPath $Folder -Filter *.md | Remove-Item
$cmdlets + $subcommands | Export-ToolDescription -Format Markdown -Path $Folder
$contents = @(
    '# Reference', '', 'These pages are generated from the commands by `./build.sh docs`. `Get-Help` and `--help` show the same.'
    Format-Contents Cmdlets $cmdlets
    Format-Contents 'Command line' $subcommands
)
Set-Content -LiteralPath (Join-Path $Folder README.md) (($contents -join "`n") + "`n") -NoNewline
