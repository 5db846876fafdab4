BeforeAll { . $PSScriptRoot/Support.ps1 }

Describe 'K-mers' {
    It 'gives position, letters and hash, and skips N' {
        'ACGTNaGC' | Get-Kmer -Size 3 | ForEach-Object { "$($_.Start) $($_.Sequence) $($_.Hash)" } | Should -BeExactly '0 ACG 6', '1 CGT 27', '5 AGC 9'
        'TTGA' | Get-Kmer -Shape 1101 -Canonical | ForEach-Object { "$_ $($_.Strand)" } | Should -BeExactly 'T-AA Reverse'
    }

    It 'takes a seed for minimisers' {
        ('CCACGTCGACGGTT' | Get-Minimizer -Size 4 -Window 8 -Seed 0).Hash | Should -Be 27, 97, 26, 22, 5
        'GATTACAGG' | Get-Minimizer -Size 4 -Window 6 -Seed 0x8F3F73B5CF1C9ADE | ForEach-Object Hash |
            Should -Be ('GATTACAGG' | Get-Minimizer -Size 4 -Window 6).Hash
    }

    It 'counts as jellyfish does, from a file or the pipeline' {
        Assert-Peer jellyfish
        jellyfish count -m 7 -s 100k -C -o $TestDrive/counts.jf $ExampleData/reads.fq
        $expected = jellyfish dump -c $TestDrive/counts.jf | Sort-Object
        "$(Measure-Kmer $ExampleData/reads.fq.gz -Size 7 -Canonical)" | Should -BeExactly "$expected"
        Import-Sequence $ExampleData/reads.fq | Measure-Kmer -Size 7 -Canonical -Histogram | ForEach-Object { "$($_.Count) $($_.Kmers)" } |
            Should -Be (jellyfish histo $TestDrive/counts.jf)
    }

    It 'gives the most frequent first' {
        "$('TTTTGGCC', 'CC' | Measure-Kmer -Size 2 -Top 3)" | Should -BeExactly 'TT 3 CC 2 GC 1'
    }

    It 'refuses <Stage>' -ForEach @(
        @{ Stage = { 'ACGT' | Get-Kmer }; Message = 'Give either -Size or -Shape.' }
        @{ Stage = { 'ACGT' | Get-Kmer -Size 33 }; Message = '*1 to 32*' }
        @{ Stage = { 'ACGT' | Get-Minimizer -Size 4 -Window 3 }; Message = 'The window must*' }
        @{ Stage = { Measure-Kmer $ExampleData/proteins.fa -Size 3 }; Message = '*needs DNA or RNA*' }
        @{ Stage = { Measure-Kmer -Size 3 }; Message = 'Either name*' }
    ) {
        $Stage | Should -Throw $Message
    }
}
