<#PSScriptInfo
.VERSION 1.2.0
.GUID 0b1f3c52-6a70-4d0e-8f55-2c9d7e41a6b3
.AUTHOR The SeqTools authors <tools@example.org>
.COPYRIGHT (c) 2026
.LICENSEURI https://example.org/licence
.PROJECTURI https://example.org/show
#>

<#
.SYNOPSIS
Shows "what" it's given: <b>&amp;</b> $(inputs.x)

.DESCRIPTION
First: a "quoted" <script>alert(1)</script> \fB and $(touch injected) ${x} *stars* é 🧬
in one paragraph.

... a leading dot

'a leading quote

# A subsection

- one: item
- two
  lines

Free lines:

    ... stay   as
      they are

.PARAMETER Errors
The most errors: "a" <b> $(c).

.EXAMPLE
Show-Arguments -e 2 word

Shows two arguments.
#>
[CmdletBinding(DefaultParameterSetName = 'Counted')]
[SeqTools.ToolInfo(Citation = 'The SeqTools manual')]
[SeqTools.ToolResources(Cores = 2, Memory = '1.5g')]
param(
    # The first word.
    [Parameter(Mandatory, Position = 0)] [string] $Word,
    [Parameter(Position = 1, HelpMessage = 'More numbers.')] [int[]] $Rest,
    [Parameter(ParameterSetName = 'Counted')] [Alias('e')] [ValidateRange(-5, 9)] [int] $Errors = 1,
    [Parameter(ParameterSetName = 'Rated')] [SeqTools.ToolOption(ShortName = 'E')] [double] $ErrorRate,
    [Alias('a')] [switch] $All,
    [Alias('b')] [switch] $Best,
    [Alias('t')] [string[]] $Tag,
    [bool] $Keep = $true,
    [DayOfWeek] $Day = [DayOfWeek]::Friday,
    [ValidateSet('AllBest', 'One')] [string[]] $Mode,
    [ValidateSet('a:b', 'c/d')] [string] $Odd,
    [SeqTools.ByteSize()] [ValidateRange(1, 1tb)] [long] $Buffer = '8k',
    [ValidatePattern('^[ACGT]+$')] [SeqTools.ToolOption(Section = 'Letters')] [string] $Motif,
    [ValidateScript({ $_ % 2 })] [SeqTools.ToolOption(Advanced)] [byte] $Window,
    [SeqTools.ToolOption(Hidden)] [string] $Secret,
    [PSDefaultValue(Help = 'the time of day')] [string] $Stamp = (Get-Date),
    [int] $Threads,
    [SeqTools.InputFile('fa', 'fasta', Secondary = '.fai?')] [string[]] $Fasta,
    [SeqTools.InputDirectory()] [string] $From,
    [SeqTools.OutputFile('sam', CreateNew, Secondary = '.bai')] [string] $Out,
    [SeqTools.OutputDirectory(Files = 'shards=*.txt')] [string] $Into
)

if ($Out) { Set-Content $Out, "$Out.bai" (Get-Content "$($Fasta[0]).fai") }
if ($Into) { 'b', 'a' | ForEach-Object { $null = New-Item "$Into/$_.txt" -Force } }
($PSBoundParameters.Keys | Sort-Object | ForEach-Object { "$_=$($PSBoundParameters[$_] -join '|')" }) -join ' '
