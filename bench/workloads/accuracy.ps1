# How well reads are mapped, beside bwa mem and minimap2. Nothing is timed, so the peers' outputs are kept in the data
# folder. The mapper's constants were chosen on reads of other seeds: keep these for judging it.
. $PSScriptRoot/../mapping/Placement.ps1
Install-Peer minimap2 bwa samtools bcftools picard-tools
foreach ($name in 'mason_simulator', 'chrX.fmi', 'chrX.mmi', 'chrX.bwa.sa', 'ecoli.fa', 'bowtie2-examples') { $null = Get-BenchData $name }

function Invoke-Ours([string] $Script) { Invoke-Shell (Get-PwshCommand $Script) }

# SNPs at 1 in 1,000 bases, and indels of up to 30 bases at 1 in 5,000.
function Get-Variants([string] $Genome, [int] $Seed) {
    $null = Get-BenchData "$Genome.planted.vcf" ("`$(dirname `$(readlink mason_simulator))/mason_variator -ir $Genome.fa -ov $Genome.planted.vcf -s $Seed " +
        '--snp-rate 0.001 --small-indel-rate 0.0002 --max-small-indel-size 30 ' +
        '--sv-indel-rate 0 --sv-inversion-rate 0 --sv-translocation-rate 0 --sv-duplication-rate 0 2>&1')
    "-ir $Genome.fa -iv $Genome.planted.vcf --illumina-read-length 150 --fragment-mean-size 400"
}

$null = Get-BenchData single.fq './mason_simulator -ir chrX.fa -n 200000 --seed 21 --illumina-read-length 100 -o single.fq -oa single.truth.sam 2>&1'
$null = Get-BenchData variant_1.fq @"
./mason_simulator $(Get-Variants chrX 22) -n 100000 --seed 23 --illumina-prob-mismatch-scale 5 -o whole_1.fq -or whole_2.fq -oa whole.sam 2>&1
paste <(paste - - - - < whole_1.fq) <(paste - - - - < whole_2.fq) | awk -v name=variant -f '$PSScriptRoot/../mapping/read-through.awk' whole.sam -
rm whole_1.fq whole_2.fq whole.sam
"@

$sets = @(
    @{ Name = 'single'; Title = '200,000 single reads of 100'; Reads = 'single.fq'; Truth = 'single' }
    @{ Name = 'variant'; Title = '100,000 hard pairs'; Reads = 'variant_1.fq variant_2.fq'; Truth = 'variant' }
    @{ Name = 'unpaired'; Title = 'Their first reads alone'; Reads = 'variant_1.fq'; Truth = 'variant' }
)
Format-PlacementHeader
foreach ($set in $sets) {
    $name, $reads = $set.Name, $set.Reads
    $null = Get-BenchData "$name.bwa.sam" "bwa mem -t2 chrX.bwa $reads > $name.bwa.sam 2>/dev/null"
    $null = Get-BenchData "$name.minimap2.sam" "minimap2 -ax sr -t2 chrX.mmi $reads > $name.minimap2.sam 2>/dev/null"
    Invoke-Ours "Invoke-ReadMapping $reads -Index (Import-FmIndex chrX.fmi) | Export-Sam $name.ours.sam"
    $placements = 'ours', 'bwa', 'minimap2' | ForEach-Object { Measure-Placement "$($set.Truth).truth.sam" "$name.$_.sam" }
    $set.ByQuality = $placements[0].ByQuality
    Compare-Placement $set.Title @placements
}

'', "| MAPQ | $($sets.Title -join ' | ') |", '|---|---|---|---|'
foreach ($range in (0, 0), (1, 9), (10, 19), (20, 29), (30, 39), (40, 49), (50, 59), (60, 60)) {
    $cells = foreach ($set in $sets) {
        $within = $set.ByQuality | Where-Object Quality -In ($range[0]..$range[1])
        $reads, $wrong = ($within | Measure-Object Reads, Wrong -Sum).Sum
        $allowed = ($within | ForEach-Object { $_.Reads * [Math]::Pow(10, -$_.Quality / 10) } | Measure-Object -Sum).Sum
        Format-Invariant '{0:N0} of {1:N0} ({2:#,0.##})' $wrong $reads $allowed
    }
    "| $(($range | Get-Unique) -join '–') | $($cells -join ' | ') |"
}

