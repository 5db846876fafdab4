# Adjacent cmdlets pass lists. Whatever stands between them makes them pass single objects, with the same result.
BeforeAll {
    . $PSScriptRoot/Support.ps1
    $index = Import-FastaSequence $ExampleData/ref.fa | New-FmIndex
    $reads = Join-Path $ExampleData reads.fq
    $genes = Import-Bed $ExampleData/genes.bed | New-RegionIndex
    $sam = Join-Path $TestDrive hits.sam
    Import-Sequence $reads | Find-Pattern -Index $index -Errors 3 -IncludeUnmapped | Export-Sam $sam
    $lines = 1..600 | ForEach-Object { "chr1`t$_`t$($_ + 5)" }
    $bed = New-TestFile many.bed ($lines -join "`n")
}

AfterAll { $index.Dispose() }

Describe 'Lists between cmdlets' {
    It 'give what single objects give: <Source> | <Sink>' -ForEach @(
        @{ Source = 'Import-Sequence $reads'; Sink = 'Measure-Sequence | ConvertTo-Csv' }
        @{ Source = 'Import-Sam $sam'; Sink = 'Find-Region -Index $genes -IncludeUnmatched -WarningAction Ignore | ConvertTo-Csv' }
        @{ Source = 'Import-Sam $sam'; Sink = 'Export-SequenceReport $TestDrive/a.html; Get-Content $TestDrive/a.html' }
        @{ Source = 'Import-Bed $bed'; Sink = 'New-RegionIndex | ForEach-Object Count' }
        @{ Source = 'Import-Bed $bed | Find-Region -Index $genes -Nearest'; Sink = 'Export-Bed $TestDrive/a.bed; Get-Content $TestDrive/a.bed' }
    ) {
        $single = & ([scriptblock]::Create("$Source | Write-Output | $Sink"))
        $single | Should -Not -BeNullOrEmpty
        & ([scriptblock]::Create("$Source | $Sink")) | Should -BeExactly $single
    }

    It 'never reach -OutVariable, -PipelineVariable or the caller' {
        $count = (Import-Sequence $reads).Count
        $null = Import-Sequence $reads -OutVariable seen | Measure-Sequence
        $seen.Count | Should -Be $count
        Import-Sequence $reads -PipelineVariable read | ConvertTo-ReverseComplement | Where-Object { $_.Id -ceq $read.Id } | Should -HaveCount $count
        function Get-Read { [CmdletBinding()] param() Import-Sequence $reads }
        $null = Get-Read -OutVariable seen | Measure-Sequence
        $seen.Count | Should -Be $count
        $PSDefaultParameterValues = @{ 'Import-Sequence:OutVariable' = 'preset' }
        $null = Import-Sequence $reads | Measure-Sequence
        $preset.Count | Should -Be $count
    }

    It 'hold no region back from before a bad line' {
        $seen = [Collections.Generic.List[object]]::new()
        { Import-Bed (New-TestFile bad.bed "$($lines -join "`n")`nchr1`tx`ty") | ForEach-Object { $seen.Add($_) } } | Should -Throw '*line 601*'
        $seen.Count | Should -Be 600
    }
}
