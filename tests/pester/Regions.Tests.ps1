BeforeAll {
    . $PSScriptRoot/Support.ps1
    $genesFile = Join-Path $ExampleData genes.bed
    $genes = Import-Bed $genesFile | New-RegionIndex
    $out = Join-Path $TestDrive out.bed
}

Describe 'Import-Bed and Export-Bed' {
    It 'keep every column, also through gzip' {
        $text = "chr1`t10`t90`tmy gene`t1.50`t-`t20`t80`t255,0,0`t2`t10,20,`t0,60,`n"
        Import-Bed (New-TestFile twelve.bed $text) | Export-Bed "$out.gz"
        [IO.File]::ReadAllBytes("$out.gz")[0..1] | Should -Be 0x1f, 0x8b
        Import-Bed "$out.gz" | Export-Bed $out
        Get-Content $out -Raw | Should -BeExactly $text
    }

    It 'take regions back from CSV' {
        Import-Bed $genesFile | ConvertTo-Csv | ConvertFrom-Csv | Export-Bed $out
        Get-Content $out | Should -BeExactly (Get-Content $genesFile)
    }

    It 'leave the old file whole when a line is malformed' {
        Set-Content $out old
        $bad = New-TestFile bad.bed "chr1`t1`t2`nchr1`t9`t3`n"
        { Import-Bed $bad | Export-Bed $out } | Should -Throw '*bad.bed, line 2: the end, 3, lies before the start, 9.'
        Get-Content $out | Should -Be old
    }

    It 'refuse to drop columns unless told to' {
        $mixed = @(Import-Bed (New-TestFile three.bed "chr9`t1`t2`n"); Import-Bed $genesFile)
        { $mixed | Export-Bed $out } | Should -Throw -ErrorId 'UnequalColumns,*'
        $mixed | Export-Bed $out -ColumnCount 5
        (Get-Content $out)[0, 1] | Should -BeExactly "chr9`t1`t2`t.`t0", "chr1`t400`t1200`tgeneA`t0"
    }

    It 'write nothing under -WhatIf' {
        Import-Bed $genesFile | Export-Bed "$TestDrive/never.bed" -WhatIf
        "$TestDrive/never.bed" | Should -Not -Exist
    }
}

Describe 'Find-Region' {
    It 'reads <Place> as 1-based and finds "<Expected>"' -ForEach @(
        @{ Place = 'chr1:391-400'; Expected = '' }
        @{ Place = 'chr1:391-401'; Expected = 'geneA' }
        @{ Place = 'chr1:1,200-1,901'; Expected = 'geneA geneB' }
        @{ Place = 'chr1:1201-1900'; Expected = '' }
    ) {
        "$(Find-Region $Place -Index $genes | ForEach-Object Name)" | Should -BeExactly $Expected
    }

    It 'gives both neighbours of a tie, and the one on the wanted strand' {
        $place = @{ ReferenceId = 'chr1'; Start = 1500; End = 1600; Strand = '-' }
        $place | Find-Region -Index $genes -Nearest | ForEach-Object { "$($_.Name) $($_.Distance)" } | Should -Be 'geneA 301', 'geneB 301'
        ($place | Find-Region -Index $genes -Nearest -Strand Same).Name | Should -Be geneB
    }

    It 'lists a hit without a region on request, and warns of references that differ in name' {
        $result = Find-Region 1:500-600 -Index $genes -IncludeUnmatched -WarningVariable warning -WarningAction SilentlyContinue
        $result.Hit | Should -Be 1:500-600
        $result.Region | Should -BeNull
        "$warning" | Should -BeLike "*'1'*'chr1'*"
    }

    It 'shows the right command for a file' {
        { New-RegionIndex $genesFile } | Should -Throw '*Import-Bed*'
        { Find-Region chr1:1-2 -Index $genesFile } | Should -Throw '*Import-Bed*'
        { Find-Region chr1:500 -Index $genes } | Should -Throw '*as in chr1:500-500.'
        { Get-Item $genesFile | New-RegionIndex } | Should -Throw '*Import-Bed*'
    }

    It 'prints a table' {
        Find-Region chr1:1191-1210 -Index $genes | Out-String -Width 80 | Should -Match 'chr1\s+1190\s+1210\s+10\s+0 geneA'
    }
}

Describe 'Hits and SAM records as regions' {
    BeforeAll {
        $index = Import-Sequence $ExampleData/ref.fa | New-FmIndex
        $hits = Import-Sequence $ExampleData/reads.fq | Find-Pattern -Index $index -Errors 2
    }

    It 'lie in the genes that bedtools finds' {
        Assert-Peer bedtools
        $hits | Export-Bed $out
        $theirs = bedtools intersect -wo -a $out -b $genesFile | ForEach-Object { $_.Split("`t")[3, 9, 12] -join ' ' }
        $theirs.Count | Should -BeGreaterThan 20
        $hits | Find-Region -Index $genes | ForEach-Object { "$($_.QueryId) $($_.Name) $($_.Overlap)" } | Should -BeExactly $theirs
    }

    It 'are written as by bedtools bamtobed, with a warning for the unmapped' {
        Assert-Peer bedtools, samtools
        $sam = New-TestFile pairs.sam (@(
                '@SQ SN:chr1 LN:4000', 'a 99 chr1 391 60 2S5M3D5M = 900 600 * *', 'a 147 chr1 900 7 10M100N10M = 391 -600 * *'
                'b 4 * 0 0 * * 0 0 * *', 'c 256 chr1 1 0 4M1I4M * 0 0 * *', '') -join "`n" -replace ' ', "`t")
        samtools view -b -o $TestDrive/pairs.bam $sam
        Import-Sam $sam | Export-Bed $out -WarningVariable warning -WarningAction SilentlyContinue
        Get-Content $out | Should -BeExactly (bedtools bamtobed -i $TestDrive/pairs.bam)
        "$warning" | Should -BeLike 'Unmapped*: 1.'
    }

    It 'keep their strand through JSON, where a number would be taken for the other one' {
        $hits | Export-Bed $out
        $expected = Get-Content $out
        $expected -like '*-' | Should -Not -BeNullOrEmpty
        $hits | ConvertTo-Json -Depth 4 | ConvertFrom-Json | Export-Bed $out
        Get-Content $out | Should -BeExactly $expected
    }
}