$null = Get-BenchData lambda.bwa.sam @'
for name in lambda_virus.fa reads_1.fq reads_2.fq; do zcat -f $(find bowtie2-examples -name "$name*") > lambda.$name; done
bwa index lambda.lambda_virus.fa 2>/dev/null; bwa mem lambda.lambda_virus.fa lambda.reads_[12].fq > lambda.bwa.sam 2>/dev/null
'@
Invoke-Ours 'Invoke-ReadMapping lambda.reads_1.fq lambda.reads_2.fq -Index (Import-Sequence lambda.lambda_virus.fa | New-FmIndex) | Export-Sam lambda.ours.sam'
$ours, $bwa = 'ours', 'bwa' | ForEach-Object { 100 * (Invoke-Shell "samtools view -c -F 0x904 lambda.$_.sam") / (Invoke-Shell "samtools view -c -F 0x900 lambda.$_.sam") }
'', (Format-Invariant "Of lambda's example pairs SeqTools maps {0:F2}%, and bwa mem {1:F2}%." $ours $bwa)
if ([Math]::Abs($ours - $bwa) -gt 1) { throw "Of lambda's reads we map $ours%, and bwa mem $bwa%." }

# Variants are compared as position, REF and ALT, after bcftools norm has moved the indels left.
$normalise = "bcftools norm -f ecoli.fa 2>/dev/null | bcftools query -f '%POS %REF %ALT\n' | sort -u"
$call = "bcftools mpileup -Ou -f ecoli.fa {0}.bam 2>/dev/null | bcftools call --ploidy 1 -mv -Ou | bcftools view -i 'QUAL>=20' -Ou | $normalise > {0}.calls"
$null = Get-BenchData ecoli_1.fq "./mason_simulator $(Get-Variants ecoli 24) -n 250000 --seed 25 -o ecoli_1.fq -or ecoli_2.fq 2>&1"
$null = Get-BenchData ecoli.planted.calls @"
{ echo '##fileformat=VCFv4.2'; samtools faidx ecoli.fa; awk '{ print "##contig=<ID=" `$1 ">" }' ecoli.fa.fai; grep -v '^##' ecoli.planted.vcf | cut -f1-8; } | $normalise > ecoli.planted.calls
"@
$null = Get-BenchData ecoli.bwa.calls "bwa index ecoli.fa 2>/dev/null; bwa mem -t2 ecoli.fa ecoli_[12].fq 2>/dev/null | samtools sort -o ecoli.bwa.bam; $($call -f 'ecoli.bwa')"
Invoke-Ours 'Invoke-ReadMapping ecoli_1.fq ecoli_2.fq -Index (Import-Sequence ecoli.fa | New-FmIndex) -Sample ecoli | Export-Sam ecoli.ours.bam -Sort'
Invoke-Shell ($call -f 'ecoli.ours')

'', '| Variants | Planted | Precision | With bwa mem | Recall | With bwa mem |', '|---|---|---|---|---|---|'
foreach ($kind in @('SNPs', '-E'), @('Indels', '-vE')) {
    $planted, $ours, $bwa = 'planted', 'ours', 'bwa' | ForEach-Object { , [Collections.Generic.HashSet[string]] (Invoke-Shell "grep $($kind[1]) ' . .$' ecoli.$_.calls") }
    $foundByUs, $foundByBwa = $ours, $bwa | ForEach-Object { 100 * $_.Where{ $planted.Contains($_) }.Count }
    $shares = ($foundByUs / $ours.Count), ($foundByBwa / $bwa.Count), ($foundByUs / $planted.Count), ($foundByBwa / $planted.Count)
    $row = Format-Invariant '| {0} | {1:N0} | {2:F2}% | {3:F2}% | {4:F2}% | {5:F2}% |' $kind[0] $planted.Count @shares
    if ($shares[0] -lt $shares[1] - 0.5 -or $shares[2] -lt $shares[3] - 0.5) { throw "Calls from our BAM are worse than from bwa's: $row" }
    $row
}

# Picard's exit status is an error if it finds one. It checks NM against the reference.
$verdict = Invoke-Shell 'samtools dict ecoli.fa -o ecoli.dict; PicardCommandLine ValidateSamFile I=ecoli.ours.bam R=ecoli.fa MODE=SUMMARY 2>/dev/null'
'', "Picard's ValidateSamFile on the E. coli BAM: $($verdict -like '*errors*')", ''
