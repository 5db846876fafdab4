# What the search workloads share: simulated reads, the run beside Yara, and the checks of the two outputs.
$ErrorActionPreference = 'Stop'
Import-Module $PSScriptRoot/Bench.psm1

function Get-SimulatedRead([string] $Genome, [int] $Length, [int] $Count) {
    Get-BenchData "$Genome.fa" | Out-Null
    Get-BenchData mason_simulator | Out-Null
    $name = "$Genome-$Length-$Count.fq"
    Get-BenchData $name "./mason_simulator -ir $Genome.fa -n $Count --seed 1 --illumina-read-length $Length --fragment-mean-size 500 -o $name 2>/dev/null"
}

function Get-SearchCommand([string] $Genome, [string] $Reads, [int] $Errors) {
    $index = Get-BenchData "$Genome.fmi"
    Get-PwshCommand "`$i = Import-FmIndex '$index'; Import-FastqSequence '$Reads' | Find-Pattern -Index `$i -Errors $Errors -IncludeUnmapped -Threads 2 | Export-Sam ours.sam -Threads 2"
}

# Yara takes its errors as a whole percentage of the read's length.
function Compare-Yara([string] $Work, [string] $Genome, [string] $Reads, [int] $Errors, [int] $Percent, [switch] $Avx2, [switch] $Tool) {
    Install-Peer seqan-apps samtools
    Get-BenchData "$Genome.yara.lf.drv" | Out-Null
    $also = $Tool ? @{ 'by `seqtools search`' = "'$PSScriptRoot/../artifacts/bin/seqtools' search -i $Genome.fmi -e $Errors --include-unmapped --threads 2 '$Reads' -o ours.sam" } : @{}
    Compare-Peer $Work -Avx2:$Avx2 -Also $also -Ours (Get-SearchCommand $Genome $Reads $Errors) -PeerName Yara `
        -Peer "yara_mapper -e $Percent -s $Percent -y full -sa record -t 2 $Genome.yara '$Reads' -o yara.sam" `
        -Check { Assert-SameFewestError "$Genome.fa"; Assert-CleanSam "$Genome.fa" }
}

# Every read must have the same fewest errors, except where Yara's hit lies over an N of the reference, for which it
# has put a random letter. Its threads interleave their lines, so a read's need not follow one another.
function Assert-SameFewestError([string] $Reference) {
    $fewest = 'awk ''!/^@/ { e = 99; for (i = 12; i <= NF; i++) if ($i ~ /^NM:i:/) e = substr($i, 6) + 0; if (!($1 in least) || e < least[$1]) { least[$1] = e; place[$1] = $3 ":" $4 "-" $4 + length($10) } } END { for (name in least) print name, least[name], place[name] }'''
    $differing = @(Invoke-Shell "export LC_ALL=C; join <($fewest ours.sam | sort) <($fewest yara.sam | sort) -a1 -a2 | awk '`$2 != `$4'")
    foreach ($line in $differing) {
        if ("$(Invoke-Shell "samtools faidx $Reference '$((-split $line)[4])' | tail -n +2")" -notmatch '[^ACGT ]') { throw "The fewest errors differ (read, ours, Yara's): $line" }
    }
    "  The fewest errors agree for every read" + ($differing ? " but $($differing.Count) that Yara places over an N." : '.')
}

# samtools must read all lines without a warning, and calmd must change nothing in the first half million,
# whose secondary lines get their letters back first.
function Assert-CleanSam([string] $Reference) {
    $restore = 'awk -v OFS=''\t'' ''BEGIN { split("A T C G G C T A N N", p); for (i = 1; i < 10; i += 2) c[p[i]] = p[i + 1] } NR > 500000 { exit } /^@/ { print; next } { r = int($2 / 16) % 2 } $10 != "*" { s = $10; strand = r; t = "" } $10 == "*" { if (r != strand && t == "") for (i = length(s); i; i--) t = t c[substr(s, i, 1)]; $10 = r == strand ? s : t } { print }'''
    $warnings = Invoke-Shell "samtools view -o /dev/null ours.sam 2>&1; $restore ours.sam | samtools calmd - $Reference 2>&1 >/dev/null"
    if ($warnings) { throw "samtools objects: $($warnings | Select-Object -First 3)" }
    "  samtools reads $(Invoke-Shell 'samtools view -c -F 4 ours.sam') hits without a warning, and calmd changes nothing."
}
