BeforeAll {
    . $PSScriptRoot/Support.ps1
    $A = 'GATTACAGGCTTAACCGTAC'
    $B = 'TTGCCATGAGTCCAGATCGA'
    $example = Import-FastaSequence $ExampleData/ref.fa | New-FmIndex
    $reads = Import-FastqSequence $ExampleData/reads.fq

    function Get-SamField($Hits) {
        $Hits | Export-Sam $TestDrive/hits.sam
        (Get-Content $TestDrive/hits.sam) -notlike '@*' -split "`t"
    }

    function Get-ErrorId([scriptblock] $Script) {
        try { & $Script | Out-Null } catch { $_.FullyQualifiedErrorId.Split(',')[0] }
    }
}

Describe 'Find-Pattern' {
    It 'finds every exact occurrence in a text and in a collection' {
        (Find-Pattern AAGG -Index (New-FmIndex ATCGATCGAAGGCTAGCTAGCTAAGGGA)).Start | Should -Be 8, 22
        $index = 'ATCTGACGAAGGCTAGCTAGCTAAGGGA', 'TAGCTGAAGCCATTGGCATCTGATCGGACT', 'ACTGAGCTCGTC', 'TGCATGCACCCATCGACTGACTG', 'GTACGTACGTTACG' | New-FmIndex
        'CTGA' | Find-Pattern -Index $index | ForEach-Object { "$($_.ReferenceIndex),$($_.Start)" } | Should -Be '0,2', '1,3', '1,19', '2,1', '3,16'
    }

    It 'has no hit across the join of two references' {
        Find-Pattern CCGTACTTGCCA -Index ($A, $B | New-FmIndex) -Errors 1 | Should -BeNullOrEmpty
    }

    It 'reports one site once' {
        (Find-Pattern TACAGTCTTAAC -Index (New-FmIndex $A) -Errors 1).Start | Should -Be 3
    }

    It 'counts each N of the reference as an error, and keeps it' {
        $hit = Find-Pattern $A -Index (New-FmIndex GATTACAGNNTTAACCGTAC) -Errors 2
        $hit.Match | Should -BeExactly GATTACAGNNTTAACCGTAC
        (Get-SamField $hit)[3, 5, 11, 12] | Should -Be 1, 20M, NM:i:2, MD:Z:8N0N10
    }

    It 'writes a reverse hit with its letters complemented and its qualities reversed' {
        $hit = Import-FastqSequence (New-TestFile r.fq "@r`nGTTAAGCCTGTA`n+`nABCDEFGHIJKL`n") | Find-Pattern -Index (New-FmIndex $A)
        (Get-SamField $hit)[1, 3, 9, 10] | Should -Be 16, 4, TACAGGCTTAAC, LKJIHGFEDCBA
    }

    It 'matches a degenerate letter at no cost, which SAM still counts' {
        $hit = Find-Pattern GATTRCAGGCTN -Index (New-FmIndex $A) -Degenerate
        $hit.Errors, $hit.Match | Should -Be 0, GATTACAGGCTT
        (Get-SamField $hit)[11, 12] | Should -Be NM:i:2, MD:Z:4A6T0
    }

    It 'counts an exact end on the pattern as given, on either strand' {
        $index = New-FmIndex $A
        (Find-Pattern CTACGGTTAAGC -Index $index -Substitutions 1 -ExactEnd 3).Strand | Should -Be Reverse
        Find-Pattern CTACGGTTAAGC -Index $index -Substitutions 1 -ExactStart 3 | Should -BeNullOrEmpty
    }

    It 'ignores case, and matches U with T' {
        (Find-Pattern gauuacagg -Index (New-FmIndex $A.ToLower())).Match | Should -BeExactly GATTACAGG
    }

    It 'warns once of queries no longer than their errors, which stay unmapped' {
        $hits = 'AC', '', 'G' | Find-Pattern -Index $example -Errors 2 -IncludeUnmapped -WarningVariable warnings -WarningAction SilentlyContinue
        $hits.IsMapped | Should -Be $false, $false, $false
        $hits[0].Start | Should -BeNullOrEmpty
        $warnings | Should -HaveCount 1
        "$warnings" | Should -BeLike '3 queries*'
    }

    It 'caps hits, best first, and says so' {
        $all = Find-Pattern GATTACA -Index $example -Errors 1
        $capped = Find-Pattern GATTACA -Index $example -Errors 1 -MaxHits 2
        $capped.Start | Should -Be $all[0, 1].Start
        $capped[0].IsCapped, $all[0].IsCapped | Should -Be $true, $false
    }

    It 'refuses <Id>' -ForEach @(
        @{ Id = 'ConflictingOptions'; Script = { Find-Pattern ACGT -Index $example -Errors 1 -ErrorRate 0.1 } }
        @{ Id = 'ConflictingOptions'; Script = { Find-Pattern ACGT -Index $example -Strata 1 -Hits SingleBest } }
        @{ Id = 'InvalidOption'; Script = { Find-Pattern ACGT -Index $example -ErrorRate 5 } }
        @{ Id = 'InvalidLetter'; Script = { Find-Pattern reads.fq -Index $example } }
        @{ Id = 'FileIsNotSequence'; Script = { Get-Item $ExampleData/reads.fq | Find-Pattern -Index $example } }
        @{ Id = 'NotNucleotides'; Script = { Find-Pattern MKV -Index (New-FmIndex MKVLE) -Strand Reverse } }
        @{ Id = 'TooManyErrors'; Script = { Find-Pattern ('A' * 3000) -Index $example -ErrorRate 0.1 } }
        @{ Id = 'QueryTooLong'; Script = { Find-Pattern ('A' * 1000001) -Index $example } }
        @{ Id = 'ObjectDisposed'; Script = { $index = New-FmIndex $A; $index.Dispose(); Find-Pattern ACGT -Index $index } }
        @{ Id = 'ObjectDisposed'; Script = { $index = New-FmIndex $A; @('GATT') * 50000 | Find-Pattern -Index $index | ForEach-Object { $index.Dispose() } } }
    ) {
        Get-ErrorId $Script | Should -Be $Id
    }

    It 'stops soon when the pipeline is stopped, and leaves no thread' {
        Invoke-FreshPwsh @'
            $shell = [powershell]::Create().AddScript({
                param($Module)
                Import-Module $Module
                $index = New-FmIndex ('ACGTTGCA' * 200000)
                @('ACGTTGCA' * 100) * 1000 | Find-Pattern -Index $index -Errors 200 -ExactEnd 1 -Threads 2
            }).AddArgument((Join-Path (Get-Module SeqTools).ModuleBase SeqTools.psd1))
            $run = $shell.BeginInvoke()
            Start-Sleep -Seconds 1.5
            $shell.Stop()
            "$($shell.InvocationStateInfo.State)"
            if ($IsLinux) { @(Get-Content /proc/self/task/*/comm) -like 'SeqTools*' }
'@ | Should -Be Stopped
    }
}

Describe 'The main job' {
    It 'writes SAM that calmd leaves as it is, the same at any thread count' {
        Assert-Peer samtools
        Copy-Item $ExampleData/ref.fa $TestDrive
        1, 3 | ForEach-Object { $reads * 30 | Find-Pattern -Index $example -Errors 4 -Hits SingleBest -IncludeUnmapped -Threads $_ | Export-Sam $TestDrive/$_.sam }
        (Get-FileHash $TestDrive/1.sam).Hash | Should -Be (Get-FileHash $TestDrive/3.sam).Hash
        samtools view -c -F 4 $TestDrive/1.sam | ForEach-Object { [int] $_ } | Should -BeGreaterThan 2500
        samtools calmd $TestDrive/1.sam $TestDrive/ref.fa 2>&1 | Where-Object { $_ -is [Management.Automation.ErrorRecord] } | Should -BeNullOrEmpty
    }

    It 'passes lists only where nothing can watch: <Name>' -ForEach @(
        @{ Name = 'OutVariable'; Script = { Import-FastqSequence $ExampleData/reads.fq -OutVariable seen | Measure-Pattern -Index $example | Out-Null; $seen.Count } }
        @{ Name = 'a function'; Script = { function Read { [CmdletBinding()] param() Import-FastqSequence $ExampleData/reads.fq } Read -OutVariable seen | Measure-Pattern -Index $example | Out-Null; $seen.Count } }
        @{ Name = 'another command'; Script = { (Import-FastqSequence $ExampleData/reads.fq | Measure-Object).Count } }
    ) {
        & $Script | Should -Be 100
    }

    It 'binds a batch once between two of our cmdlets' {
        Trace-Command ParameterBinding { Import-FastqSequence $ExampleData/reads.fq | Measure-Pattern -Index $example | Out-Null } -FilePath $TestDrive/trace.txt
        @(Select-String 'BIND PIPELINE object to parameters: \[Measure-Pattern\]' $TestDrive/trace.txt).Count | Should -BeIn 1, 2
    }
}

Describe 'Measure-Pattern' {
    It 'counts the hits that Find-Pattern makes, by errors' {
        $count = Measure-Pattern GATTACAG -Index $example -Errors 2
        $hits = Find-Pattern GATTACAG -Index $example -Errors 2
        $count.Counts | Should -Be (0..2 | ForEach-Object { @($hits | Where-Object Errors -EQ $_).Count })
        $count.Total | Should -Be $hits.Count
        ($count | ConvertTo-Csv | ConvertFrom-Csv).Counts | Should -Be "$($count.Counts -join ' ')"
    }
}
