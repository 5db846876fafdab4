# Compiles IL to ReadyToRun code, so that a run does not start by compiling it. The results are kept in
# artifacts/precompiled. Where NuGet has no compiler or runtime for a platform, the IL is used, after a warning.
$ErrorActionPreference = 'Stop'

$Root = Split-Path (Split-Path $PSScriptRoot)
$Toolsets = @{}

# This machine, named as the module's loader names it.
function Get-HostPlatform {
    ($IsWindows ? 'win' : $IsMacOS ? 'osx' : 'linux') + "-$([Runtime.InteropServices.RuntimeInformation]::ProcessArchitecture)".ToLowerInvariant()
}

# The compiler and the folder of the platform's runtime, in the versions that the SDK chooses; or nothing.
function Get-Toolset([string] $Platform) {
    $PSNativeCommandUseErrorActionPreference = $false
    $project = Join-Path $PSScriptRoot Packs.csproj
    $isHost = $Platform -eq (Get-HostPlatform)
    $log = dotnet restore $project --verbosity quiet --nologo "-p:RuntimeOf=$($isHost ? '' : $Platform)"
    if ($LASTEXITCODE) {
        Write-Warning "Nothing is precompiled for $Platform, so SeqTools will start more slowly there. $($log | Select-Object -First 1)"
        return
    }

    $names = 'NuGetPackageRoot,NetCoreRoot,NETCoreSdkPortableRuntimeIdentifier,BundledNETCoreAppPackageVersion'
    $sdk = (dotnet msbuild $project "-getProperty:$names" | ConvertFrom-Json).Properties
    $packages, $version = $sdk.NuGetPackageRoot, $sdk.BundledNETCoreAppPackageVersion
    @{
        Compiler = Join-Path $packages "microsoft.netcore.app.crossgen2.$($sdk.NETCoreSdkPortableRuntimeIdentifier)" $version tools ($IsWindows ? 'crossgen2.exe' : 'crossgen2')
        Runtime  = $isHost ? (Join-Path $sdk.NetCoreRoot shared Microsoft.NETCore.App $version) :
            (Join-Path $packages "microsoft.netcore.app.runtime.$Platform" $version runtimes $Platform)
    }
}

