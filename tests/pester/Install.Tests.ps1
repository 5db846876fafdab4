# The packages, as a user with an empty home directory and no checkout meets them.
BeforeAll {
    . $PSScriptRoot/Support.ps1
    $packages, $emptyHome, $work = 'packages', 'a home', 'work' | ForEach-Object { (New-Item $TestDrive/$_ -ItemType Directory).FullName }
    Copy-Item $ExampleData/* $work
    $platform = ($IsWindows ? 'win' : $IsMacOS ? 'osx' : 'linux') + "-$([Runtime.InteropServices.RuntimeInformation]::ProcessArchitecture)".ToLowerInvariant()

    # Runs a program in the work folder, with nothing of this user's, and returns its lines.
    function Invoke-AsNewUser([string[]] $Command) {
        $start = [Diagnostics.ProcessStartInfo]::new($Command[0], [string[]]@($Command | Select-Object -Skip 1))
        $start.WorkingDirectory = $work
        $start.RedirectStandardOutput = $start.RedirectStandardError = $true
        foreach ($name in @($start.Environment.Keys) -match '^(XDG_|NUGET_|SEQTOOLS_|PSModulePath$|DOTNET_CLI_HOME$)') { $null = $start.Environment.Remove($name) }
        $start.Environment['HOME'] = $emptyHome
        'DOTNET_NOLOGO', 'DOTNET_CLI_TELEMETRY_OPTOUT', 'POWERSHELL_TELEMETRY_OPTOUT', 'DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE' | ForEach-Object { $start.Environment[$_] = '1' }
        $start.Environment['DOTNET_GENERATE_ASPNET_CERTIFICATE'] = 'false'
        $process = [Diagnostics.Process]::Start($start)
        try {
            $errors = $process.StandardError.ReadToEndAsync()
            $output = $process.StandardOutput.ReadToEnd()
            $process.WaitForExit()
            if ($process.ExitCode) { throw "$Command ended with $($process.ExitCode): $output $($errors.Result)" }
            $output.TrimEnd() -split '\r?\n'
        }
        finally { $process.Dispose() }
    }

    function Invoke-NewUserPwsh([string] $Script) { Invoke-AsNewUser ((Get-PwshCommand) + '-Command', "`$ErrorActionPreference = 'Stop'; $Script") }

    function Get-PackageEntry([string] $Id) {
        $archive = [IO.Compression.ZipFile]::OpenRead((Get-Item "$packages/$Id.[0-9]*.nupkg"))
        try { $archive.Entries.FullName } finally { $archive.Dispose() }
    }

    function Get-Body([string] $Sam) { (Get-Content $work/$Sam) -notlike '@*' }

    $null = Invoke-FreshPwsh -Bare "`$ErrorActionPreference, `$PSNativeCommandUseErrorActionPreference = 'Stop', `$true
        Set-Location -LiteralPath '$RepositoryRoot'; ./build/pack.ps1 $platform -Destination '$packages'"
    if ($LASTEXITCODE) { throw 'Packing failed.' }

    $index = Import-Sequence $work/ref.fa | New-FmIndex
    $hits = Import-Sequence $work/reads.fq | Find-Pattern -Index $index -Errors 2
    Import-Sequence $work/reads.fq | Find-Pattern -Index $index -Errors 2 -IncludeUnmapped | Export-Sam $work/expected.sam
}

Describe 'The packages' {
    It '<_> carries the licence and the notices' -ForEach 'SeqTools', 'SeqTools.Cli', 'SeqTools.Core', 'SeqTools.Libraries' {
        $entries = Get-PackageEntry $_
        $entries | Should -Contain LICENSE
        $entries | Should -Contain THIRD-PARTY-NOTICES.md
    }

    It 'has IL for any platform in the module, and no native library' {
        $entries = Get-PackageEntry SeqTools
        $entries | Should -Contain bin/SeqTools.Core.dll
        $entries -match '\.(so|dylib|exe)$' | Should -BeNullOrEmpty
        foreach ($path in Get-ChildItem $RepositoryRoot/module/bin/*.dll, $RepositoryRoot/module/bin/private/*.dll) {
            $reader = [Reflection.PortableExecutable.PEReader]::new($path.OpenRead())
            try { "$($reader.PEHeaders.CorHeader.Flags -band 'ILOnly, Requires32Bit') $($reader.PEHeaders.CoffHeader.Machine)" | Should -Be 'ILOnly I386' -Because $path.Name }
            finally { $reader.Dispose() }
        }
    }

    It 'names every bundled package in the notices' {
        $notices = Get-Content $RepositoryRoot/THIRD-PARTY-NOTICES.md -Raw
        $bundled = Get-Item $RepositoryRoot/artifacts/bin/seqtools.deps.json, $RepositoryRoot/artifacts/dotnet/bin/SeqCmdlets/release/SeqCmdlets.deps.json |
            ForEach-Object { (Get-Content $_ -Raw | ConvertFrom-Json -AsHashtable).libraries.GetEnumerator() } |
            Where-Object { $_.Value.type -eq 'package' } | ForEach-Object { $_.Key.Split('/')[0] }
        $bundled | Should -Contain ZstdSharp.Port
        $patterns = [regex]::Matches($notices, '(?m)^## (\S+)$|`([\w.*]+)`') | ForEach-Object { $_.Groups[1].Value + $_.Groups[2].Value }
        $bundled | Where-Object { $name = $_; -not ($patterns | Where-Object { $name -like $_ }) } | Should -BeNullOrEmpty
    }
}

# Windows does not take a user's folders from the environment, so there this would install for the real user.
Describe 'Installing in an empty home directory' -Skip:$IsWindows {
    BeforeAll {
        $report = Invoke-NewUserPwsh "`$PSNativeCommandUseErrorActionPreference = `$true; & '$RepositoryRoot/build/install.ps1' -From '$packages'
            (Get-PSResourceRepository).Name -like 'SeqTools*'"
    }

    It 'says where things went, and leaves no repository registered' {
        $report[0] | Should -BeLike "Installed the module SeqTools *$emptyHome*"
        $report -like 'SeqTools-*' | Should -BeNullOrEmpty
    }

    It 'runs the main job and Get-Help by auto-loading alone' {
        $synopsis, $about, $engine, $view = Invoke-NewUserPwsh '
            (Get-Help Find-Pattern).Synopsis
            "$(Get-Help about_SeqTools)".Length
            Import-FastaSequence ref.fa | New-FmIndex | Export-FmIndex ref.fmi
            $index = Import-FmIndex ref.fmi
            Import-FastqSequence reads.fq.gz | Find-Pattern -Index $index -Errors 2 -IncludeUnmapped | Export-Sam module.sam
            [SeqTools.Indexing.FmIndex].Assembly.Location
            (Get-FormatData SeqTools.Search.PatternHit).Count'
        Get-Body module.sam | Should -Be (Get-Body expected.sam)
        $synopsis | Should -Be (Get-ToolDescription Find-Pattern).Synopsis
        [int]$about | Should -BeGreaterThan 500
        $engine | Should -BeLike "$emptyHome/*"
        $view | Should -Be 1
    }

    It 'runs seqtools index and seqtools search' {
        $null = Invoke-AsNewUser "$emptyHome/.dotnet/tools/seqtools", 'index', 'ref.fa', '-o', 'tool.fmi'
        $null = Invoke-AsNewUser "$emptyHome/.dotnet/tools/seqtools", 'search', '-i', 'tool.fmi', '-e', '2', 'reads.fq.gz', '-o', 'tool.sam'
        (Get-Body tool.sam) -notmatch '^\S+\t4\t' | Should -Be ((Get-Body expected.sam) -notmatch '^\S+\t4\t')
    }
}

Describe 'The library' -Skip:$IsWindows {
    It 'builds and runs the example of the manual' {
        Copy-Item $RepositoryRoot/examples/library $work -Recurse
        $cache = $env:NUGET_PACKAGES ?? (dotnet nuget locals global-packages --list).Split(': ', 2)[1]
        $null = Invoke-AsNewUser 'dotnet', 'build', 'library', '--source', $packages, '--source', $cache, '--output', 'built', '--disable-build-servers', '-p:NuGetAudit=false'
        Invoke-AsNewUser 'dotnet', 'built/FindReads.dll', 'ref.fa', 'reads.fq.gz' |
            Should -Be ($hits | ForEach-Object { "$($_.QueryId) $($_.ReferenceId) $($_.Start) $($_.Strand) $($_.Cigar)" })
        (Get-Content $RepositoryRoot/docs/library.md -Raw).Contains((Get-Content $work/library/Program.cs -Raw)) | Should -BeTrue
    }

    It 'has XML docs' {
        Get-PackageEntry SeqTools.Core | Should -Contain lib/net10.0/SeqTools.Core.xml
    }
}
