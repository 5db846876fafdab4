# Writes a CWL step for each subcommand that the workflows run. The module must be loaded.
param([Parameter(Mandatory, Position = 0)] [SeqTools.OutputDirectory()] [string] $Folder)

$null = New-Item $Folder -ItemType Directory -Force
Get-ChildItem -LiteralPath $Folder -Filter *.cwl | Remove-Item
foreach ($name in 'index', 'insert-size', 'map', 'merge', 'search', 'split') {
    Export-ToolDescription "seqtools $name" -Format Cwl -Path (Join-Path $Folder "$name.cwl")
}
