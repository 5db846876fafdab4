# Searches a million reads with 2 errors in 1,024 bins of chrX, beside Raptor with the same k, window, size and two
# hash functions. Both write a table. The simulator's truth shows how often each misses the bin that a read came from.
param(
    # 20 stores every k-mer, in a filter twice the size; Raptor then takes minutes.
    [ValidateSet(20, 24)] [int] $Window = 24
)

Install-Peer seqan-raptor
$genome = Get-BenchData chrX.fa
$reads = Get-BenchData reads.fq

# A bin starts every 68,360 bases and overlaps the next by 110, so that each read lies whole in the bin where it starts.
$step = 68360
$bins = Get-BenchData bins ('mkdir bins; grep -v ">" ''{0}'' | tr -d "\n" > bins/all; for i in $(seq 0 1023); do
    (echo ">$i"; dd if=bins/all iflag=skip_bytes,count_bytes skip=$((i * {1})) count=$(({1} + 110)) bs=64k status=none; echo) > bins/$(printf %04d $i).fa
    done; rm bins/all' -f $genome, $step)
$null = Get-BenchData bins.truth ('awk -F"\t" ''!/^@/ && $10 !~ /N/ && /\tNM:i:[012](\t|$)/ { print $1 "\t" int(($4 - 1) / ' + $step + ') }'' reads.truth.sam > bins.truth')

# Reads a table whose given column lists bins, and counts the reads with at most 2 errors that lack their true bin.
function Measure-Loss([string] $Table, [int] $Column) {
    $program = 'NR == FNR { truth[$1] = $2; reads++; next } $1 in truth { n = split($column, bins, ","); all += n; for (i = 1; i <= n; i++) found += bins[i] == truth[$1] }
        END { printf "%d %d %.1f", reads - found, reads, all / reads }'
    $missed, $total, $perRead = (Invoke-Shell "awk -F'\t' -v column=$Column '$program' bins.truth $Table; rm $Table") -split ' '
    [pscustomobject]@{ Missed = [int]$missed; Text = "misses $missed of $total true bins and reports $perRead bins a read" }
}

$size = $Window -eq 20 ? 128 : 64
$filter = Get-BenchData "bins.$Window.bloom" (Get-PwshCommand "New-BloomFilter '$bins/*.fa' -KmerSize 20 -Window $Window -Size ${size}mb | Export-BloomFilter bins.$Window.bloom")
$index = Get-BenchData "bins.$Window.raptor" "ls '$bins'/*.fa > bins.txt; raptor build --kmer 20 --window $Window --size ${size}m --threads 2 --output bins.$Window.raptor bins.txt"

$work = "Filter 1M reads, 1,024 bins, k 20, window $Window"
$ours = Get-PwshCommand "Search-BloomFilter '$reads' -Filter (Import-BloomFilter '$filter') -Errors 2 -Threads 2 -OutFile bins.ours.tsv"
Compare-Peer $work $ours Raptor "raptor search --index '$index' --query '$reads' --error 2 --fpr 0.05 --threads 2 --output bins.raptor.tsv"

$loss = Measure-Loss bins.ours.tsv 3
if ($loss.Missed) { throw "SeqTools $($loss.Text)." }
"${work}: SeqTools $($loss.Text); Raptor $((Measure-Loss bins.raptor.tsv 2).Text)."

foreach ($share in '0.5', '0.7') {
    Invoke-Shell (Get-PwshCommand "Search-BloomFilter '$reads' -Filter (Import-BloomFilter '$filter') -Threshold $share -OutFile bins.ours.tsv")
    "With -Threshold $share instead of -Errors, SeqTools $((Measure-Loss bins.ours.tsv 3).Text)."
}
