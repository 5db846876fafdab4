# Compiles every project, which also fills module/bin and artifacts/bin, and generates the help.
param()

dotnet build SeqTools.slnx --configuration Release --verbosity quiet --nologo --tl:off -clp:NoSummary

Import-Module $PSScriptRoot/precompile/Precompile.psm1
Add-PrecompiledModule (Convert-Path module/bin)
Add-PrecompiledShell (Convert-Path artifacts/bin)

# In a process of its own: a shell that has loaded the module could not load the next build.
./artifacts/bin/seqtools run build/help/Export-Help.ps1
