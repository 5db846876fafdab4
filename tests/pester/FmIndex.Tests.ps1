BeforeAll { . $PSScriptRoot/Support.ps1 }

Describe 'New-FmIndex' {
    It 'names plain strings, piped or given' {
        $index = 'GATTACA', '', 'ttac' | New-FmIndex
        "$($index.Alphabet) $($index.Length) $($index.References.Id)" | Should -Be 'Dna 11 seq1 seq2 seq3'
        $index.Count('TTAC') | Should -Be 2
        $index -eq (New-FmIndex 'GATTACA', '', 'TTAC' -Sampling 32 -Unidirectional -Threads 1) | Should -BeTrue
        $index -eq (New-FmIndex 'GATTACA', '', 'TTAA') | Should -BeFalse
    }

    It 'guesses RNA and protein, and takes Text only on request' {
        (New-FmIndex 'ACGU').Count('cgt') | Should -Be 1
        (New-FmIndex 'MKWVTF').Alphabet | Should -Be Protein
        { New-FmIndex 'To be' } | Should -Throw -ErrorId 'InvalidLetter,*'
        (New-FmIndex 'To be, or not to be' -Alphabet Text).Count('to') | Should -Be 1
        { New-FmIndex 'MKWVTF' -Alphabet Dna } | Should -Throw "*'F'*Dna*"
    }

    It 'shows the right command for a file or its name' {
        { New-FmIndex ref.fa } | Should -Throw '*Import-Sequence*ref.fa*'
        { Get-Item $ExampleData/ref.fa | New-FmIndex } | Should -Throw '*Import-Sequence*ref.fa*'
    }

    It 'refuses no text, and two references of one name' {
        { Import-FastaSequence (New-TestFile empty.fa '') | New-FmIndex } | Should -Throw -ErrorId 'NoText,*'
        { '', '' | New-FmIndex } | Should -Throw -ErrorId 'NoText,*'
        { Import-FastaSequence (New-TestFile twice.fa ">a x`nAC`n>a y`nGT`n") | New-FmIndex } | Should -Throw "*'a'*"
    }

    It 'gives cursors to scripts' {
        $cursor = (New-FmIndex 'ATCGATCGAAGGCTAGCTAGCTAAGGGA').GetCursor()
        $cursor.ExtendRight('GG'), $cursor.ExtendLeft([char]'A'), $cursor.ExtendLeft('a'), $cursor.ExtendRight('CC') | Should -Be $true, $true, $true, $false
        "$($cursor.Query) $($cursor.Count) $($cursor.Locate().Start | Sort-Object)" | Should -Be 'AAGG 2 8 22'
        $cursor, $cursor.Locate() | ForEach-Object { $_ | Out-String } | Join-String | Should -Match '(?s)Count +Length +Query.*AAGG.*ReferenceId +Start +End'
    }
}

Describe 'Export-FmIndex and Import-FmIndex' {
    BeforeAll {
        $index = Import-FastaSequence $ExampleData/ref.fa | New-FmIndex
        $file = "$TestDrive/ref[1].fmi"
        $index | Export-FmIndex $file
    }

    It 'gives back an equal index, which is of no use once disposed' {
        $loaded = Get-Item -LiteralPath $file | Import-FmIndex
        $loaded -eq $index | Should -BeTrue
        $loaded.Dispose()
        { $loaded.Count('A') } | Should -Throw '*disposed*'
        { $loaded | Export-FmIndex $TestDrive/late.fmi } | Should -Throw -ErrorId 'ObjectDisposed,*'
        Get-ChildItem $TestDrive -Force | Where-Object Name -Match 'late|tmp' | Should -BeNullOrEmpty
    }

    It 'keeps an imported index whole when its file is replaced' -Skip:$IsWindows {
        $index | Export-FmIndex $TestDrive/twice.fmi
        $loaded = Import-FmIndex $TestDrive/twice.fmi
        New-FmIndex ACGT | Export-FmIndex $TestDrive/twice.fmi
        $loaded -eq $index | Should -BeTrue
        $loaded.Dispose()
    }

    It 'writes nothing under -WhatIf, -NoClobber, or for no index or several' {
        $index | Export-FmIndex $TestDrive/none.fmi -WhatIf
        { $index, $index | Export-FmIndex $TestDrive/none.fmi } | Should -Throw -ErrorId 'SeveralIndexes,*'
        { @() | Export-FmIndex $TestDrive/none.fmi } | Should -Throw -ErrorId 'NoIndex,*'
        { $index | Export-FmIndex $TestDrive/none.fmi.gz } | Should -Throw -ErrorId 'CompressedIndex,*'
        { Export-FmIndex $file $index -NoClobber } | Should -Throw -ErrorId 'NoClobber,*'
        Test-Path $TestDrive/none.* | Should -BeFalse
    }

    It 'refuses a file of sequences' {
        { Import-FmIndex $ExampleData/ref.fa } | Should -Throw '*ref.fa*not a SeqTools FM index*'
    }

    It 'reads the standard input' {
        $program, $arguments = Get-PwshCommand
        $script = "Import-Module '$ModulePath'; (Import-FmIndex -).Length"
        & $program @arguments -Command "Import-Module '$ModulePath'; New-FmIndex GATTACA | Export-FmIndex -" | & $program @arguments -Command $script | Should -Be 7
    }
}
