BeforeAll {
    . $PSScriptRoot/Support.ps1
    $reference = Join-Path $ExampleData ref.fa
    $reads = Join-Path $ExampleData reads.fq
    $index = Import-FastaSequence $reference | New-FmIndex
    $hits = Import-FastqSequence $reads | Find-Pattern -Index $index -Errors 3 -IncludeUnmapped
    $small = New-TestFile small.sam "@SQ`tSN:c`tLN:99`n@RG`tID:g`nr`t99`tc`t5`t60`t4M`t=`t9`t8`tACGT`tIIII`tNM:i:1`tXF:f:1.5`n"

    function Get-Body($Path) { (Get-Content -LiteralPath $Path) -notlike '@*' }

    # Gives what samtools prints, and fails if it warns.
    function Invoke-Samtools {
        $output = samtools @args 2>&1
        $output | Where-Object { $_ -isnot [string] } | Should -BeNullOrEmpty
        $LASTEXITCODE | Should -Be 0
        $output
    }
}

AfterAll { $index.Dispose() }

Describe 'Export-Sam' {
    BeforeEach { Push-Location $TestDrive }
    AfterEach { Pop-Location }

    It 'writes the same hits as SAM and BAM, with the NM and MD that samtools finds' {
        Assert-Peer samtools
        Copy-Item $reference ref.fa
        $hits | Export-Sam hits.sam
        $hits | Export-Sam hits.BAM
        Invoke-Samtools view hits.BAM | Should -BeExactly (Get-Body hits.sam)
        Invoke-Samtools view -h -F 256 -o primary.sam hits.sam
        (Invoke-Samtools calmd primary.sam ref.fa) -notlike '@*' | Should -BeExactly (Get-Body primary.sam)
    }

    It 'gives each read one primary line after its hits are filtered and sorted' {
        $kept = $hits | Where-Object IsMapped | Sort-Object Start -Descending
        $kept | Export-Sam kept.sam
        $primary = Import-Sam kept.sam -Strict | Where-Object { -not ($_.Flags -band 'Secondary') }
        $primary.Count | Should -BeLessThan $kept.Count
        $primary.QueryId | Should -Be ($kept.QueryId | Select-Object -Unique)
    }

    It 'writes the right line for <Query>' -ForEach @(
        @{ Reference = 'GATTACAGNNTTAACCGTAC'; Query = 'GATTACAGGCTTAACCGTAC'; Errors = 2; Line = '0 seq1 1 * 20M * NM:i:2 MD:Z:8N0N10' }
        @{ Reference = 'GATTACAGGCTTAACCGTAC'; Query = 'GTTAAGCCTGTA'; Errors = 0; Line = '16 seq1 4 * 12M * TACAGGCTTAAC LKJIHGFEDCBA *' }
    ) {
        [pscustomobject]@{ Id = 'r'; Sequence = $Query; Quality = 'ABCDEFGHIJKLMNOPQRST'.Substring(0, $Query.Length) } |
            Find-Pattern -Index ($Reference | New-FmIndex) -Errors $Errors | Export-Sam one.sam
        (Get-Body one.sam) -replace "`t", ' ' | Should -BeLikeExactly "r $Line"
    }

    It 'lists no empty reference, for hits or for mapped reads' {
        $gapped = @([pscustomobject]@{ Id = 'none'; Sequence = '' }; Import-FastaSequence $reference) | New-FmIndex
        foreach ($command in 'Find-Pattern', 'Invoke-ReadMapping') {
            Import-FastqSequence $reads | & $command -Index $gapped | Export-Sam gapped.bam
            Import-FastqSequence $reads | & $command -Index $index | Export-Sam plain.bam
            (Import-Sam gapped.bam -Strict -HeaderOnly).References.Id | Should -Be 'chr1', 'chr2'
            "$(Import-Sam gapped.bam)" | Should -BeExactly "$(Import-Sam plain.bam)"
        }
    }

    It 'writes one header for two read files' {
        Import-FastqSequence $ExampleData/r?.fq | Find-Pattern -Index $index | Export-Sam two.sam
        (Get-Content two.sam) -like '@*' -replace "`t.*" | Should -Be '@HD', '@SQ', '@SQ', '@PG'
    }

    It 'has a header without records: from -Index, or from the file that was read' {
        @() | Export-Sam none.bam -Index $index -Sort
        (Import-Sam none.bam -HeaderOnly).References.Id | Should -Be 'chr1', 'chr2'
        Import-Sam none.bam -Region chr1 | Should -BeNullOrEmpty
        Import-Sam $small | Where-Object Position -gt 9 | Export-Sam none.bam
        (Import-Sam none.bam -HeaderOnly).GetEntries('RG').ID | Should -Be 'g'
        @() | Export-Sam none.bam
        (Import-Sam none.bam -HeaderOnly).References | Should -BeNullOrEmpty
    }

    It 'writes local alignments with soft clips, as samtools reads them' {
        Assert-Peer samtools
        Set-Content a.fa '>a', 'GATTACAGGCTTAACCGTAC'
        Compare-Sequence (Import-Sequence a.fa) CCCCTACAGGCTTAACGGG -Mode Local | Export-Sam local.bam -Sort
        (Invoke-Samtools view local.bam a:5-5).Split("`t")[2, 3, 5] | Should -Be 'a', 4, '4S12M3S'
    }

    It 'refuses <What> and leaves the old file' -ForEach @(
        @{ What = 'protein hits'; Source = { 'MKV' | Find-Pattern -Index ('MKVLQEEF' | New-FmIndex) }; Message = '*Export-Csv*' }
        @{ What = 'a name with @'; Source = { @{ Id = '@r'; Sequence = 'ACGT' } | Find-Pattern -Index $index }; Message = "*'@r'*" }
        @{ What = 'a file object'; Source = { Get-Item $small }; Message = '*Import-Sam*' }
    ) {
        Set-Content old.sam old
        { & $Source | Export-Sam old.sam } | Should -Throw $Message
        Get-Content old.sam | Should -Be old
        Get-ChildItem -Force -Filter *.tmp | Should -BeNullOrEmpty
    }

    It 'publishes nothing of a file that is cut' {
        $hits | Export-Sam whole.bam
        [IO.File]::WriteAllBytes("$TestDrive/cut.bam", [IO.File]::ReadAllBytes("$TestDrive/whole.bam")[0..2000])
        { Import-Sam cut.bam | Export-Sam copy.sam } | Should -Throw '*cut.bam*'
        'copy.sam' | Should -Not -Exist
    }

    It 'writes the standard output, and ends quietly when its reader has gone' -Skip:$IsWindows {
        $program, $arguments = Get-PwshCommand
        $script = "Import-Module '$ModulePath'; `$r = @(Import-Sam '$small') * 999; & { while (`$true) { `$r } } | Export-Sam -"
        sh -c '"$@" 2>errors.txt | head -n 1' sh $program @arguments -Command $script | Should -Be "@SQ`tSN:c`tLN:99"
        Get-Content errors.txt | Should -BeNullOrEmpty
    }
}