# The precompiled twins of some assemblies, which are compiled again if one of those or this file has changed; or nothing.
function Get-Precompiled([string] $Name, [string[]] $Assembly, [string] $Platform, [string[]] $Reference, [string[]] $Option = @()) {
    $folder = Join-Path $Root artifacts precompiled $Platform $Name
    $stamp = Join-Path $folder sources.txt
    $sources = (Get-FileHash -LiteralPath ($Assembly + $PSCommandPath)).Hash -join ' '
    if (-not (Test-Path -LiteralPath $stamp) -or [IO.File]::ReadAllText($stamp) -ne $sources) {
        if (-not $Toolsets.ContainsKey($Platform)) { $Toolsets[$Platform] = Get-Toolset $Platform }
        if (-not ($toolset = $Toolsets[$Platform])) { return }

        Remove-Item -LiteralPath $stamp -ErrorAction Ignore
        $null = [IO.Directory]::CreateDirectory($folder)
        $system, $processor = $Platform -split '-'
        $references = @((Get-ChildItem -LiteralPath $toolset.Runtime -Recurse -Filter *.dll).FullName) + $Reference
        $arguments = Join-Path $folder arguments.rsp
        foreach ($path in $Assembly) {
            # In a file, because Windows limits the length of a command line.
            Set-Content -LiteralPath $arguments @(
                "`"$path`"", "--out:`"$(Join-Path $folder (Split-Path $path -Leaf))`"", '--optimize'
                "--targetos:$($system -eq 'win' ? 'windows' : $system)", "--targetarch:$processor"
                $Option -replace '\{assembly\}', (Split-Path $path -LeafBase)
                $references | ForEach-Object { "--reference:`"$_`"" }
            )
            $log = & $toolset.Compiler "@$arguments"
            if ($LASTEXITCODE) { throw "Cannot precompile $path for ${Platform}: $log" }
        }
        [IO.File]::WriteAllText($stamp, $sources)
    }
    $Assembly | ForEach-Object { Join-Path $folder (Split-Path $_ -Leaf) }
}

# Replaces, and never overwrites: a running shell has the old file mapped.
function Copy-Changed([string[]] $Path, [string] $Folder) {
    $null = [IO.Directory]::CreateDirectory($Folder)
    foreach ($source in $Path) {
        $target = Join-Path $Folder (Split-Path $source -Leaf)
        if ([IO.File]::GetLastWriteTimeUtc($target) -eq [IO.File]::GetLastWriteTimeUtc($source)) { continue }
        [IO.File]::Delete($target)
        [IO.File]::Copy($source, $target)
    }
}

# Gives a module's bin folder the subfolder that its loader looks for on the platform.
function Add-PrecompiledModule([string] $Bin, [string] $Platform = (Get-HostPlatform)) {
    $assemblies = 'SeqTools.Core', 'SeqTools.Tooling', 'SeqCmdlets' | ForEach-Object { Join-Path $Bin "$_.dll" }
    $references = $assemblies + (Join-Path $Bin private SeqTools.Libraries.dll) + [psobject].Assembly.Location
    $options = @(
        # Without these, no generic type of the runtime is compiled for our structs, and none of its methods is inlined.
        # Not for every assembly: one that is named here may be loaded at any time, and into our context.
        'System.Private.CoreLib', 'System.Collections', 'System.Collections.Concurrent', 'System.Linq', 'System.Memory', 'SeqTools.Core' |
            ForEach-Object { "--opt-cross-module:$_" }
        '--non-local-generics-module:{assembly}'
        # With AVX2. On an older processor the runtime ignores the code and compiles the IL.
        if ($Platform -like '*-x64') { '--instruction-set:x86-64-v3' }
    )
    if ($files = Get-Precompiled module $assemblies $Platform $references $options) { Copy-Changed $files (Join-Path $Bin $Platform) }
}

# NuGet serves PowerShell as IL, and compiling that is most of the start of seqtools. This adds precompiled copies
# as assets of this platform, which the .NET host prefers where they fit.
function Add-PrecompiledShell([string] $Folder) {
    $platform = Get-HostPlatform
    $family = "runtimes/$($IsWindows ? 'win' : 'unix')/lib/net10.0"
    $names = 'System.Management.Automation', 'Microsoft.PowerShell.Commands.Utility', 'Microsoft.PowerShell.Commands.Management'
    $portable = Join-Path $Folder $family
    $references = (Get-ChildItem -LiteralPath $portable, "$portable/../netstandard1.6", $Folder -ErrorAction Ignore -Filter *.dll).FullName
    $files = Get-Precompiled shell ($names | ForEach-Object { Join-Path $portable "$_.dll" }) $platform $references
    if (-not $files) { return }

    # PowerShell looks for its own modules beside its assembly.
    $own = "runtimes/$platform/lib/net10.0"
    Copy-Changed $files (Join-Path $Folder $own)
    Copy-Item -LiteralPath (Join-Path $portable Modules) (Join-Path $Folder $own) -Recurse -Force

    $manifest = Join-Path $Folder seqtools.deps.json
    $text = [IO.File]::ReadAllText($manifest)
    if ($text.Contains("$own/$($names[0]).dll")) { return }
    $dependencies = $text | ConvertFrom-Json -AsHashtable
    $packages = $dependencies.targets[$dependencies.runtimeTarget.name]
    foreach ($name in $names) {
        $assets = $packages[($packages.Keys -like "$name/*")[0]].runtimeTargets
        $assets["$own/$name.dll"] = $assets["$family/$name.dll"].Clone()
        $assets["$own/$name.dll"].rid = $platform
    }
    [IO.File]::WriteAllText($manifest, ($dependencies | ConvertTo-Json -Depth 10))
}

Export-ModuleMember Get-HostPlatform, Add-PrecompiledModule, Add-PrecompiledShell
