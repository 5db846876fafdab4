BeforeAll { . $PSScriptRoot/Support.ps1 }

Describe 'A sequence in a script' {
    It 'slices, complements and compares by content' {
        $sequence = [SeqTools.Sequences.Sequence]'GATTaca'
        "$($sequence.Slice(1, 4))" | Should -BeExactly 'ATTa'
        "$($sequence.ReverseComplement())" | Should -BeExactly 'tgtAATC'
        $sequence -eq 'GAUUACA' | Should -BeTrue
    }

    It 'is shortened in a table' {
        [SeqTools.Sequences.Sequence]('ACGT' * 100) | Out-String -Width 200 | Should -Match 'Dna\s+400 [ACGT]{58}…'
    }
}
