# Writes what Get-Help reads. The module must be loaded.
param()

$folder = New-Item $PSScriptRoot/../../module/en-US -ItemType Directory -Force
Get-Command -Module SeqTools -CommandType Cmdlet | Export-ToolDescription -Format Maml -Path (Join-Path $folder SeqCmdlets.dll-Help.xml)
Copy-Item $PSScriptRoot/../../docs/about_SeqTools.help.txt $folder
