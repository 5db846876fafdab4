BeforeAll {
    . $PSScriptRoot/Support.ps1
    . $PSScriptRoot/Tools/Support.ps1
    $show = Get-ToolDescription $ShowArguments
    $hostile = 'First: a "quoted" <script>alert(1)</script> \fB and $(touch injected) ${x} *stars* é 🧬 in one paragraph.'
}

Describe 'Get-ToolDescription' {
    It 'reads PSScriptInfo, comment-based help and the attributes' {
        $show.Name, $show.Version, $show.Author, $show.Email, $show.Url, $show.License, $show.Citation, $show.Cores, $show.Memory | Should -Be @(
            'Show-Arguments', '1.2.0', 'The SeqTools authors', 'tools@example.org', 'https://example.org/show', 'https://example.org/licence', 'The SeqTools manual', 2, 1536MB)
        $show.Examples.Command, $show.Examples.Remark | Should -Be 'Show-Arguments -e 2 word', 'Shows two arguments.'
    }

    It 'describes the parameter <Name>' -ForEach @(
        @{ Name = 'Word'; Expected = @{ Position = 0; IsRequired = $true; Description = 'The first word.' } }
        @{ Name = 'Rest'; Expected = @{ Position = 1; IsList = $true; TypeName = 'Int32[]'; Description = 'More numbers.' } }
        @{ Name = 'Errors'; Expected = @{ ShortName = 'e'; Default = 1; Minimum = -5; Maximum = 9; Excludes = 'ErrorRate'; ParameterSets = 'Counted' } }
        @{ Name = 'ErrorRate'; Expected = @{ LongName = 'error-rate'; ShortName = 'E'; Position = $null } }
        @{ Name = 'All'; Expected = @{ IsFlag = $true } }
        @{ Name = 'Mode'; Expected = @{ AllowedValues = 'AllBest', 'One' } }
        @{ Name = 'Motif'; Expected = @{ Section = 'Letters'; Constraints = 'Must match ^[ACGT]+$' } }
        @{ Name = 'Window'; Expected = @{ IsAdvanced = $true; Constraints = 'Must pass { $_ % 2 }.' } }
        @{ Name = 'Secret'; Expected = @{ IsHidden = $true } }
        @{ Name = 'Stamp'; Expected = @{ Default = $null; DefaultText = 'the time of day' } }
        @{ Name = 'Fasta'; Expected = @{ FileRole = 'InputFile'; Suffixes = 'fa', 'fasta' } }
    ) {
        $parameter = $show.Parameters | Where-Object Name -EQ $Name
        foreach ($key in $Expected.Keys) { $parameter.$key | Should -BeExactly $Expected[$key] -Because $key }
    }

    It 'describes a function without running it or its defaults' {
        function Test-Tool {
            # .SYNOPSIS
            # Tests.
            param([ValidateRange('Positive')] [int] $MinGCContent = $(throw 'ran'))
            throw 'ran'
        }
        $tool = Get-ToolDescription Test-Tool
        $tool.Synopsis, $tool.Parameters.LongName, $tool.Parameters.Minimum, $tool.Parameters.DefaultText | Should -Be 'Tests.', 'min-gc-content', 1, '$(throw ''ran'')'
    }

    It 'describes a cmdlet and a subcommand with the facts of their module' {
        $tools = Get-ToolDescription New-FmIndex, $RepositoryRoot/module/Tools/index.ps1
        $tools.Name | Should -Be 'New-FmIndex', 'seqtools index'
        $tools.Version | Should -Be (@("$((Get-Module SeqTools).Version)") * 2)
        $tools.License | Should -Be 'MIT', 'MIT'
        $tools.Parameters.Name | Should -Not -Contain 'ErrorAction'
    }

    It 'finds a script whose name has brackets, and says when there is none' {
        (Get-ToolDescription (New-TestFile 'a[1].ps1' 'param($One)')).Parameters.Name | Should -Be 'One'
        { Get-ToolDescription 'Get-*' } | Should -Throw -ErrorId 'ToolNotFound,*'
        { Get-ToolDescription (New-TestFile a.txt '') } | Should -Throw -ErrorId 'NotTool,*'
    }

    It 'gives its lists to Export-Csv as text' {
        ($show.Parameters | ConvertTo-Csv | ConvertFrom-Csv | Where-Object Name -EQ Fasta).Suffixes | Should -Be 'fa, fasta'
    }
}

