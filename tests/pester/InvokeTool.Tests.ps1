BeforeAll {
    . $PSScriptRoot/Support.ps1
    . $PSScriptRoot/Tools/Support.ps1
    $show = Get-ToolDescription $ShowArguments
    function Invoke-Line([object] $Tool, [string] $Line) { Invoke-Tool $Tool -ArgumentList $Line.Split(' ') }
    Push-Location $TestDrive
    $null = New-Item a.fa, b.FASTA.gz, 'c[1].fa', a.txt, old.sam
}

AfterAll { Pop-Location }

Describe 'Invoke-Tool' {
    It 'reads [<Line>]' -ForEach @(
        '-e 2 w', '-e2 w', '-e=2 w', '--errors 2 w', 'w --errors=2', '--word w -e2' | ForEach-Object { @{ Line = $_; Bound = 'Errors=2 Word=w' } }
        @{ Line = 'w'; Bound = 'Word=w' }
        @{ Line = '-ab w'; Bound = 'All=True Best=True Word=w' }
        @{ Line = '-abe -3 w'; Bound = 'All=True Best=True Errors=-3 Word=w' }
        @{ Line = '-E -.5 w -1 2 -3'; Bound = 'ErrorRate=-0.5 Rest=-1|2|-3 Word=w' }
        @{ Line = '-t a,b --tag=-a -t -x --tag= -'; Bound = 'Tag=a,b|-a|-x| Word=-' }
        @{ Line = '-a -- --help 1'; Bound = 'All=True Rest=1 Word=--help' }
        @{ Line = '--day monday --mode all-best --keep false --all=false w'; Bound = 'All=False Day=Monday Keep=False Mode=AllBest Word=w' }
        @{ Line = '--buffer 2g --secret s w'; Bound = 'Buffer=2147483648 Secret=s Word=w' }
        @{ Line = '--fasta b.FASTA.gz --fasta - --fasta c[1].fa w'; Bound = 'Fasta=b.FASTA.gz|-|c[1].fa Word=w' }
        @{ Line = '$(throw) -t `n;$true -t @{a=1} -t 010'; Bound = 'Tag=`n;$true|@{a=1}|010 Word=$(throw)' }
    ) {
        Invoke-Line $show $Line | Should -BeExactly $Bound
    }

    It 'refuses [<Line>] as <Id>' -ForEach @(
        @{ Line = 'w --erors 1'; Id = 'UnknownOption'; Message = '*--erors. Did you mean --errors[?]' }
        @{ Line = 'w --out a.sam --out-dir b'; Id = 'UnknownOption'; Message = 'Unknown option --out-dir.*' }
        @{ Line = 'w --secrt 1'; Id = 'UnknownOption'; Message = 'Unknown option --secrt.' }
        @{ Line = 'w -aB'; Id = 'UnknownOption'; Message = '*-B in -aB*' }
        @{ Line = 'w -e1 --errors 2'; Id = 'OptionGivenTwice'; Message = '*--errors*' }
        @{ Line = 'w -e'; Id = 'MissingValue'; Message = '*-e needs*' }
        @{ Line = 'w --motif --all'; Id = 'MissingValue'; Message = '*--motif needs*' }
        @{ Line = '-a'; Id = 'TooFewArguments'; Message = '*WORD*' }
        @{ Line = 'w -e1 -E1'; Id = 'ConflictingOptions'; Message = '--errors and --error-rate *' }
        @{ Line = 'w -e 1.5'; Id = 'WrongType'; Message = "--errors takes a whole number, not '1.5'." }
        @{ Line = 'w -E 0,5'; Id = 'WrongType'; Message = '*a number*' }
        @{ Line = 'w 1 x'; Id = 'WrongType'; Message = 'REST *' }
        @{ Line = 'w --keep no'; Id = 'WrongType'; Message = '*true or false*' }
        @{ Line = 'w --buffer 8x'; Id = 'WrongType'; Message = '*a size*' }
        @{ Line = 'w --window 257'; Id = 'Overflow'; Message = '*0 to 255*' }
        @{ Line = 'w --buffer 9999999999t'; Id = 'Overflow'; Message = '--buffer*' }
        @{ Line = 'w -E 1e999'; Id = 'Overflow'; Message = '--error-rate*' }
        @{ Line = 'w -e 10'; Id = 'ValidationFailed'; Message = '*from -5 to 9*' }
        @{ Line = 'w --day Mondy'; Id = 'ValidationFailed'; Message = '*Did you mean Monday[?]' }
        @{ Line = 'w --day 1'; Id = 'ValidationFailed'; Message = '*one of Sunday*' }
        @{ Line = 'w --motif ACGU'; Id = 'ValidationFailed'; Message = '--motif: *ACGU*' }
        @{ Line = 'w --window 2'; Id = 'ValidationFailed'; Message = '--window: *' }
        @{ Line = 'w --fasta none.fa'; Id = 'ValidationFailed'; Message = "--fasta: 'none.fa' does not exist." }
        @{ Line = 'w --export-help pdf'; Id = 'ValidationFailed'; Message = '*one of Text*' }
    ) {
        { Invoke-Line $show $Line } | Should -Throw $Message -ErrorId "$Id,*" -ExceptionType ([SeqTools.Tooling.ToolUsageException])
    }

    It 'takes parameters without a declared position as options' {
        function Test-Plain([Parameter(Mandatory)] [int] $K, [IO.FileInfo] $File) { "$K $File" }
        Invoke-Line Test-Plain '-k3 --file a.fa' | Should -Be "3 $(Join-Path $TestDrive a.fa)"
        { Invoke-Line Test-Plain '--file a.fa' } | Should -Throw '*--k is required*' -ErrorId 'MissingOption,*'
        { Invoke-Line Test-Plain '-k3 x' } | Should -Throw "*'x'*" -ErrorId 'TooManyArguments,*'
    }

    It 'blames the author, before any parsing, for <Mistake>' -ForEach @(
        @{ Mistake = 'duplicate name -a'; Code = 'param([Alias("a")] $One, [SeqTools.ToolOption(ShortName = "a")] $Two)' }
        @{ Mistake = 'duplicate name --a-b'; Code = 'param($A_B, [SeqTools.ToolOption(LongName = "a-b")] $C)' }
        @{ Mistake = 'reserved name --version'; Code = 'param($Version)' }
        @{ Mistake = 'reserved name -h'; Code = 'param([Alias("h")] $Height)' }
        @{ Mistake = 'not the last'; Code = 'param([Parameter(Position = 0)] [int[]] $A, [Parameter(Position = 1)] $B)' }
        @{ Mistake = 'required but hidden'; Code = 'param([Parameter(Mandatory, DontShow)] $A)' }
        @{ Mistake = 'line 1'; Code = 'param($A' }
        @{ Mistake = 'NoSuch'; Code = 'param([NoSuch()] $A)' }
    ) {
        $script = New-TestFile "$(New-Guid).ps1" $Code
        { Invoke-Line $script '--unknown --help' } | Should -Throw "*$Mistake*" -ErrorId 'InvalidToolDesign,*'
    }

    It 'answers the built-in options' {
        Invoke-Tool $show | Should -Match '(?s)SYNOPSIS.*WORD.*--help'
        $help = Invoke-Line $show '--unknown -h'
        $help | Should -Match '(?s)--errors.*Letters\s+--motif'
        $help | Should -Not -Match '--window|--secret'
        Invoke-Line $show '-hh' | Should -Match '--window'
        Invoke-Line $show --advanced-help | Should -Not -Match '--secret'
        Invoke-Line $show --version | Should -Be 'Show-Arguments 1.2.0'
        Invoke-Line $show --copyright | Should -Match '(?s)\(c\) 2026.*example.org/licence.*The SeqTools manual'
        Invoke-Line $show '--export-help cwl' | Should -Be (Export-ToolDescription $show -Format Cwl)
    }

    It 'wraps help to the width of the terminal' {
        $columns, $env:COLUMNS = $env:COLUMNS, 50
        try { ((Invoke-Line $show --help) -split '\n' | Measure-Object Length -Maximum).Maximum | Should -BeIn (45..50) }
        finally { $env:COLUMNS = $columns }
    }

    It 'streams the output, and keeps the exit code and the errors of the tool' {
        function Test-Endless { while ($true) { 1 } }
        Invoke-Tool Test-Endless | Select-Object -First 2 | Should -Be 1, 1
        Invoke-Tool (New-TestFile exits.ps1 'exit 3')
        $LASTEXITCODE | Should -Be 3
        Invoke-Tool (New-TestFile survives.ps1 '& ./exits.ps1; $null = 1')
        $LASTEXITCODE | Should -Be 0
        { Invoke-Tool (New-TestFile inner.ps1 'Get-Random -Count x') } | Should -Throw -ExceptionType ([Management.Automation.ParameterBindingException])
    }

    It 'calls a cmdlet' {
        (Invoke-Line Import-FastaSequence "--literal-path $ExampleData/proteins.fa").Id | Should -Be (Import-FastaSequence $ExampleData/proteins.fa).Id
    }

    Context 'with a folder' {
        BeforeAll {
            $null = New-Item kit/deep -ItemType Directory
            $null = New-TestFile kit/_group.ps1 'param([Alias("l")] [switch] $Loud, [string] $Name = "none")'
            $null = New-TestFile kit/deep/say.ps1 'param([Parameter(Position = 0)] $Text, $Name) "$Loud $Name $Text"'
            $null = New-TestFile kit/broken.ps1 'param('
        }

        It 'nests subcommands, and hands down the options of their parents' {
            Invoke-Line ./kit '-l --name n deep say hi' | Should -Be 'True n hi'
            Invoke-Line kit 'deep say hi' | Should -Be 'False  hi'
            Invoke-Line kit 'deep say --help' | Should -Match 'kit deep say \[OPTIONS\] \[TEXT\]'
            Invoke-Tool kit | Should -Match '(?s)broken .*declared wrongly.*deep'
        }

        It 'says what is wrong' {
            { Invoke-Line kit 'depe say' } | Should -Throw '*Did you mean deep[?]' -ErrorId 'UnknownSubcommand,*'
            { Invoke-Line kit '-l' } | Should -Throw -ErrorId 'MissingSubcommand,*'
            { Invoke-Line kit 'deep say --loud' } | Should -Throw "*right after 'kit'." -ErrorId 'UnknownOption,*'
        }
    }
}

