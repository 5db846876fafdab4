# The check that guards the lists in api/. The lint task runs it on the lists themselves.
BeforeAll {
    . $PSScriptRoot/Support.ps1
    $sync = Join-Path $RepositoryRoot build api Sync-Interface.ps1
    & $sync $TestDrive
}

Describe 'The lists of the public interface' {
    It 'have in <File>: <Line>' -ForEach @(
        @{ File = 'SeqTools.Core.txt'; Line = 'SeqTools.Indexing.FmIndex.Load(String path, CancellationToken cancellation = default): SeqTools.Indexing.FmIndex, static' }
        @{ File = 'SeqTools.Core.txt'; Line = 'SeqTools.Indexing.FmIndex.get_References(): IReadOnlyList<SeqTools.Sequences.ReferenceInfo>' }
        @{ File = 'SeqTools.Core.txt'; Line = 'SeqTools.Sequences.Strand.Reverse = 1' }
        @{ File = 'cmdlets.txt'; Line = 'Find-Pattern -Strand accepts Both' }
        @{ File = 'subcommands.txt'; Line = 'seqtools search --errors is also -e' }
    ) {
        Get-Content $TestDrive/$File | Should -Contain $Line
    }

    It 'fail the check with exactly what is gone and what is new' {
        (Get-Content $TestDrive/cmdlets.txt) -replace '^Find-Pattern$', 'Find-Motif' | Set-Content $TestDrive/cmdlets.txt
        $lines = [Collections.Generic.List[string]]::new()
        { & $sync $TestDrive -Check | ForEach-Object { $lines.Add($_) } } | Should -Throw '*in 2 lines*'
        $lines | Sort-Object | Should -Be 'cmdlets.txt: gone, which breaks its users: Find-Motif', 'cmdlets.txt: not listed: Find-Pattern'
    }
}
