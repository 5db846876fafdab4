<#
.SYNOPSIS
Runs a script of your own as a command-line tool.

.DESCRIPTION
The script's param block becomes its options, and its comment-based help its --help. The SeqTools module is
loaded first. An error ends the script, and its exit code is the tool's.

.EXAMPLE
echo 'param([int] $Times) "ACGT" * $Times' > repeat.ps1
seqtools run repeat.ps1 --times 3

Writes a script and runs it.
#>
param(
    # A .ps1 script, a folder whose scripts are subcommands, or the name of a cmdlet.
    [Parameter(Mandatory, Position = 0)]
    [string] $Script,

    # The script's own arguments, --help and --export-help among them.
    [Parameter(Position = 1)] [SeqTools.ToolOption(PassThrough)]
    [string[]] $Arguments
)

Invoke-Tool $Script -ArgumentList $Arguments
exit $LASTEXITCODE
