BeforeAll {
    . $PSScriptRoot/Support.ps1
    $reads = Join-Path $ExampleData reads.fq
    $page = Join-Path $TestDrive report.html
}

Describe 'Measure-Sequence' {
    It 'agrees with seqkit on <_>' -ForEach 'fastq/longreads_as_sanger.fastq', 'fastq/example.fastq.gz', 'fasta/nucleotide_lib.fa' {
        Assert-Peer seqkit
        $file = Get-CorpusPath $_
        $theirs = seqkit stats -a -T $file | ConvertFrom-Csv -Delimiter `t
        $ours = Measure-Sequence $file
        $ours.Count, $ours.Bases, $ours.Shortest, $ours.Longest, $ours.N50 |
            Should -Be $theirs.num_seqs, $theirs.sum_len, $theirs.min_len, $theirs.max_len, $theirs.N50
        $ours.GC, $ours.Q20, $ours.Q30 | ForEach-Object { [Math]::Round([double]$_, 2) } | Should -Be ([double[]]($theirs.'GC(%)', $theirs.'Q20(%)', $theirs.'Q30(%)'))
    }

    It 'gives the same from a path, at any -Threads, as from the pipeline' {
        $large = New-TestFile large.fq ((Get-Content $reads -Raw) * 400)
        $rows = @(Measure-Sequence $large -Threads 1; Get-Item $large | Measure-Sequence -Threads 3; Import-Sequence $large | Measure-Sequence)
        $rows[0].Count | Should -Be 40000
        $rows | Select-Object -ExcludeProperty Path | ConvertTo-Csv -NoHeader | Select-Object -Unique | Should -HaveCount 1
    }

    It 'counts each read of SAM once, from the pipeline as from the file' {
        $sam = New-TestFile split.sam (@('a 0 c 1 9 4M * 0 0 ACGT *', 'a 256 c 9 0 4M * 0 0 * *', 'a 2048 c 5 9 2H2M * 0 0 GT *') -join "`n" -replace ' ', "`t")
        (Measure-Sequence $sam), (Import-Sam $sam | Measure-Sequence) | ForEach-Object { "$($_.Count) $($_.Bases)" } | Should -Be '1 4', '1 4'
        (Import-Sam $sam | Measure-Kmer -Size 2 | ConvertTo-Csv) | Should -Be (Measure-Kmer $sam -Size 2 | ConvertTo-Csv)
    }

    It 'is written by seqtools stats as a new file, compressed as its name says' {
        $table = New-TestFile table.tsv.gz old
        $null = New-Item -ItemType HardLink $TestDrive/old.tsv -Target $table
        Invoke-Tool 'seqtools stats' -ArgumentList $reads, -o, $table
        Get-Content $TestDrive/old.tsv | Should -Be old
        $text = [IO.StreamReader]::new([IO.Compression.GZipStream]::new([IO.MemoryStream]::new([IO.File]::ReadAllBytes($table)), [IO.Compression.CompressionMode]::Decompress))
        $text.ReadToEnd() | Should -BeExactly "$((Invoke-Tool 'seqtools stats' -ArgumentList $reads) -join "`n")`n"
    }

    It 'gives a row for each file, and zeros for an empty one or an empty pipeline' {
        (Measure-Sequence "$ExampleData/r?.fq").Bases | Should -Be 7499, 7504
        (Measure-Sequence (New-TestFile empty.fa '')).Bases | Should -Be 0
        (@() | Measure-Sequence).Bases | Should -Be 0
    }

    It 'measures strings, but takes no file name for letters' {
        ('ACGT', 'ggnn' | Measure-Sequence | Out-String -Width 80) | Should -Match '2\s+8\s+4\s+4\s+4.0\s+4\s+50.00\s+2'
        { 'reads.fq' | Measure-Sequence } | Should -Throw '*Import-Sequence*'
    }

    It 'gives no result for a truncated file' {
        { Measure-Sequence (New-TestFile cut.fq "@a`nACGT`n+`nII") } | Should -Throw '*cut.fq*'
    }
}

Describe 'seqtools stats' {
    It 'writes a row for each file, with decimal points in any culture' {
        $before = [cultureinfo]::CurrentCulture
        try {
            [cultureinfo]::CurrentCulture = 'de-DE'
            Invoke-Tool 'seqtools stats' -ArgumentList $reads, "$ExampleData/proteins.fa", '-o', "$TestDrive/stats.tsv"
        }
        finally { [cultureinfo]::CurrentCulture = $before }
        $rows = Import-Csv $TestDrive/stats.tsv -Delimiter `t
        $rows | ForEach-Object { "$($_.Alphabet) $($_.Bases) $($_.GC) $($_.Q30)" } | Should -Be 'Dna 5996 49.78 89.93', 'Protein 327  '
    }
}

Describe 'Export-SequenceReport' {
    It 'charts reads' {
        Import-Sequence $reads | Export-SequenceReport $page -Title 'Run <7>'
        $html = Get-Content $page -Raw
        $html | Should -BeLike '*<h1>Run &lt;7&gt;</h1>*<dt>Letters</dt><dd>5,996</dd>*Chart: Lengths*Chart: GC content*Chart: Quality by position*'
    }

    It 'gives hits, and the SAM file made of them, the mean depth of samtools' {
        Assert-Peer samtools
        $index = Import-Sequence $ExampleData/ref.fa | New-FmIndex
        $hits = Import-Sequence $reads | Find-Pattern -Index $index -Errors 2 | Sort-Object QueryId -Unique
        $hits | Export-Sam $TestDrive/hits.sam
        samtools sort -o $TestDrive/hits.bam $TestDrive/hits.sam
        $hits | Export-SequenceReport $page
        Import-Sam $TestDrive/hits.bam | Export-SequenceReport $TestDrive/sam.html

        $html = Get-Content $page -Raw
        $html | Should -BeLike '*Chart: Errors*Chart: Mapping quality*Chart: chr1*Chart: chr2*'
        (Get-Content $TestDrive/sam.html -Raw) -ceq $html | Should -BeTrue
        $theirs = (samtools coverage -H $TestDrive/hits.bam)[0].Split("`t")
        $ours = [regex]::Match($html, '<td>chr1</td><td>4,000</td><td>(\d+)</td><td>([\d.]+)<').Groups
        $ours[1].Value | Should -Be $theirs[3]
        [Math]::Abs([double]$ours[2].Value - $theirs[6]) | Should -BeLessThan 0.0051
    }

    It 'warns when there is nothing to report' {
        @() | Export-SequenceReport $page -WarningVariable warning -WarningAction SilentlyContinue
        $warning | Should -HaveCount 1
        Get-Content $page -Raw | Should -BeLike '*There were no records.*'
    }

    It 'does not replace the reads by their report' {
        $data = New-TestFile data.fa ">a`nACGT`n"
        { Import-Sequence $data | Export-SequenceReport $data } | Should -Throw -ErrorId 'NotReportFile,*'
        (Import-Sequence $data).Id | Should -Be a
    }
}
