BeforeAll {
    . $PSScriptRoot/Support.ps1
    $references = Import-Sequence $ExampleData/ref.fa
    $filter = $references | New-BloomFilter -KmerSize 15
    $reads = $references | Split-Sequence -Size 60 -Step 1 | Where-Object { $_.Length -eq 60 -and "$($_.Sequence)" -notmatch 'N' }
}

Describe 'Bloom filters' {
    It 'has a bin for each record, each file or everything' {
        $filter.Bins | Should -Be $references.Id
        (New-BloomFilter $ExampleData/ref.fa -BinPer Record).Bins | Should -Be $references.Id
        (Get-ChildItem $ExampleData/r?.fq | New-BloomFilter).Bins | Should -Be 'r1.fq', 'r2.fq'
        (New-BloomFilter $ExampleData/r?.fq -Plain -Size 8kb) | ForEach-Object { "$($_.Bins) $($_.Size)" } | Should -Be 'all 8192'
    }

    It 'names the bin of each read, on either strand, with counts' {
        $hit = $reads[-1] | ConvertTo-ReverseComplement | Search-BloomFilter -Filter $filter -Errors 1
        "$($hit.QueryId) $($hit.Bin) $($hit.Count) $($hit.Total)" | Should -Be "$($reads[-1].Id) $($references[-1].Id) 46 46"
    }

    It 'reports nothing, or one empty entry, for a foreign read' {
        'GATTACA' * 9 | Search-BloomFilter -Filter $filter | Should -BeNullOrEmpty
        ('GATTACA' * 9 | Search-BloomFilter -Filter $filter -IncludeUnmatched | ConvertTo-Csv -UseQuotes Never)[1] | Should -Be 'seq1,,,0,49,seq1'
    }

    It 'reports every bin for a read that is too short, with a warning' {
        ('GATTACA' * 4 | Search-BloomFilter -Filter $filter -Errors 1 -WarningVariable warned 3> $null).Bin | Should -Be $references.Id
        "$warned" | Should -BeLike '1 of the reads * 30 letters*'
    }

    It 'writes the same table as it emits, on any number of threads' {
        $reads | Search-BloomFilter -Filter $filter -Errors 1 -Threads 3 -OutFile $TestDrive/hits.tsv
        $emitted = $reads | Search-BloomFilter -Filter $filter -Errors 1 -Threads 1 | Select-Object -ExcludeProperty Query | ConvertTo-Csv -Delimiter "`t" -UseQuotes Never
        $emitted.Count | Should -BeGreaterThan $reads.Count
        (Get-Content $TestDrive/hits.tsv) -join "`n" | Should -BeExactly ($emitted -join "`n")
    }

    It 'is the same after export and import, and refuses use after Dispose' {
        $filter | Export-BloomFilter $TestDrive/ref.bloom
        $imported = Import-BloomFilter $TestDrive/ref.bloom
        $imported | ConvertTo-Json | Should -Be ($filter | ConvertTo-Json)
        "$($reads | Search-BloomFilter -Filter $imported)" | Should -Be "$($reads | Search-BloomFilter -Filter $filter)"
        $imported.Dispose()
        { $reads[0] | Search-BloomFilter -Filter $imported } | Should -Throw -ErrorId 'ObjectDisposed,*'
    }

    It 'builds and searches from the command line as the cmdlets do' {
        $seqtools = Join-Path $RepositoryRoot artifacts bin seqtools
        & $seqtools filter build $ExampleData/ref.fa --bin-per record -k 15 -w 19 --size 16k -o $TestDrive/tool.bloom
        $table = & $seqtools filter search -f $TestDrive/tool.bloom -e 1 $ExampleData/reads.fq.gz | ConvertFrom-Csv -Delimiter "`t"
        $hits = Search-BloomFilter $ExampleData/reads.fq -Filter ($references | New-BloomFilter -KmerSize 15 -Window 19 -Size 16kb) -Errors 1
        $hits.Count | Should -BeGreaterThan 50
        "$($table.QueryId) $($table.Bin) $($table.Total)" | Should -Be "$($hits.QueryId) $($hits.Bin) $($hits.Total)"
    }

    It 'keeps the old file when the build fails' {
        $old = New-TestFile old.bloom 'old'
        { 'ACGT' | New-BloomFilter | Export-BloomFilter $old } | Should -Throw -ErrorId 'NoKmers,*'
        Get-Content $old | Should -Be 'old'
        { Import-BloomFilter $old } | Should -Throw '*old.bloom*'
    }
}
