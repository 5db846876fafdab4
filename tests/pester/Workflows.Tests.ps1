BeforeAll {
    . $PSScriptRoot/Support.ps1
    . $PSScriptRoot/Tools/Support.ps1
    $workflows = Join-Path $RepositoryRoot workflows

    function Invoke-Checked([string] $Commands) {
        $run = Invoke-Sh $Commands
        if ($run.ExitCode) { throw "Exit code $($run.ExitCode): $($run.Errors)" }
        $run
    }

    # The header and the records, as samtools reads them. Only @PG may depend on the shards.
    function Get-SamLine([string] $Bam) { @(samtools view --no-PG --with-header $Bam) -cnotmatch '^@PG' }

    # Runs a workflow, which must draw no warning and leave an indexed BAM file.
    function Invoke-Workflow([string] $Name, [string] $Arguments) {
        Assert-Peer cwltool, samtools
        $run = Invoke-Checked "cwltool --disable-color --outdir $(New-Guid) '$workflows/$Name.cwl' --reference ref.fa $Arguments"
        $run.Errors | Should -Not -Match 'checker warning'
        $bam = ($run.Output | ConvertFrom-Json).alignments
        $bam.secondaryFiles.basename | Should -Be "$($bam.basename).bai"
        @{ Lines = Get-SamLine $bam.path; Shards = [regex]::Matches($run.Errors, '\[job (map|search_shard)(_\d+)?\] completed success').Count }
    }

    function Invoke-OneProcess([string] $Subcommand, [string] $Arguments) {
        Assert-Peer samtools
        $null = Invoke-Checked "seqtools $Subcommand -i ref.fmi --sort -o whole.bam $Arguments"
        Get-SamLine $TestDrive/whole.bam
    }

    # Four blocks of 30 pairs, which are the shards when there are four. The second is of no reference. The third
    # repeats the first, so records tie across shards, and its names sort first. The fourth ends in long fragments,
    # which would be proper pairs if that shard learnt the insert size by itself.
    Copy-Item $ExampleData/ref.fa $TestDrive
    $chromosome = "$(@(Import-Sequence $TestDrive/ref.fa)[0].Sequence)"
    $random = [Random]::new(9)
    $foreign = -join (1..2000 | ForEach-Object { 'ACGT'[$random.Next(4)] })
    $fragments = @(
        1..30 | ForEach-Object { , ("z$_", $chromosome.Substring(41 * $_, 290 + $_)) }
        1..30 | ForEach-Object { , ("foreign$_", $foreign.Substring(41 * $_, 300)) }
        1..30 | ForEach-Object { , ("a$_", $chromosome.Substring(41 * $_, 290 + $_)) }
        1..30 | ForEach-Object { , ("long$_", $chromosome.Substring(23 * $_, $_ -le 18 ? 300 : 900 + $_)) }
    )
    $first, $second = @(), @()
    foreach ($fragment in $fragments) {
        $name, $letters = $fragment
        $start = $letters.Substring(0, 70).ToCharArray()
        if ($name -match '[05]$') { $start[35] = $start[35] -eq 'A' ? 'C' : 'A' }
        $end = $letters[-1..-70] | ForEach-Object { 'TGCA'['ACGT'.IndexOf([char]::ToUpperInvariant($_))] }
        $first += "@$name/1 a comment`n$(-join $start)`n+`n$('I' * 70)"
        $second += "@$name/2`n$(-join $end)`n+`n$('F' * 70)"
    }
    Set-Content $TestDrive/r1.fq $first
    Set-Content $TestDrive/r2.fq $second
    Set-Content $TestDrive/few.fq $first[0], $second[0], $first[60], $second[60]
    Import-Sequence $TestDrive/ref.fa | New-FmIndex | Export-FmIndex $TestDrive/ref.fmi
}

Describe 'The workflows' {
    It 'have committed steps that are not stale' {
        & $RepositoryRoot/build/help/Export-WorkflowSteps.ps1 $TestDrive/steps
        $fresh, $committed = "$TestDrive/steps", "$workflows/steps" | ForEach-Object {
            , @(Get-ChildItem $_ | ForEach-Object { "$($_.Name) $((Get-FileHash $_).Hash)" })
        }
        $committed | Should -Be $fresh -Because './build.sh workflows must be run after a change of a subcommand'
    }

    It 'pass on every option of seqtools search' {
        $options = (Get-ToolDescription 'seqtools search').Parameters.LongName -replace '-', '_' -notmatch '^(reads|index|output|sort)$'
        $options | Should -Contain errors
        $text = Get-Content $workflows/search.cwl -Raw
        $options | Where-Object { [regex]::Matches($text, "(?m)^ +${_}: $_$").Count -lt 2 } | Should -BeNullOrEmpty
    }

    It 'map pairs in <Shards> shards as one process does' -ForEach @{ Shards = 1 }, @{ Shards = 4 } {
        $whole = Invoke-OneProcess map 'r1.fq r2.fq --sample one'
        $whole -match '^foreign\d+\t(77|141)\t' | Should -HaveCount 60
        $whole -match '^long\d+\t97\t' | Should -HaveCount 12

        $merged = Invoke-Workflow map-reads "--reads r1.fq --mates r2.fq --sample one --shards $Shards"
        $merged.Shards | Should -Be $Shards
        $merged.Lines | Should -BeExactly $whole
    }

    It 'map single reads in shards of a given size' {
        $merged = Invoke-Workflow map-reads '--reads r1.fq --shard_size 50 --read_group lane1 --threads 1'
        $merged.Shards | Should -Be 3
        $merged.Lines | Should -BeExactly (Invoke-OneProcess map 'r1.fq --read-group lane1')
    }

    It 'map interleaved pairs that are fewer than the shards' {
        $merged = Invoke-Workflow map-reads '--reads few.fq --interleaved --shards 9'
        $merged.Shards | Should -Be 2
        $merged.Lines | Should -BeExactly (Invoke-OneProcess map 'few.fq --interleaved')
    }

    It 'search as one process does, with a shard that has no hit' {
        $whole = Invoke-OneProcess search 'r1.fq --errors 1'
        $whole -match '^foreign' | Should -BeNullOrEmpty
        $whole -match 'NM:i:1' | Should -Not -BeNullOrEmpty

        $merged = Invoke-Workflow search '--reads r1.fq --errors 1 --shards 4'
        $merged.Shards | Should -Be 4
        $merged.Lines | Should -BeExactly $whole
    }

    It 'search reads that are fewer than the shards' {
        $merged = Invoke-Workflow search '--reads few.fq --strand Forward --include_unmapped --shards 9'
        $merged.Shards | Should -Be 4
        $merged.Lines | Should -BeExactly (Invoke-OneProcess search 'few.fq --strand forward --include-unmapped')
    }

    It 'give the header alone for no reads' {
        $null = New-TestFile none.fq ''
        $merged = Invoke-Workflow map-reads '--reads none.fq'
        $merged.Lines -match '^@SQ' | Should -HaveCount 2
        $merged.Lines | Should -BeExactly (Invoke-OneProcess map none.fq)
    }
}