Describe 'Export-ToolDescription' {
    It 'keeps text as text in HTML, Markdown and MAML' {
        $html = [xml](Export-ToolDescription $show -Format Html)
        $html.html.body.p | Should -Contain $hostile
        $html.html.body.h3 | Should -Contain 'A subsection'
        $html.html.body.pre | Should -Contain "... stay   as`n  they are"

        $rendered = [xml]"<body>$((Export-ToolDescription $show -Format Markdown | ConvertFrom-Markdown).Html)</body>"
        $rendered.body.p | Should -Contain $hostile
        $rendered.body.ul[0].li | Should -Be 'one: item', 'two lines'

        ([xml](Export-ToolDescription $show -Format Maml)).helpItems.command.description.para | Should -Contain $hostile
    }

    It 'writes a clean man page in which text stays text' {
        Assert-Peer mandoc
        Export-ToolDescription $show -Format Man -Path $TestDrive/show.1
        $run = Invoke-Sh 'mandoc -Tlint show.1; mandoc -Thtml -Ofragment show.1'
        $run.ExitCode | Should -Be 0 -Because $run.Output
        $page = [Net.WebUtility]::HtmlDecode($run.Output) -replace '\s+', ' '
        $hostile, '... a leading dot', "'a leading quote", '... stay as' | Where-Object { -not $page.Contains($_) } | Should -BeNullOrEmpty
    }

    It 'writes valid CTD' {
        Assert-Peer xmllint
        Export-ToolDescription $show -Format Ctd -Path $TestDrive/show.ctd
        (Invoke-Sh "xmllint --noout --schema '$(Get-CorpusPath ctd/CTD.xsd)' show.ctd").ExitCode | Should -Be 0
        $ctd = ([xml](Get-Content $TestDrive/show.ctd -Raw)).tool
        $ctd.description | Should -BeExactly $show.Synopsis
        $ctd.SelectNodes('//clielement[@required="true"]/mapping').referenceName | Should -Be 'Show-Arguments.word'
        $errors, $fasta = 'errors', 'fasta' | ForEach-Object { $ctd.SelectSingleNode("//*[@name='$_']") }
        $errors.type, $errors.restrictions, $fasta.LocalName, $fasta.type, $fasta.supported_formats | Should -Be 'int', '-5:9', 'ITEMLIST', 'input-file', '*.fa,*.fasta'
    }

    It 'writes CWL that carries every kind of value through cwltool' {
        Assert-Peer cwltool
        $null = New-Item $TestDrive/in/b.fa, $TestDrive/a.fa, $TestDrive/a.fa.fai -Value 'indexed' -Force
        Export-ToolDescription $show -Format Cwl -Path $TestDrive/show.cwl
        @{
            word = '-w'; rest = -1, 2; error_rate = 0.00001; all = $true; best = $false; tag = '--all', 'a b;$(c)'; keep = $false; mode = 'One', 'AllBest'
            odd = 'c/d'; fasta = , @{ class = 'File'; path = 'a.fa' }; from = @{ class = 'Directory'; path = 'in' }; out = 'o.sam'; into = 'parts'
        } | ConvertTo-Json -Depth 3 | Set-Content $TestDrive/job.json

        $run = Invoke-Sh 'cwltool --quiet --outdir out show.cwl job.json'
        $run.ExitCode | Should -Be 0 -Because $run.Errors
        $result = $run.Output | ConvertFrom-Json
        Get-Content $result.standard_output.path | Should -BeLikeExactly (
            'All=True Buffer=8192 Day=Friday ErrorRate=1E-05 Fasta=/*/a.fa From=/*/in Into=parts Keep=False Mode=One|AllBest Odd=c/d ' +
            'Out=o.sam Rest=-1|2 Tag=--all|a b;$(c) Threads=2 Word=-w')
        Get-Content $result.out_file.path, $result.out_file.secondaryFiles.path | Should -Be 'indexed', 'indexed'
        $result.shards.basename | Should -Be 'a.txt', 'b.txt'
        $result.into_directory.class | Should -Be 'Directory'
    }

    It 'makes a CWL step of a function, whose optional positional may be left out' {
        Assert-Peer cwltool
        function Join-Word([Parameter(Position = 0)] [string] $First = $PID, [Parameter(Position = 1)] [string] $Second) { "$($First -eq $PID) $Second 🧬" }
        Export-ToolDescription Join-Word -Format Cwl -Path $TestDrive/join.cwl
        $run = Invoke-Sh 'cwltool --quiet join.cwl --second b >/dev/null; cat Join-Word.stdout.txt'
        $run.Output | Should -Be 'True b 🧬' -Because $run.Errors
    }

    It 'gives a tool that passes all its arguments through no others' {
        Assert-Peer cwltool
        function Join-All([Parameter(Position = 0)] [SeqTools.ToolOption(PassThrough)] [string[]] $Words) { $Words -join '|' }
        Export-ToolDescription Join-All -Format Cwl -Path $TestDrive/all.cwl
        $run = Invoke-Sh 'cwltool --quiet all.cwl --words a --words=-b >/dev/null; cat Join-All.stdout.txt'
        $run.Output | Should -Be 'a|-b' -Because $run.Errors
    }

    It 'writes files as the other exports do' {
        $file = New-TestFile kept.md 'old'
        Export-ToolDescription $show -Format Markdown -Path $file -WhatIf
        { Export-ToolDescription $show -Path $file -NoClobber } | Should -Throw -ErrorId 'NoClobber,*'
        { Export-ToolDescription $show, Invoke-Tool -Path $file } | Should -Throw -ErrorId 'OneFileForManyTools,*'
        Get-Content $file | Should -Be 'old'
    }
}
