# How the module gets into a shell, and lives there beside others.
BeforeAll {
    . $PSScriptRoot/Support.ps1
    Copy-Item $ExampleData/* $TestDrive
    $bin = Join-Path $RepositoryRoot module bin
    $libraries = (Get-ChildItem $bin/private/*.dll).BaseName -ne 'SeqTools.Libraries'

    # An assembly with a library's name and none of its types: any use of it in place of ours fails.
    function New-Impostor([string] $Name, [version] $Version) {
        $path = Join-Path (New-Item $TestDrive/$Version -ItemType Directory -Force) "$Name.dll"
        $identity = [Reflection.AssemblyName]::GetAssemblyName("$bin/private/$Name.dll")
        $identity.Version = $Version
        $builder = [Reflection.Emit.PersistedAssemblyBuilder]::new($identity, [object].Assembly)
        $null = $builder.DefineDynamicModule($Name).DefineType("Impostor.$Name", 'Public').CreateType()
        $builder.Save($path)
        $path
    }

    $useEveryLibrary = "
        `$ErrorActionPreference = 'Stop'; Set-Location -LiteralPath '$TestDrive'; Import-Module '$ModulePath'
        foreach (`$suffix in 'bgz', 'bz2', 'zst') {
            Import-Sequence reads.fq | Export-Sequence copy.fq.`$suffix
            (Import-Sequence copy.fq.`$suffix).Count
        }
        Import-Sequence reads.fq | Export-SequenceReport report.html
        [IO.File]::ReadAllText('$TestDrive/report.html').Contains('svg')
        @(([Runtime.Loader.AssemblyLoadContext]::All | Where-Object Name -eq SeqTools).Assemblies).Count"
    $reads = (Import-Sequence $TestDrive/reads.fq).Count
    $expected = "$reads", "$reads", "$reads", 'True', "$($libraries.Count + 1)"
}

Describe 'Third-party libraries' {
    It 'are ours, although version <_> of each was loaded first' -ForEach '0.0.1.0', '99.0.0.0' {
        $paths = foreach ($name in $libraries) { New-Impostor $name $_ }
        Invoke-FreshPwsh -Bare "Add-Type -LiteralPath '$($paths -join "','")'; $useEveryLibrary" | Should -Be $expected
    }

    It 'are hidden from scripts, and from a module that brings its own later' {
        $paths = foreach ($name in $libraries) { New-Impostor $name 0.0.2.0 }
        Invoke-FreshPwsh -Bare "$useEveryLibrary
            `$null -eq ('ZstdSharp.Compressor' -as [type])
            (Add-Type -LiteralPath '$($paths -join "','")' -PassThru).Namespace -like 'Impostor*' | Measure-Object | ForEach-Object Count" |
            Should -Be ($expected + 'True', "$($libraries.Count)")
    }

    It 'are not named by <_>, which shares its context with other modules' -ForEach 'SeqTools.Core', 'SeqTools.Tooling', 'SeqCmdlets' {
        [Reflection.Assembly]::Load($_).GetReferencedAssemblies().Name | Where-Object { $_ -in $libraries } | Should -BeNullOrEmpty
    }
}

Describe 'Importing' {
    BeforeAll {
        function Copy-Module([string] $Name) {
            Copy-Item $RepositoryRoot/module $TestDrive/$Name -Recurse
            Join-Path $TestDrive $Name
        }
    }

    It 'exports the cmdlets of the manifest, again after Remove-Module, and lets scripts name our types' {
        Invoke-FreshPwsh "Remove-Module SeqTools; Import-Module '$ModulePath' -Force
            [SeqTools.Sequences.Sequence]'GATTACA' | ConvertTo-ReverseComplement | ForEach-Object Sequence | ForEach-Object ToString
            (Get-Command -Module SeqTools).Count" | Should -Be 'TGTAATC', "$((Import-PowerShellDataFile $ModulePath).CmdletsToExport.Count)"
    }

    It 'takes the precompiled code of this platform, and the IL where that cannot be loaded' {
        $precompiled = Get-ChildItem $bin -Directory -Filter *-*
        if (-not $precompiled) { Skip-Missing 'The precompiled code' }
        [SeqTools.Indexing.FmIndex].Assembly.Location | Should -Be (Join-Path $precompiled SeqTools.Core.dll)

        $copy = Copy-Module damaged
        Get-ChildItem $copy/bin/*-*/*.dll | ForEach-Object { Set-Content $_ 'not an assembly' }
        Invoke-FreshPwsh -Bare "Import-Module '$copy/SeqTools.psd1'; ('ACGTACGT' | New-FmIndex).Count('ACG'); [SeqTools.Indexing.FmIndex].Assembly.Location" |
            Should -Be '2', (Join-Path $copy bin SeqTools.Core.dll)
    }

    It 'gives a PowerShell that is too old one message, before any assembly is loaded' {
        # The check is the manifest's, so asking for a newer version shows what an older shell sees.
        $manifest = Join-Path (Copy-Module future) SeqTools.psd1
        (Get-Content $manifest) -replace "(PowerShellVersion\s*=\s*)'7\.6'", "`$1'99.0'" | Set-Content $manifest
        $errors, $loaded, $message = Invoke-FreshPwsh -Bare "Import-Module '$manifest' -ErrorAction SilentlyContinue
            `$Error.Count; ([AppDomain]::CurrentDomain.GetAssemblies().FullName -like 'Seq*').Count; `$Error[0].Exception.Message"
        $errors, $loaded | Should -Be '1', '0'
        $message | Should -BeLike "*requires a minimum PowerShell version of '99.0'*"
    }
}

Describe 'ForEach-Object -Parallel' {
    It 'shares one <Kind> index among runspaces that import the module at once' -ForEach @(@{ Kind = 'built' }, @{ Kind = 'mapped' }) {
        $index = Import-Sequence $TestDrive/ref.fa | New-FmIndex
        if ($Kind -eq 'mapped') {
            $index | Export-FmIndex $TestDrive/ref.fmi
            $index = Import-FmIndex $TestDrive/ref.fmi
        }
        try {
            $queries = Import-Sequence $TestDrive/reads.fq
            $search = { param($Queries, $Index, $Errors) -join ($Queries | Find-Pattern -Index $Index -Errors $Errors | ForEach-Object { "$($_.QueryId) $($_.Start) $($_.Cigar);" }) }
            $alone = 0..3 | ForEach-Object { & $search $queries $index $_ }
            $together = 0..7 | ForEach-Object -ThrottleLimit 8 -Parallel {
                Import-Module $using:ModulePath
                $hits = $using:queries | Find-Pattern -Index $using:index -Errors ($_ % 4)
                @{ Errors = $_ % 4; Hits = -join ($hits | ForEach-Object { "$($_.QueryId) $($_.Start) $($_.Cigar);" }) }
            }
            $together.Count | Should -Be 8
            $alone[2] | Should -Not -BeNullOrEmpty
            foreach ($run in $together) { $run.Hits | Should -BeExactly $alone[$run.Errors] }
        }
        finally { $index.Dispose() }
    }
}
