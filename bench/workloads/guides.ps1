# All sites of 10,000 guides within three substitutions, as SAM and as counts, beside bowtie.
Install-Peer bowtie samtools
$index = Get-BenchData chrX.fmi
$guides = Get-BenchData guides.fa
Get-BenchData chrX.bowtie.rev.2.ebwt | Out-Null

$search = "`$i = Import-FmIndex '$index'; Import-FastaSequence '$guides'"
$sam = Get-PwshCommand "$search | Find-Pattern -Index `$i -Substitutions 3 -Threads 2 | Export-Sam ours.sam -Threads 2"
$counts = Get-PwshCommand "$search | Measure-Pattern -Index `$i -Substitutions 3 -Threads 2 | Export-Csv counts.csv"
$median = Measure-Alternating ([ordered]@{
        Sam        = $sam
        Counts     = $counts
        bowtie     = "bowtie -p2 -v3 -a -f -S -x chrX.bowtie '$guides' bowtie.sam 2>/dev/null"
        SamAvx2    = "export DOTNET_EnableAVX512=0; $sam"
        CountsAvx2 = "export DOTNET_EnableAVX512=0; $counts"
    })

# bowtie never aligns over an N of the reference, which for us is one error.
$sites = 'awk ''!/^@/ && $3 != "*" && !/MD:Z:[0-9ACGT]*N/ { for (i = 12; $i !~ /^NM/;) i++; print $1, int($2 / 16) % 2, $4, $i }'''
$ours, $theirs = 'ours.sam', 'bowtie.sam' | ForEach-Object { Invoke-Shell "$sites $_ | LC_ALL=C sort -S 2G | cksum" }
if ($ours -ne $theirs) { throw "The hits differ from bowtie's." }
[long] $all, [long] $peer = 'ours.sam', 'bowtie.sam' | ForEach-Object { Invoke-Shell "samtools view -c -F 4 $_" }
$counted = (Import-Csv (Get-BenchData counts.csv) | Measure-Object Total -Sum).Sum
if ($counted -ne $all) { throw "Measure-Pattern counts $counted hits, but Find-Pattern makes $all." }

New-BenchRow '`guides` to SAM' $median.Sam bowtie $median.bowtie
New-BenchRow '`guides` to SAM, AVX2' $median.SamAvx2 bowtie $median.bowtie
New-BenchRow '`guides` counted' $median.Counts bowtie $median.bowtie
New-BenchRow '`guides` counted, AVX2' $median.CountsAvx2 bowtie $median.bowtie
"The guides have bowtie's $peer hits, and $($all - $peer) more that lie over an N."
