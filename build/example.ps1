# Runs the main job on the example data.
param()

$folder = New-Item artifacts/example -ItemType Directory -Force
Copy-Item examples/data/* $folder
Import-Module ./module/SeqTools.psd1
Set-Location $folder
& ../../examples/Search-Reads.ps1
