BeforeAll {
    . $PSScriptRoot/Support.ps1
    $proteins = @(Import-FastaSequence $ExampleData/proteins.fa)
    function Get-Summary([Parameter(ValueFromPipeline)] [psobject] $Alignment) {
        process { "$($Alignment.QueryId) $($Alignment.Score) $($Alignment.ReferenceStart) $($Alignment.Cigar)" }
    }
}

Describe 'Compare-Sequence' {
    It 'aligns two strings' {
        $found = Compare-Sequence ACGTTTACG ACGACG
        $found | Get-Summary | Should -BeExactly 'seq2 1 0 3M3D3M'
        "$($found.AlignedReference) $($found.AlignedQuery) $($found.ReferenceEnd) $($found.QueryEnd)" | Should -BeExactly 'ACGTTTACG ACG---ACG 9 6'
        $found.Identity | Should -Be (6 / 9)
        Compare-Sequence GAT '' -EditDistance | Get-Summary | Should -BeExactly 'seq2 -3 0 3D'
    }

    It 'takes <Options>' -ForEach @(
        @{ Options = '-Mode SemiGlobal'; Expected = 'seq2 12 4 6M' }
        @{ Options = '-FreeEndGaps ReferenceStart, QueryEnd'; Expected = 'seq2 3 4 6M2D' }
        @{ Options = '-Match 1 -Mismatch -9 -GapOpen 2 -GapExtend -1'; Expected = 'seq2 -4 0 4D6M2D' }
        @{ Options = '-Matrix nuc.4.4 -Mode Local'; Expected = 'seq2 30 4 6M' }
        @{ Options = '-Alphabet Protein -Mode Local'; Expected = 'seq2 38 4 6M' }
        @{ Options = '-Mode Local -LowerDiagonal 5 -UpperDiagonal 5'; Expected = 'seq2 2 7 1M' }
        @{ Options = '-EditDistance -MaxErrors 6'; Expected = 'seq2 -6 0 4D6M2D' }
        @{ Options = '-EditDistance -MaxErrors 5'; Expected = $null }
        @{ Options = '-Mode Local -MinimumScore 13'; Expected = $null }
    ) {
        & ([scriptblock]::Create("Compare-Sequence TTTTGACCAGTT GACCAG $Options")) | Get-Summary | Should -BeExactly $Expected
    }

    It 'ranks records by score, as a table' {
        $ranked = $proteins | Compare-Sequence -Reference $proteins[1] -Mode Local -ScoreOnly | Sort-Object Score
        $ranked.QueryId | Should -Be 'gamma', 'alpha', 'beta'
        $ranked[0].Cigar | Should -BeNullOrEmpty
        $ranked | Out-String | Should -Match '(?s)ReferenceId\s+QueryId\s+Score.*beta\s+gamma\s+\d+'
    }

    It 'takes pairs of any kind' {
        $row = "ReferenceId,QueryId,Reference,Query`nr,q,ACGT,ACT" | ConvertFrom-Csv
        $found = $row, @{ Reference = 'AC'; Query = 'AC' }, ('GGA' | Join-SequencePair -Query GA) | Compare-Sequence -EditDistance
        $found.Cigar | Should -Be '2M1D1M', '2M', '1D2M'
        "$($found[0].ReferenceId) $($found[0].QueryId)" | Should -BeExactly 'r q'
        @() | Compare-Sequence ACGT | Should -BeNullOrEmpty
    }

    It 'keeps the order over many batches, at any number of threads' {
        $reads = @(Import-Sequence $ExampleData/reads.fq)
        $once = $reads | Compare-Sequence $reads[0] -Mode Overlap | Get-Summary
        foreach ($threads in 1, 3) {
            (Compare-Sequence $reads[0] ($reads * 100) -Mode Overlap -Threads $threads | Get-Summary) -join ',' | Should -BeExactly (($once * 100) -join ',')
        }
    }

    It 'reads a matrix from a file' {
        $null = New-TestFile 'own.txt' "  A C`nA 7 -1`nC -1 1`n"
        Push-Location $TestDrive
        try { (Compare-Sequence AAC aac -Matrix own.txt).Score | Should -Be 15 } finally { Pop-Location }
    }

    It 'refuses <Command>' -ForEach @(
        @{ Command = 'Compare-Sequence ACGTACGT ACG -LowerDiagonal -1 -UpperDiagonal 1'; Id = 'BandTooNarrow'; Message = '*end on diagonal 5*' }
        @{ Command = 'Compare-Sequence ref.fa ACGT'; Id = 'InvalidLetter'; Message = '*Import-Sequence*' }
        @{ Command = 'Compare-Sequence ACGT MEFL'; Id = 'InvalidLetter'; Message = "*'E' at letter 2*" }
        @{ Command = 'Compare-Sequence ACGT ACGT -Matrix BLOSUM63'; Id = 'MatrixNotFound'; Message = '*BLOSUM62*' }
        @{ Command = 'Compare-Sequence ACGT ACGT -MaxErrors 1'; Id = 'InvalidAlignmentOptions'; Message = '*EditDistance*' }
        @{ Command = 'Compare-Sequence AC, GT ACGT'; Id = 'NotOneReference'; Message = '*got 2*' }
        @{ Command = 'Compare-Sequence ACGT'; Id = 'QueryMissing'; Message = '*query*' }
        @{ Command = '"ACGT" | Compare-Sequence'; Id = 'NotPair'; Message = '*-Reference*' }
    ) {
        [scriptblock]::Create($Command) | Should -Throw -ErrorId "$Id,*" -ExpectedMessage $Message
    }

    It 'writes SAM that samtools agrees with, with soft clips' {
        Assert-Peer samtools
        $reference = New-TestFile r.fa ">r`nTTTTGATTACAGGCTTAACCGTAC`n"
        'CCCGATTACAGGATTAACCAA' | Compare-Sequence (Import-FastaSequence $reference) -Mode Local | Export-Sam $TestDrive/local.sam
        $ours = samtools view $TestDrive/local.sam
        $ours.Split("`t")[2, 3, 5] | Should -Be 'r', 5, '3S16M2S'
        (samtools calmd $TestDrive/local.sam $reference 2>&1) -notlike '@*' | Should -BeExactly $ours
    }

    It 'shows three plain lines when redirected, and aligns 100 kb in under 500 MB' {
        $lines = Invoke-FreshPwsh {
            Compare-Sequence ACGTTTACG ACGACG | Out-Host
            $letters = [string]::new([Random]::new(1).GetItems[char]([char[]]'ACGT', 100000))
            (Compare-Sequence $letters $letters.Remove(50000, 3000).Insert(90000, 'N' * 3000)).Score
            [Diagnostics.Process]::GetCurrentProcess().PeakWorkingSet64
        }
        $lines -join "`n" | Should -MatchExactly "seq1 1 ACGTTTACG 9`n       \|\|\|   \|\|\|`nseq2 1 ACG---ACG 6"
        $lines[-2] | Should -Be (97000 * 2 - 2 * 6005)
        [long]$lines[-1] | Should -BeLessThan 500MB
    }
}

Describe 'seqtools align' {
    It 'prints alignments, tables and SAM' {
        $references = New-TestFile a.fa ">a`nACGTTTACG`n>b`nACGACG`n"
        $queries = New-TestFile q.fa ">q`nACGACG`n>p`nACGAC`n"
        Invoke-Tool 'seqtools align' -ArgumentList $references, $queries | Out-String | Should -Match 'q 1 ACG---ACG 6'
        Invoke-Tool 'seqtools align' -ArgumentList $references, $queries, '--edit-distance', '--score-only' |
            Should -Be "ReferenceId`tQueryId`tScore", "a`tq`t-3", "a`tp`t-4", "b`tq`t0", "b`tp`t-1"
        (Invoke-Tool 'seqtools align' -ArgumentList $references, $queries, '--paired', '--table', '--free-end-gaps', 'reference-end', '--mismatch', '-20')[2] |
            Should -BeExactly "b`tp`t10`t1`t0`t5`t0`t5`t5M"
        Invoke-Tool 'seqtools align' -ArgumentList $references, $queries, '--paired', '-o', "$TestDrive/out.bam"
        (Import-Sam $TestDrive/out.bam).Cigar | Should -Be '3M3D3M', '5M1D'
    }
}
