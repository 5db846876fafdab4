# Compiles every project, which also fills module/bin.
param()

dotnet build SeqTools.slnx --configuration Release --verbosity quiet --nologo --tl:off -clp:NoSummary

Import-Module $PSScriptRoot/precompile/Precompile.psm1
Add-PrecompiledModule (Convert-Path module/bin)
Add-PrecompiledShell (Convert-Path artifacts/bin)
