# Writes the lists of what users can depend on, or checks them. The module must be loaded.
param(
    # The folder of the lists.
    [Parameter(Mandatory, Position = 0)] [string] $Folder,
    # Change nothing, and fail if a list is not true.
    [switch] $Check
)

. $PSScriptRoot/Members.ps1
. $PSScriptRoot/Commands.ps1

$own, $env:SEQTOOLS_PATH = $env:SEQTOOLS_PATH, $null
try { $subcommands = @(Format-Subcommand (Get-ToolDescription seqtools)) } finally { $env:SEQTOOLS_PATH = $own }
$lists = [ordered]@{
    'SeqTools.Core.txt'    = [SeqTools.Indexing.FmIndex].Assembly.GetExportedTypes() | ForEach-Object { Format-PublicType $_ }
    'SeqTools.Tooling.txt' = [SeqTools.Tooling.ToolDescription].Assembly.GetExportedTypes() | ForEach-Object { Format-PublicType $_ }
    'cmdlets.txt'          = Get-Command -Module SeqTools -CommandType Cmdlet | ForEach-Object { Format-Cmdlet $_ }
    'subcommands.txt'      = $subcommands
}

$differences = 0
foreach ($name in $lists.Keys) {
    $path = Join-Path (Convert-Path -LiteralPath $Folder) $name
    $actual = [Collections.Generic.SortedSet[string]]::new([string[]]$lists[$name], [StringComparer]::Ordinal)
    if (-not $Check) {
        [IO.File]::WriteAllText($path, ($actual -join "`n") + "`n")
        continue
    }
    foreach ($difference in Compare-Object ([IO.File]::ReadAllLines($path)) ([string[]]$actual) -CaseSensitive) {
        "${name}: $($difference.SideIndicator -eq '<=' ? 'gone, which breaks its users' : 'not listed'): $($difference.InputObject)"
        $differences++
    }
}
if ($differences) { throw "The public interface differs from its lists in $differences lines. If that is meant, run ./build.sh api." }
