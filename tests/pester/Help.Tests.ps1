BeforeDiscovery {
    . $PSScriptRoot/Support.ps1
    function Get-Tree([psobject] $Tool) { $Tool; $Tool.Subcommands | ForEach-Object { Get-Tree $_ } }
    $cmdlets = Get-Command -Module SeqTools -CommandType Cmdlet | ForEach-Object { @{ Name = $_.Name } }
    $subcommands = Get-Tree (Get-ToolDescription seqtools) | ForEach-Object { @{ Name = $_.Name } }
}

BeforeAll {
    . $PSScriptRoot/Support.ps1
    . $PSScriptRoot/Tools/Support.ps1
}

Describe '<Name>' -ForEach $cmdlets {
    It 'has complete help' {
        $help, $command = (Get-Help $Name -Full), (Get-Command $Name)
        $help.details.description.Text | Should -Match '\w.*\.$'
        $help.description.Text | Should -Not -BeNullOrEmpty
        $help.returnValues.returnValue.type.name | Should -Not -BeNullOrEmpty -Because 'it needs an output type'
        $help.examples.example.code | Should -Not -BeNullOrEmpty -Because 'it needs an example'

        $own = $command.Parameters.Values | Where-Object { $_.Name -notin [Management.Automation.Cmdlet]::CommonParameters -and $_.Attributes.DontShow -notcontains $true }
        $help.parameters.parameter.name | Sort-Object | Should -Be ($own.Name | Sort-Object)
        (Get-ToolDescription $Name).Parameters | Where-Object Description -EQ '' | Should -BeNullOrEmpty -Because 'each parameter needs a text'
    }

    It 'has examples that run' {
        foreach ($code in (Get-Help $Name -Examples).examples.example.code) {
            Assert-PeerOf $code
            $session = New-UserSession (Copy-ExampleData)
            try { { Invoke-InSession $session $code } | Should -Not -Throw -Because $code }
            finally { $session.Dispose() }
        }
    }
}

Describe '<Name>' -ForEach $subcommands {
    It 'has complete help and a sound command line' {
        $tool = Get-ToolDescription $Name
        $tool.Synopsis | Should -Match '\w.*\.$'
        $tool.Parameters | Where-Object Description -EQ '' | Should -BeNullOrEmpty -Because 'each parameter needs a text'
        if (-not $tool.Subcommands) { $tool.Examples | Should -Not -BeNullOrEmpty }
        Invoke-Tool $tool -ArgumentList '--help' | Should -BeLike "$Name - *"
    }

    It 'has examples that run' {
        foreach ($code in (Get-ToolDescription $Name).Examples.Command) {
            Assert-PeerOf $code
            $run = Invoke-Sh $code (Copy-ExampleData)
            $run.ExitCode | Should -Be 0 -Because "$code said: $($run.Errors)"
        }
    }
}

Describe 'The help as a whole' {
    It 'explains one parameter' {
        Get-Help Find-Pattern -Parameter Errors | Out-String -Width 400 | Should -Match '-Errors <Int32>\s+The most errors'
    }

    It 'has a topic that names every cmdlet' {
        $topic = "$(Get-Help about_SeqTools)"
        Get-Command -Module SeqTools | Where-Object { $topic -notmatch "\b$_\b" } | Should -BeNullOrEmpty
    }

    It 'gives clean man pages and valid CTD' {
        Assert-Peer mandoc, xmllint
        $folder = New-Item $TestDrive/pages -ItemType Directory
        $steps = (Get-ToolDescription seqtools).Subcommands | ForEach-Object { $_.Subcommands ? $_.Subcommands : $_ }
        $steps + 'seqtools' + (Get-Command -Module SeqTools) | Export-ToolDescription -Format Man -Path $folder
        $steps | Export-ToolDescription -Format Ctd -Path $folder
        (Invoke-Sh 'mandoc -Tlint *.1' $folder).psobject.Properties.Value | Should -Be 0, '', ''
        $run = Invoke-Sh "xmllint --noout --schema '$(Get-CorpusPath ctd/CTD.xsd)' *.ctd" $folder
        $run.ExitCode | Should -Be 0 -Because $run.Errors
    }

    It 'has a committed reference that is not stale' {
        & $RepositoryRoot/build/help/Export-Reference.ps1 $TestDrive/reference
        $fresh, $committed = "$TestDrive/reference", "$RepositoryRoot/docs/reference" | ForEach-Object { , @(Get-ChildItem $_ | Get-FileHash) }
        $stale = Compare-Object $fresh $committed -Property Hash, { Split-Path $_.Path -Leaf } -PassThru
        $stale.Path | Where-Object { $_ } | Split-Path -Leaf | Select-Object -Unique | Should -BeNullOrEmpty -Because './build.sh docs must be run after a change of help'
    }
}
