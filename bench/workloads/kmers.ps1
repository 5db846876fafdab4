# Counts the canonical 21-mers of chrX. Our time includes the histogram. Jellyfish's does not: it is told the
# table's size beforehand, and writes out only the few k-mers that repeat.
Install-Peer jellyfish
$genome = Get-BenchData chrX.fa

$ours = Get-PwshCommand "Measure-Kmer '$genome' -Size 21 -Canonical -Histogram -Threads 2 | ForEach-Object { '{0} {1}' -f `$_.Count, `$_.Kmers }"
Compare-Peer 'Count the 21-mers of chrX' $ours 'jellyfish count' "jellyfish count -m 21 -C -s 100M -t 2 -L 2 -o chrX.jf '$genome'" {
    param([psobject] $Ours, [psobject] $Peer)
    $expected = Invoke-Shell 'jellyfish histo -h 1000000 chrX.jf; rm chrX.jf'
    if ("$($Ours.Output -notlike '1 *')" -ne "$expected") { throw 'The histograms differ.' }
}
