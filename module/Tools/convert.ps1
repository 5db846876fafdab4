<#
.SYNOPSIS
Converts sequence and alignment files between formats and compressions.

.DESCRIPTION
FASTA, FASTQ, GenBank, EMBL, SAM and BAM are recognised by content, and so is their compression. The output's suffix
chooses its format, and a further .gz, .bgz, .bz2 or .zst compresses it.

SAM and BAM are written from SAM or BAM only. Written in another format, they give each read once, as it was sequenced.
The features of GenBank and EMBL are not kept.

.EXAMPLE
seqtools convert reads.fq.gz -o reads.fa

Turns compressed FASTQ into FASTA.

.EXAMPLE
seqtools convert ref.fa --region chr1:1-120 --format genbank

Prints a region as GenBank.
#>
[SeqTools.ToolResources(Cores = 2, Memory = '2g')]
param(
    # The files to read; - is the standard input.
    [Parameter(Mandatory, Position = 0)] [SeqTools.InputFile()]
    [string[]] $Path,

    # The file to write.
    [Alias('o')] [SeqTools.OutputFile(Secondary = ('.bai?', '.csi?'))] [PSDefaultValue(Help = 'the standard output')]
    [string] $Output = '-',

    # The format to write.
    [Alias('f')] [ValidateSet('Fasta', 'Fastq', 'GenBank', 'Embl', 'Sam', 'Bam')] [PSDefaultValue(Help = 'by the suffix; FASTA on the standard output')]
    [string] $Format,

    # Converts only this region, such as chr1:100-200: of FASTA, or of an indexed BAM file that is written as SAM or BAM.
    [Alias('r')]
    [string[]] $Region,

    # The alphabet that every letter must be in.
    [Alias('a')] [SeqTools.ToolOption(Section = 'Sequences')]
    [SeqTools.Alphabets.SequenceAlphabet] $Alphabet,

    # The most letters in a line of FASTA or FASTQ, or 0 for no limit.
    [Alias('w')] [ValidateRange('NonNegative')] [PSDefaultValue(Help = '60 for FASTA, 0 for FASTQ')] [SeqTools.ToolOption(Section = 'Sequences')]
    [int] $LineWidth,

    # How the input writes its FASTQ qualities.
    [PSDefaultValue(Value = 'Phred33')] [SeqTools.ToolOption(Section = 'Sequences')]
    [SeqTools.Formats.QualityEncoding] $InputQuality,

    # How the output writes them.
    [PSDefaultValue(Value = 'Phred33')] [SeqTools.ToolOption(Section = 'Sequences')]
    [SeqTools.Formats.QualityEncoding] $OutputQuality,

    # Sorts by coordinate, and indexes a BAM file.
    [SeqTools.ToolOption(Section = 'Alignments')]
    [switch] $Sort,

    # Refuses whatever the SAM specification forbids.
    [SeqTools.ToolOption(Section = 'Alignments')]
    [switch] $Strict,

    # The number of threads that compress. The result does not depend on it.
    [Alias('t')] [ValidateRange(1, 1024)] [PSDefaultValue(Help = 'all cores')]
    [int] $Threads
)

$isSam = $Format ? $Format -in 'Sam', 'Bam' : $Output -match '\.[sb]am(\.(gz|gzip|bgzf?|bz2|zstd?))?$'
$importer, $exporter = $isSam ? ('Import-Sam', 'Export-Sam') : (($Region ? 'Import-FastaSequence' : 'Import-Sequence'), 'Export-Sequence')
$import, $export = @{ LiteralPath = $Path }, @{ Path = $Output }
if (-not $isSam -and $Output -eq '-') { $export.Format = 'Fasta' }

foreach ($name in $PSBoundParameters.Keys) {
    $value = $PSBoundParameters[$name]
    if ($name -in ($isSam ? ('Alphabet', 'LineWidth', 'InputQuality', 'OutputQuality') : ('Sort', 'Strict')) -or ($Region -and $name -eq 'InputQuality')) {
        throw "The option --$(($name -creplace '(?<=.)[A-Z]', '-$0').ToLowerInvariant()) does not apply to this conversion."
    }
    switch ($name) {
        { $_ -in 'Region', 'Alphabet', 'Strict' } { $import[$name] = $value }
        { $_ -in 'Format', 'LineWidth', 'Sort', 'Threads' } { $export[$name] = $value }
        InputQuality { $import.QualityEncoding = $value }
        OutputQuality { $export.QualityEncoding = $value }
    }
}

& $importer @import | & $exporter @export
