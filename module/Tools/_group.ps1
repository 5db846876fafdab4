<#
.SYNOPSIS
Indexes, searches, maps and summarises sequences.

.DESCRIPTION
Each subcommand is a short script that composes the cmdlets of the SeqTools module. The scripts in the folders
that SEQTOOLS_PATH names are subcommands too.

# Exit codes

- 0: success.
- 1: the work failed.
- 2: the command line is wrong.
- 130, 141 and 143: Ctrl+C, a closed pipe, or a request to terminate ended it.

.EXAMPLE
seqtools search --help

Shows the options of a subcommand.
#>
[SeqTools.ToolInfo(License = 'MIT')]
param(
    # Says more about the work, on the standard error.
    [Alias('v')] [switch] $Verbose,

    # Shows no warnings and no progress.
    [Alias('q')] [switch] $Quiet
)

if ($Verbose) { $VerbosePreference = 'Continue' }
if ($Quiet) { $WarningPreference = $ProgressPreference = 'SilentlyContinue' }
