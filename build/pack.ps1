# Makes the packages: the module (SeqTools), the .NET tool (SeqTools.Cli) and the library (SeqTools.Core, SeqTools.Libraries).
[CmdletBinding(PositionalBinding = $false)]
param(
    # The platforms that get precompiled code in the module's package. Every other one runs its IL.
    [Parameter(ValueFromRemainingArguments)]
    [ValidatePattern('^(win|linux|osx)-(x64|arm64)$')]
    [string[]] $Platform = @('win-x64', 'win-arm64', 'linux-x64', 'linux-arm64', 'osx-arm64'),

    # Where the packages go.
    [string] $Destination = 'artifacts/packages'
)

Import-Module $PSScriptRoot/precompile/Precompile.psm1
$ProgressPreference = 'SilentlyContinue'
$version = (Import-PowerShellDataFile module/SeqTools.psd1).ModuleVersion
$Destination = (New-Item $Destination -ItemType Directory -Force).FullName
Get-ChildItem -LiteralPath $Destination -Filter SeqTools.*nupkg | Remove-Item

Remove-Item artifacts/staging -Recurse -Force -ErrorAction Ignore
$module = (New-Item artifacts/staging/SeqTools -ItemType Directory).FullName
Copy-Item module/SeqTools.psd1, module/bin, module/en-US, module/Tools, LICENSE, THIRD-PARTY-NOTICES.md $module -Recurse

# The tool is the program as it was built and tested, with the module in place of the link to the checkout.
$tool = 'artifacts/staging/tool'
Copy-Item artifacts/bin $tool -Recurse
Remove-Item $tool/Modules/SeqTools, "$tool/seqtools$($IsWindows ? '.exe' : '')" -Recurse
Copy-Item -LiteralPath $module $tool/Modules -Recurse

# PowerShell's own notices cover the libraries that it brings.
$cache = $env:NUGET_PACKAGES ?? (dotnet nuget locals global-packages --list).Split(': ', 2)[1]
$shell = ([xml](Get-Content src/SeqTools.Cli/SeqTools.Cli.csproj -Raw)).SelectSingleNode('//PowerShellVersion').InnerText
$notices = New-Item $tool/notices -ItemType Directory
Copy-Item -LiteralPath "$cache/powershell/$shell/tools/net10.0/any/unix/LICENSE.txt" $notices/PowerShell-LICENSE.txt
Copy-Item -LiteralPath "$cache/powershell/$shell/tools/net10.0/any/unix/ThirdPartyNotices.txt" $notices/PowerShell-ThirdPartyNotices.txt
Copy-Item "$cache/microsoft.management.infrastructure.runtime.win/*/LICENSE.txt" $notices/Microsoft.Management.Infrastructure-LICENSE.txt

# NuGet warns of every script in the package that it will not run it.
dotnet pack build/pack/SeqTools.Cli.nuspec --version $version --output $Destination --verbosity quiet 2>&1 |
    Where-Object { "$_" -notmatch 'The script file|Successfully created' } | Out-Host

foreach ($each in $Platform) { Add-PrecompiledModule (Join-Path $module bin) $each }
Compress-PSResource -Path $module -DestinationPath $Destination

dotnet pack SeqTools.slnx --no-build --output $Destination --verbosity quiet --nologo --tl:off
Get-ChildItem -LiteralPath $Destination -Filter SeqTools.*nupkg | ForEach-Object { '{0} ({1:F1} MB)' -f $_.FullName, ($_.Length / 1e6) }
