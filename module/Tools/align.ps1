<#
.SYNOPSIS
Finds the optimal alignment of each query to each reference.

.DESCRIPTION
It prints three-line alignments, prints a table, or writes SAM. The results come reference by reference, in the
order of the queries. A gap of n letters scores gap-open + n * gap-extend; EMBOSS and parasail call the sum of
the two their opening.

.EXAMPLE
seqtools align proteins.fa proteins.fa --mode local --minimum-score 100

Shows the local alignments of related proteins.

.EXAMPLE
seqtools align r1.fq r2.fq --paired --edit-distance --score-only

Prints the negated edit distance of each read and its mate.

.EXAMPLE
seqtools align ref.fa reads.fq --mode semi-global --minimum-score 50 -o reads.sam

Writes the reads that fit the forward strand as SAM.
#>
[SeqTools.ToolResources(Cores = 2, Memory = '2g')]
param(
    # The references, in any sequence format, compressed or not.
    [Parameter(Mandatory, Position = 0)] [SeqTools.InputFile()]
    [string] $References,

    # The queries; - is the standard input.
    [Parameter(Mandatory, Position = 1)] [SeqTools.InputFile()]
    [string] $Queries,

    # Aligns the first query to the first reference only, the second to the second, and so on.
    [switch] $Paired,

    # The SAM or BAM file to write; - is SAM on the standard output.
    [Alias('o')] [SeqTools.OutputFile('sam', 'bam')] [PSDefaultValue(Help = 'text on the standard output')]
    [string] $Output,

    # Prints a row of tab-separated values for each alignment; its coordinates are 0-based and half-open.
    [switch] $Table,

    # Skips the traceback, and prints a table of scores.
    [switch] $ScoreOnly,

    # What is aligned: both sequences whole, their best pieces, the whole query within the reference, or overlapping ends.
    [Alias('m')] [PSDefaultValue(Value = 'Global')] [SeqTools.ToolOption(Section = 'Alignment')]
    [SeqTools.Alignment.AlignmentMode] $Mode,

    # The ends whose letters may be left out at no cost, beyond those of the mode.
    [SeqTools.ToolOption(Section = 'Alignment')]
    [SeqTools.Alignment.FreeEnds[]] $FreeEndGaps,

    # Fixes a band: the least that the reference position minus the query position may be.
    [SeqTools.ToolOption(Section = 'Alignment')]
    [long] $LowerDiagonal,

    # Fixes a band: the most that the reference position minus the query position may be.
    [SeqTools.ToolOption(Section = 'Alignment')]
    [long] $UpperDiagonal,

    # The score of two equal letters.
    [PSDefaultValue(Help = '2')] [SeqTools.ToolOption(Section = 'Scores')]
    [int] $Match,

    # The score of two different letters, with its sign.
    [PSDefaultValue(Help = '-3')] [SeqTools.ToolOption(Section = 'Scores')]
    [int] $Mismatch,

    # BLOSUM45, BLOSUM50, BLOSUM62, BLOSUM80, BLOSUM90, PAM30, PAM70, PAM250, NUC.4.4, or a file in NCBI's format.
    [PSDefaultValue(Help = 'BLOSUM62 for proteins')] [SeqTools.ToolOption(Section = 'Scores')]
    [string] $Matrix,

    # The penalty for each gap, with either sign.
    [PSDefaultValue(Help = '5, and 11 for proteins')] [SeqTools.ToolOption(Section = 'Scores')]
    [int] $GapOpen,

    # The penalty for each letter of a gap, the first too, with either sign.
    [PSDefaultValue(Help = '2, and 1 for proteins')] [SeqTools.ToolOption(Section = 'Scores')]
    [int] $GapExtend,

    # Counts substitutions and gap letters; the score is the negated count.
    [SeqTools.ToolOption(Section = 'Scores')]
    [switch] $EditDistance,

    # With --edit-distance, leaves out the pairs that are further apart.
    [ValidateRange('NonNegative')] [SeqTools.ToolOption(Section = 'Scores')]
    [int] $MaxErrors,

    # Leaves out the pairs that score less.
    [SeqTools.ToolOption(Section = 'Scores')]
    [long] $MinimumScore,

    # What the letters are.
    [Alias('a')] [PSDefaultValue(Help = 'decided by the matrix, or from the first letters')]
    [SeqTools.Alphabets.SequenceAlphabet] $Alphabet,

    # The number of threads. The result does not depend on it.
    [Alias('t')] [ValidateRange(1, 1024)] [PSDefaultValue(Help = 'all cores')]
    [int] $Threads
)

if ($Output -and ($Table -or $ScoreOnly)) { throw 'The option --output writes SAM, so it does not go with --table or --score-only.' }
$options = $PSBoundParameters
foreach ($own in 'References', 'Queries', 'Paired', 'Output', 'Table') { $null = $options.Remove($own) }
$reading = $options.ContainsKey('Alphabet') ? @{ Alphabet = $Alphabet } : @{}

function Get-Alignment {
    if ($Paired) {
        Import-Sequence -LiteralPath $References @reading | Join-SequencePair -LiteralPath $Queries -WarningAction Stop | Compare-Sequence @options
        return
    }
    $records = @(Import-Sequence -LiteralPath $References @reading)
    if ($records.Count -eq 0) { throw "'$References' holds no sequence." }
    if ($records.Count -eq 1) {
        Import-Sequence -LiteralPath $Queries @reading | Compare-Sequence -Reference $records[0] @options
        return
    }
    $kept = @(Import-Sequence -LiteralPath $Queries @reading)
    foreach ($record in $records) { Compare-Sequence -Reference $record -Query $kept @options }
}

if ($Output) {
    Get-Alignment | Export-Sam $Output
}
elseif ($Table -or $ScoreOnly) {
    $columns = 'ReferenceId', 'QueryId', 'Score'
    if (-not $ScoreOnly) { $columns += 'Identity', 'ReferenceStart', 'ReferenceEnd', 'QueryStart', 'QueryEnd', 'Cigar' }
    $columns -join "`t"
    Get-Alignment | & {
        process {
            $row = "$($_.ReferenceId)`t$($_.QueryId)`t$($_.Score)"
            $ScoreOnly ? $row : "$row`t$([Math]::Round($_.Identity, 4))`t$($_.ReferenceStart)`t$($_.ReferenceEnd)`t$($_.QueryStart)`t$($_.QueryEnd)`t$($_.Cigar)"
        }
    }
}
else {
    $coloured = -not [Console]::IsOutputRedirected -and -not $env:NO_COLOR -and $env:TERM -ne 'dumb'
    Get-Alignment | & { process { $_.ToString(120, $coloured); '' } }
}