Describe 'The attributes in a plain call' {
    It 'refuse <Message>' -ForEach @(
        @{ Given = @{ Fasta = 'a.fa', 'a.txt' }; Message = "'a.txt' must end in .fa or .fasta" }
        @{ Given = @{ Fasta = '.' }; Message = "'.' is a directory" }
        @{ Given = @{ Fasta = 'env:PATH' }; Message = 'not in the file system' }
        @{ Given = @{ Out = 'old.sam' }; Message = 'already exists' }
        @{ Given = @{ Out = 'none/new.sam' }; Message = 'there is no directory' }
        @{ Given = @{ From = 'a.fa' }; Message = 'is a file' }
        @{ Given = @{ From = 'none' }; Message = 'does not exist' }
        @{ Given = @{ Into = 'a.fa' }; Message = 'not a directory' }
        @{ Given = @{ Buffer = '-1k' }; Message = 'is not a size' }
        @{ Given = @{ Buffer = '2t' }; Message = 'greater than the maximum' }
    ) {
        { & $ShowArguments w @Given } | Should -Throw "*$Message*"
    }

    It 'read sizes' {
        function Get-Size([SeqTools.ByteSize()] [long[]] $Size = '8k') { $Size }
        Get-Size | Should -Be 8192
        Get-Size 512, 4m, 2G, 1t, 1.5k, 3kb, '1MiB' | Should -Be 512, 4194304, 2147483648, 1099511627776, 1536, 3072, 1048576
    }
}