Describe 'Import-Sam' {
    BeforeEach { Push-Location $TestDrive }
    AfterEach { Pop-Location }

    It 'gives typed fields, a table, CSV and JSON' {
        $record = Import-Sam $small
        $record.Flags | Should -Be 'Paired, ProperPair, MateReverse, First'
        $record.Tags.NM + $record.Tags['XF'] | Should -Be 2.5
        $record | Out-String -Width 100 | Should -Match 'r +99 c +5 +60 4M +ACGT'
        ($record | ConvertTo-Csv | ConvertFrom-Csv).Tags | Should -BeExactly 'NM:i:1 XF:f:1.5'
        $json = $record | ConvertTo-Json -WarningAction Stop | ConvertFrom-Json
        $json.Tags.XF, $json.Quality, $json.Position | Should -Be 1.5, 'IIII', 5
        $json.Header.PSObject.Properties.Name | Should -Be SortOrder
        ($record.Header | ConvertTo-Json | ConvertFrom-Json).Text | Should -BeLike '@SQ*@RG*'
        $record.Header.References.Id | Should -Be c
    }

    It 'reads and writes floats under a decimal comma, and odd paths' {
        $culture = [cultureinfo]::CurrentCulture
        try {
            [cultureinfo]::CurrentCulture = 'de-DE'
            Import-Sam $small | Export-Sam 'é [1].bam' -Sort
            Get-ChildItem -Filter 'é*.bam' | Import-Sam -Region c:8-8 | Export-Sam 'é [2].sam'
        }
        finally { [cultureinfo]::CurrentCulture = $culture }
        Get-Body 'é [2].sam' | Should -BeExactly (Get-Body $small)
    }

    It 'gives back the reads that went in' {
        $hits | Export-Sam reads.bam
        Import-Sequence reads.bam | ForEach-Object { "$($_.Id) $($_.Sequence) $($_.Quality)" } |
            Should -Be (Import-Sequence $reads | ForEach-Object { "$($_.Id) $($_.Sequence) $($_.Quality)" })
    }

    It 'lets go of its file when the pipeline stops early' {
        $hits | Export-Sam early.bam
        Import-Sam early.bam | Select-Object -First 1 | Out-Null
        [IO.File]::Open("$TestDrive/early.bam", 'Open', 'ReadWrite', 'None').Dispose()
    }

    It 'merges the shards of a search into the records of one sort' {
        $all = Import-FastqSequence $reads
        $all | Find-Pattern -Index $index -Errors 2 -IncludeUnmapped | Export-Sam one.bam -Sort
        $all[0..19] | Find-Pattern -Index $index -Errors 2 -IncludeUnmapped | Export-Sam shard1.bam -Sort
        $all | Select-Object -Skip 20 | Find-Pattern -Index $index -Errors 2 -IncludeUnmapped | Export-Sam shard2.bam -Sort
        & $RepositoryRoot/module/Tools/merge.ps1 shard1.bam, shard2.bam -Output merged.bam
        Import-Sam merged.bam | ForEach-Object ToString | Should -BeExactly (Import-Sam one.bam | ForEach-Object ToString)
        'merged.bam.bai' | Should -Exist
    }
}
