BeforeAll {
    . $PSScriptRoot/Support.ps1
    $read = [SeqTools.Sequences.SequenceRecord]::new('r', 'GAtTNCA', 'a read', '!5I#I5~')
    filter Show-Record { "$($_.Id)|$($_.Description)|$($_.Sequence)|$($_.Quality)" }
}

Describe 'Views' {
    It 'keeps id and qualities in step: <Stage>' -ForEach @(
        @{ Stage = { $read | ConvertTo-ReverseComplement }; Expected = 'r|a read|TGNAaTC|~5I#I5!' }
        @{ Stage = { $read | ConvertTo-ReverseComplement -ReverseOnly }; Expected = 'r|a read|ACNTtAG|~5I#I5!' }
        @{ Stage = { $read | ConvertTo-ReverseComplement -ComplementOnly }; Expected = 'r|a read|CTaANGT|!5I#I5~' }
        @{ Stage = { ConvertTo-ReverseComplement RYKM }; Expected = 'seq1||KMRY|' }
        @{ Stage = { $read | Convert-Sequence -Alphabet Rna5 }; Expected = 'r|a read|GAuUNCA|!5I#I5~' }
        @{ Stage = { $read | Convert-Sequence -Alphabet dna4 -Lossy }; Expected = 'r|a read|GAtTACA|!5I#I5~' }
        @{ Stage = { $read | Convert-Sequence -Alphabet Phred42 -Lossy }; Expected = 'r|a read|GAtTNCA|!5I#I5J' }
        @{ Stage = { 'MELt' | Convert-Sequence -Alphabet Aa10Murphy -Lossy }; Expected = 'seq1||IBIs|' }
        @{ Stage = { $read | ConvertTo-Protein }; Expected = 'r|a read|DX|' }
        @{ Stage = { $read | ConvertTo-Protein -Frame 2, -2 }; Expected = 'r_frame=2|a read|IX|', 'r_frame=-2|a read|XI|' }
        @{ Stage = { 'TGA' | ConvertTo-Protein -GeneticCode 2 }; Expected = 'seq1||W|' }
        @{ Stage = { $read | Select-Subsequence -Start 1 -End 3 }; Expected = 'r|a read|At|5I' }
        @{ Stage = { $read | Select-Subsequence -First 2 }; Expected = 'r|a read|GA|!5' }
        @{ Stage = { $read | Select-Subsequence -Last 2 }; Expected = 'r|a read|CA|5~' }
        @{ Stage = { $read | Select-Subsequence -Last 9 -Clamp }; Expected = 'r|a read|GAtTNCA|!5I#I5~' }
        @{ Stage = { $read | Select-Subsequence -Start 9 -Clamp }; Expected = 'r|a read||' }
        @{ Stage = { $read | Select-Subsequence -First 6 -MinimumQuality 21 }; Expected = 'r|a read|tTN|I#I' }
        @{ Stage = { $read | Split-Sequence -Size 5 -Step 4 }; Expected = 'r:1-5|a read|GAtTN|!5I#I', 'r:5-7|a read|NCA|I5~' }
        @{ Stage = { $read | Split-Sequence -Delimiter n -KeepId }; Expected = 'r|a read 1-4|GAtT|!5I#', 'r|a read 6-7|CA|5~' }
        @{ Stage = { $read + $read }; Expected = 'r|a read|GAtTNCAGAtTNCA|!5I#I5~!5I#I5~' }
    ) {
        & $Stage | Show-Record | Should -BeExactly $Expected
    }

    It 'refuses <Stage>' -ForEach @(
        @{ Stage = { $read | Convert-Sequence -Alphabet Dna4 }; Message = "'r' has 'N' at letter 5*Dna4*-Lossy*" }
        @{ Stage = { $read | Select-Subsequence -End 8 }; Message = "-End 8 is out of range: 'r' has 7 letters*" }
        @{ Stage = { $read | Select-Subsequence -Start 8 }; Message = '-Start 8 is out of range*' }
        @{ Stage = { $read | Select-Subsequence -Last 8 }; Message = '-Last 8 is out of range*' }
        @{ Stage = { $read | Select-Subsequence -Start 3 -End 2 }; Message = '*lies after*' }
        @{ Stage = { $read | Select-Subsequence -First 1 -Last 1 }; Message = 'Give one range*' }
        @{ Stage = { 'ACGT' | Select-Subsequence -MinimumQuality 20 }; Message = '*has no qualities*' }
        @{ Stage = { $read | ConvertTo-Protein -Frame 0 }; Message = 'There is no frame 0*' }
        @{ Stage = { $read | ConvertTo-Protein -GeneticCode 7 }; Message = 'There is no genetic code 7*' }
        @{ Stage = { Import-Sequence $ExampleData/proteins.fa | ConvertTo-ReverseComplement }; Message = '*needs DNA or RNA*' }
        @{ Stage = { Split-Sequence ref.fa -Size 2 }; Message = "*Import-Sequence 'ref.fa'*" }
    ) {
        $Stage | Should -Throw $Message
    }

    It 'gives the same through lists as one record at a time' {
        $direct = Import-Sequence $ExampleData/ref.fa | Split-Sequence -Size 5 | ConvertTo-ReverseComplement | Select-Subsequence -First 1
        $single = Import-Sequence $ExampleData/ref.fa | Split-Sequence -Size 5 | Write-Output | ConvertTo-ReverseComplement | Select-Subsequence -First 1
        $direct.Count | Should -BeGreaterThan 1000
        "$($direct | Show-Record)" | Should -BeExactly "$($single | Show-Record)"
    }

    It 'emits what comes before a bad record' {
        $seen = [Collections.Generic.List[string]]::new()
        { Select-Subsequence ACGT, A -First 2 | ForEach-Object { $seen.Add($_.Sequence) } } | Should -Throw -ErrorId 'OutOfRange,*'
        $seen | Should -Be AC
    }

    It 'concatenates sequences with +' {
        "$($read.Sequence.First(2) + $read.Sequence.Last(2) + 'tt')" | Should -BeExactly 'GACAtt'
    }

    It 'carries a record through CSV and JSON and back' {
        $rows = ($read | ConvertTo-Csv | ConvertFrom-Csv), ($read | ConvertTo-Json -WarningAction Stop | ConvertFrom-Json)
        $rows | Select-Subsequence -Start 0 | Show-Record | Should -BeExactly (@($read | Show-Record) * 2)
    }
}

Describe 'Join-SequencePair' {
    It 'stops at the shorter, with one warning' {
        'A', 'C', 'G', 'T' | Join-SequencePair -Query TT, GG -WarningVariable warned 3> $null |
            ForEach-Object { "$($_.Reference.Sequence) $($_.Query.Sequence)" } | Should -Be 'A TT', 'C GG'
        $warned | Should -HaveCount 1
        'A' | Join-SequencePair $read, $read -WarningVariable warned 3> $null | Should -HaveCount 1
        "$warned" | Should -BeLike 'The pipeline ended after 1 *'
    }

    It 'zips with a file' {
        $pairs = Import-Sequence $ExampleData/r1.fq | Join-SequencePair $ExampleData/r2.fq -WarningAction Stop
        $pairs.Query | Show-Record | Should -Be (Import-Sequence $ExampleData/r2.fq | Show-Record)
    }

    It 'gives each pair of one list once' {
        'A', 'C', 'G' | Join-SequencePair -AllPairs | ForEach-Object ToString | Should -Be 'seq1, seq2', 'seq1, seq3', 'seq2, seq3'
    }
}
