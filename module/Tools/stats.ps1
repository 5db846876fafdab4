<#
.SYNOPSIS
Counts the sequences and letters of files: lengths, N50, GC, N, Q20 and Q30.

.DESCRIPTION
It writes a tab-separated table with a row for each file. GC, Q20 and Q30 are percentages. A cell that does not
apply, such as the GC of proteins, is empty.

.EXAMPLE
seqtools stats reads.fq.gz ref.fa

Describes two files.
#>
[SeqTools.ToolResources(Cores = 2, Memory = '1g')]
param(
    # The files, in any sequence format, compressed or not; - is the standard input.
    [Parameter(Mandatory, Position = 0)] [SeqTools.InputFile()]
    [string[]] $Sequences,

    # The table to write.
    [Alias('o')] [SeqTools.OutputFile()] [PSDefaultValue(Help = 'the standard output')]
    [string] $Output = '-',

    # How FASTQ files write their qualities.
    [PSDefaultValue(Value = 'Phred33')] [SeqTools.ToolOption(Advanced)]
    [SeqTools.Formats.QualityEncoding] $QualityEncoding,

    # The number of threads. The result does not depend on it.
    [Alias('t')] [ValidateRange(1, 1024)] [PSDefaultValue(Help = 'all cores')]
    [int] $Threads
)

foreach ($own in 'Sequences', 'Output') { $null = $PSBoundParameters.Remove($own) }
$rows = foreach ($file in $Sequences) {
    $row = [ordered]@{ File = $file }
    foreach ($figure in (Measure-Sequence -LiteralPath $file @PSBoundParameters).psobject.Properties) {
        if ($figure.Name -eq 'Path') { continue }
        $row[$figure.Name] = $figure.Value -is [double] ? $figure.Value.ToString('0.##', [cultureinfo]::InvariantCulture) : "$($figure.Value)"
    }
    $row
}

$lines = $rows | ConvertTo-Csv -Delimiter "`t" -UseQuotes AsNeeded
if ($Output -eq '-') { $lines } else { [SeqCmdlets.Tools.ToolOutput]::WriteLines($ExecutionContext.SessionState, $Output, $lines) }
