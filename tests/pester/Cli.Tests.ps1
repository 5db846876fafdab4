BeforeAll {
    . $PSScriptRoot/Support.ps1
    . $PSScriptRoot/Tools/Support.ps1
    Copy-Item $ExampleData/* $TestDrive
    Import-Sequence $TestDrive/ref.fa | New-FmIndex | Export-FmIndex $TestDrive/ref.fmi
}

Describe 'seqtools' {
    It 'indexes and searches as the cmdlets do, from and to pipes' {
        Assert-Peer samtools
        $index = Import-FmIndex $TestDrive/ref.fmi
        try { Import-Sequence $TestDrive/reads.fq | Find-Pattern -Index $index -Errors 2 -Hits AllBest | Export-Sam $TestDrive/expected.sam }
        finally { $index.Dispose() }

        $run = Invoke-Sh 'seqtools index ref.fa -o cli.fmi; cat reads.fq.gz | seqtools search -i cli.fmi -e2 --hits all-best - | samtools view'
        $run.Errors | Should -BeNullOrEmpty
        $run.Output -split '\n' | Should -Be ((Get-Content $TestDrive/expected.sam) -notlike '@*')
    }

    It 'ends with <Code> and one line for: <Line>' -ForEach @(
        @{ Line = 'search -i ref.fmi reads.fq --eror 1'; Code = 2; Message = 'Unknown option --eror. Did you mean --errors[?]' }
        @{ Line = 'search -i ref.fa reads.fq -o hits.sam'; Code = 1; Message = '*ref.fa*' }
        @{ Line = 'run fails.ps1'; Code = 1; Message = 'first second' }
    ) {
        $null = New-TestFile fails.ps1 'Write-Error "first`nsecond"; "went on"'
        $run = Invoke-Sh "seqtools $Line"
        $run.ExitCode, $run.Output, $run.Errors.Split("`n").Count | Should -Be $Code, '', 1
        $run.Errors | Should -BeLike "seqtools: $Message"
    }

    It 'ends quietly when the reader of <Writer> has gone' -ForEach @(
        @{ Writer = 'text'; Code = 'while ($true) { "line" }' }
        @{ Writer = 'an export'; Code = '& { while ($true) { "ACGT" } } | Export-FastaSequence -' }
    ) {
        $null = New-TestFile endless.ps1 $Code
        (Invoke-Sh '{ seqtools run endless.ps1 || echo $? >&2; } | head -n 1').Errors | Should -Be '141'
    }

    It 'runs the scripts of SEQTOOLS_PATH, with the streams and the exit code of a Unix tool' {
        $null = New-Item $TestDrive/mine -ItemType Directory
        $null = New-TestFile mine/hello.ps1 @'
using module SeqTools
param([SeqTools.ByteSize()] [long] $Size)
Write-Verbose 'more'
Write-Warning 'careful'
$Size
sh -c 'echo native; echo aside >&2'
[pscustomobject]@{ Long = 'x' * 200 }
exit 7
'@
        $run = Invoke-Sh 'SEQTOOLS_PATH=mine seqtools -v hello --size 1k'
        $run.Errors -split '\n' -notlike '*Loading module*' | Should -Be 'seqtools: more', 'seqtools: warning: careful', 'aside'
        $run.Output -split '\s+' | Should -Be '1024', 'native', 'Long', '----', ('x' * 200)
        $run.ExitCode | Should -Be 7
    }

    It 'leaves no half file when it is told to terminate' {
        $null = New-Item $TestDrive/empty -ItemType Directory
        $null = New-TestFile slow.ps1 '& { "ACGT"; $null = New-Item started; Start-Sleep 60 } | Export-FastaSequence empty/out.fa'
        (Invoke-Sh 'seqtools run slow.ps1 & while [ ! -e started ] && kill -0 $!; do sleep 0.05; done; kill $!; wait $!').ExitCode | Should -Be 143
        Get-ChildItem $TestDrive/empty -Force | Should -BeNullOrEmpty
    }

    It 'finds a newer version in a folder repository' {
        # The home is a scratch one, whose only repository is the folder.
        $null = New-Item $TestDrive/home, $TestDrive/repository, $TestDrive/new -ItemType Directory
        (Get-Content $ShowArguments -Raw).Replace('.VERSION 1.2.0', '.VERSION 1.10.0') -replace '(?s)(<#\s+\.SYNOPSIS).*', "`$1`nShows.`n`n.DESCRIPTION`nShows.`n#>`nparam()" |
            Set-Content $TestDrive/new/Show-Arguments.ps1
        $null = New-TestFile publish.ps1 @'
if (-not [Environment]::GetFolderPath('LocalApplicationData').StartsWith($PWD)) { throw 'The real repositories must stay as they are.' }
Get-PSResourceRepository | Unregister-PSResourceRepository
Register-PSResourceRepository Shelf (Resolve-Path repository) -Trusted
Publish-PSResource new/Show-Arguments.ps1 -Repository Shelf
Invoke-Tool new/Show-Arguments.ps1 -ArgumentList '--version-check=Shelf'
try { Invoke-Tool seqtools -ArgumentList '--version-check=Shelf' } catch { $_.Exception.ErrorId }
'@
        $run = Invoke-Sh "export HOME=`$PWD/home XDG_DATA_HOME=`$PWD/home; seqtools run publish.ps1; seqtools run '$ShowArguments' --version-check"
        $run.Output -split '\n' | Should -Be @(
            'Show-Arguments 1.10.0 is up to date; Shelf has 1.10.0.'
            'VersionCheckFailed'
            'Show-Arguments 1.10.0 is available from Shelf; this is 1.2.0.'
        ) -Because $run.Errors
    }
}
