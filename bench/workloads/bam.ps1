# SAM to BAM, as it comes and sorted, beside samtools with two threads. Our time is that of a running shell.
Install-Peer samtools
Get-BenchData reads.fq | Out-Null
$sam = Get-BenchData reads.truth.sam

$works = @(
    @{ Work = 'SAM to BAM'; Option = ''; Peer = 'samtools view -b'; PeerOption = '' }
    @{ Work = 'SAM to sorted, indexed BAM'; Option = '-Sort'; Peer = 'samtools sort'; PeerOption = '--write-index' }
)
foreach ($each in $works) {
    $ours = Get-PwshCommand "'seconds=' + (Measure-Command { Import-Sam '$sam' -Threads 2 | Export-Sam ours.bam $($each.Option) -Threads 2 }).TotalSeconds"
    Compare-Peer $each.Work $ours $each.Peer "$($each.Peer) $($each.PeerOption) -@2 -o peer.bam '$sam' 2>/dev/null" {
        Invoke-Shell 'cmp <(samtools view ours.bam) <(samtools view peer.bam)'
    }
    [double] $ourSize, [double] $peerSize = Invoke-Shell 'stat -c %s ours.bam peer.bam; rm -f ours.bam* peer.bam*'
    [string]::Format([cultureinfo]::InvariantCulture, '- {0}: the file has {1:F1}% of the size that {2} gives.', $each.Work, (100 * $ourSize / $peerSize), $each.Peer)
}
