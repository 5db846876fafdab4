BeforeAll {
    . $PSScriptRoot/Support.ps1
    Copy-Item $ExampleData/* $TestDrive
    Push-Location $TestDrive
    $index = Import-FastaSequence ref.fa | New-FmIndex
    $index | Export-FmIndex ref.fmi
    $first, $second = @(Import-FastqSequence r1.fq), @(Import-FastqSequence r2.fq)
    $interleaved = 0..($first.Count - 1) | ForEach-Object { $first[$_]; $second[$_] }
    $whole = Invoke-ReadMapping r1.fq r2.fq -Index $index -InformationVariable information

    function Get-Lines([string] $Path) { Import-Sam $Path | ForEach-Object ToString }
}

AfterAll { Pop-Location }

Describe 'Invoke-ReadMapping' {
    It 'gives each read one record, in order, without /1 and /2' {
        $whole.QueryId | Should -Be ($interleaved.Id -replace '/[12]$')
        $whole.ToSequenceRecord().Sequence.ForEach('ToString') | Should -Be $interleaved.Sequence.ForEach('ToString')
    }

    It 'closes with a summary of what it emitted' {
        $summary = $information.MessageData
        $summary.Reads | Should -Be $whole.Count
        $summary.Mapped | Should -Be @($whole | Where-Object IsMapped).Count
        $summary.ProperPairs | Should -Be (@($whole | Where-Object { $_.Flags -band 2 }).Count / 2)
        $summary.ProperPairs | Should -BeGreaterThan 90
        $summary.InsertSize | Should -Be (Measure-InsertSize r1.fq r2.fq -Index $index)
    }

    It 'maps pairs alike from two files, one file and the pipeline' {
        $interleaved | Export-FastqSequence both.fq.gz
        (Invoke-ReadMapping both.fq.gz -Interleaved -Index $index -Threads 1).ForEach('ToString') | Should -Be $whole.ForEach('ToString')
        ($interleaved | Invoke-ReadMapping -Interleaved -Index $index).ForEach('ToString') | Should -Be $whole.ForEach('ToString')
    }

    It 'writes tags and mate fields that samtools would' {
        Assert-Peer samtools
        Invoke-ReadMapping r1.fq r2.fq -Index $index -Sample s1 | Export-Sam ours.bam
        samtools view -H ours.bam | Should -Contain "@RG`tID:s1`tSM:s1`tPL:ILLUMINA"
        samtools fixmate -p ours.bam fixed.bam
        $sorted = { $fields = $_ -split "`t"; $fields[0..10] + ($fields[11..30] | Sort-Object) -join ' ' }
        $ours = samtools view ours.bam | ForEach-Object $sorted
        $ours[0] | Should -Match ' AS:i:\d+ MC:Z:\S+ MD:Z:\S+ MQ:i:\d+ NM:i:\d+ RG:Z:s1 XS:i:\d+$'
        samtools calmd fixed.bam ref.fa 2> $null | Where-Object { $_ -notlike '@*' } | ForEach-Object $sorted | Should -Be $ours
    }

    It 'names the shorter file, and leaves no output' {
        $second[0..59] | Export-FastqSequence short.fq
        { Invoke-ReadMapping r1.fq short.fq -Index $index | Export-Sam cut.bam } | Should -Throw '*short.fq: it ends after 60 reads*pair61/1*'
        { Invoke-ReadMapping short.fq r1.fq -Index $index } | Should -Throw '*short.fq: it ends after 60 reads*'
        'cut.bam' | Should -Not -Exist
    }

    It 'names the pair whose mates disagree' {
        $second[0..9] + $second[11..99] | Export-FastqSequence skipped.fq
        { Invoke-ReadMapping r1.fq skipped.fq -Index $index } | Should -Throw "*skipped.fq, pair 11: *'pair11/1' and 'pair12/2'*"
        { $interleaved[0..2] | Invoke-ReadMapping -Interleaved -Index $index } | Should -Throw "*pair 2: *'pair2/1', has no mate*"
    }

    It 'refuses <Id>' -ForEach @(
        @{ Id = 'ReadSource'; Command = { Invoke-ReadMapping -Index $index } }
        @{ Id = 'ReadSource'; Command = { $first | Invoke-ReadMapping r1.fq -Index $index } }
        @{ Id = 'ConflictingOptions'; Command = { Invoke-ReadMapping r1.fq r2.fq -Interleaved -Index $index } }
        @{ Id = 'IncompleteInsertSize'; Command = { Invoke-ReadMapping r1.fq r2.fq -InsertSizeMean 300 -Index $index } }
        @{ Id = 'MateFileIsReadFile'; Command = { Invoke-ReadMapping r1.fq r1.fq -Index $index } }
        @{ Id = 'MateFileCount'; Command = { Invoke-ReadMapping r?.fq r2.fq -Index $index } }
        @{ Id = 'NotNucleotides'; Command = { Invoke-ReadMapping r1.fq -Index (Import-FastaSequence proteins.fa | New-FmIndex) } }
    ) {
        $Command | Should -Throw -ErrorId "$Id,*"
    }

    It 'warns of an insert size that it could not learn, and of reads that are too long' {
        $null = $interleaved[0..3] | Invoke-ReadMapping -Interleaved -Index $index -WarningVariable few -WarningAction SilentlyContinue
        $few | Should -BeLike '*insert size*'
        $record = 'ACGT' * 1001 | Invoke-ReadMapping -Index $index -WarningVariable long -WarningAction SilentlyContinue
        $record.IsMapped | Should -BeFalse
        $long | Should -BeLike '*4000 bases*'
    }

    It 'gives an empty input its header' {
        Invoke-ReadMapping (New-TestFile empty.fq '') -Index $index -Sample s | Export-Sam empty.sam
        (Get-Content empty.sam) -match '^@(SQ|RG)' | Should -HaveCount 3
    }
}

Describe 'Split-ReadFile' {
    It 'cuts consecutive pairs into shards of <Sizes>' -ForEach @(
        @{ Option = @{ ShardCount = 3 }; Sizes = 33, 33, 34 }
        @{ Option = @{ ShardSize = 50 }; Sizes = 50, 50 }
        @{ Option = @{ ShardSize = 99 }; Sizes = 99, 1 }
    ) {
        $shards = Split-ReadFile r1.fq r2.fq -Destination cut -Force @Option
        (Get-ChildItem cut).Name | Should -Be $shards.Name
        $shards | ForEach-Object { @(Import-Sequence $_).Count / 2 } | Should -Be $Sizes
        ($shards | Import-Sequence).Id | Should -Be $interleaved.Id
    }

    It 'makes no more shards than there are reads, but at least one' {
        (Split-ReadFile ref.fa -Destination two -ShardCount 5).Name | Should -Be 'shard-000001.fa.gz', 'shard-000002.fa.gz'
        (Split-ReadFile (New-TestFile none.fq '') -Destination none -ShardCount 5).Name | Should -Be 'shard-000001.fq.gz'
    }

    It 'neither mixes with old shards nor leaves some after a failure' {
        $null = Split-ReadFile r1.fq -Destination old
        { Split-ReadFile r2.fq -Destination old } | Should -Throw -ErrorId 'ShardsExist,*'
        { Split-ReadFile old/* -Destination old -Force } | Should -Throw -ErrorId 'InputIsShard,*'
        $second[0..59] | Export-FastqSequence short.fq
        { Split-ReadFile r1.fq short.fq -Destination failed -ShardSize 10 } | Should -Throw -ErrorId 'MateFileTooShort,*'
        Get-ChildItem failed -Force | Should -BeNullOrEmpty
    }
}

Describe 'seqtools map, insert-size and split' {
    It 'give shards of <Files> the records of one run' -ForEach @(
        @{ Files = 'r1.fq', 'r2.fq' }
        @{ Files = @('reads.fq.gz') }
    ) {
        Invoke-Tool 'seqtools map' -ArgumentList ('-i', 'ref.fmi', '-o', 'whole.bam', '--sort' + $Files) 6> $null
        Invoke-Tool 'seqtools insert-size' -ArgumentList ('-i', 'ref.fmi', '-o', 'insert.json' + $Files)
        Invoke-Tool 'seqtools split' -ArgumentList ('-n', '3', '-o', 'parts', '--force' + $Files)
        $parts = foreach ($shard in Get-ChildItem parts) {
            Invoke-Tool 'seqtools map' -ArgumentList ('-i', 'ref.fmi', '--insert-size-file', 'insert.json', '--sort', "$shard", '-o', "$($shard.Name).bam") 6> $null
            "$($shard.Name).bam"
        }
        $parts | Should -HaveCount 3
        Import-Sam $parts -Merge | ForEach-Object ToString | Should -Be (Get-Lines whole.bam)
    }
}
