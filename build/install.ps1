# Installs the module and the seqtools command for the current user, in place of any copy of this version.
param(
    # A folder that holds the packages. By default they are made first, for this platform.
    [string] $From
)

$ProgressPreference = 'SilentlyContinue'
if (-not $From) {
    Import-Module $PSScriptRoot/precompile/Precompile.psm1
    $From = 'artifacts/install'
    $null = & $PSScriptRoot/pack.ps1 (Get-HostPlatform) -Destination $From
}
$From = Convert-Path -LiteralPath $From

$repository = "SeqTools-$(New-Guid)"
Register-PSResourceRepository -Name $repository -Uri $From -Trusted
try { $module = Install-PSResource SeqTools -Repository $repository -Scope CurrentUser -Reinstall -Quiet -PassThru }
finally { Unregister-PSResourceRepository -Name $repository }

# An update would keep an older build that has the same version.
if ((dotnet tool list --global) -match '^seqtools\.cli\s') { $null = dotnet tool uninstall --global SeqTools.Cli }
$null = dotnet tool install --global SeqTools.Cli --source $From --version "$($module.Version)"

$tools = Join-Path ($env:DOTNET_CLI_HOME ?? $HOME) .dotnet tools
"Installed the module SeqTools $($module.Version) in $($module.InstalledLocation), and the command seqtools in $tools."

# PSResourceGet does not follow XDG_DATA_HOME, but PowerShell does.
if ($module.InstalledLocation -notin $env:PSModulePath.Split([IO.Path]::PathSeparator)) { "Add $($module.InstalledLocation) to your PSModulePath." }
if ($tools -notin ($env:PATH -split [IO.Path]::PathSeparator).TrimEnd('/', '\')) { "Add $tools to your PATH." }
if (-not (Get-Command pwsh -CommandType Application -ErrorAction Ignore)) {
    "The module needs PowerShell 7.6 or later. One way to get it: dotnet tool install --global PowerShell --version $($PSVersionTable.PSVersion)"
}
