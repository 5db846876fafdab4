# awk -v name=NAME -f read-through.awk TRUTH.sam PAIRS writes NAME_1.fq, NAME_2.fq and NAME.truth.sam. PAIRS has the
# eight FASTQ lines of a pair on one line. mason_simulator makes no fragment shorter than a read, so every tenth pair
# is replaced: its fragment is the first 60 to 139 bases of its first read, and both reads run on into the adapter.
function opposite(letters,    i, result) {
    for (i = length(letters); i > 0; i--)
        result = result substr("TGCAN", index("ACGTN", substr(letters, i, 1)), 1)
    return result
}
function write(mate, letters, qualities) {
    printf "@%s/%d\n%s\n+\n%s\n", id, mate, substr(letters, 1, length(qualities)), qualities > (name "_" mate ".fq")
    print id, flag[id, mate], "*", start[id, mate], 255, cigar[id, mate] > (name ".truth.sam")
}
BEGIN {
    FS = OFS = "\t"
    adapter1 = "AGATCGGAAGAGCACACGTCTGAACTCCAGTCACATCACGATCTCGTATGCCGTCTTCTGCTTGAAAAAAAAAAGGGGGGGGGGGGGGGG"
    adapter2 = "AGATCGGAAGAGCGTCGTGTAGGGAAAGAGTGTAGATCTCGGTGGTCGCCGTATCATTAAAAAAAAAAGGGGGGGGGGGGGGGGGGGGGG"
}
NR == FNR {
    mate = int($2 / 128) % 2 + 1
    flag[$1, mate] = $2; start[$1, mate] = $4; cigar[$1, mate] = $6
    next
}
{
    id = substr($1, 2); sub(/\/1.*/, "", id)
    if (FNR % 10 == 0 && cigar[id, 1] ~ /^[0-9]+M$/) {
        size = 60 + FNR / 10 % 80
        reverse = int(flag[id, 1] / 16) % 2
        flag[id, 2] = reverse ? 163 : 147
        start[id, 2] = start[id, 1] + (reverse ? length($2) - size : 0)
        cigar[id, 2] = size "M"
        $6 = opposite(substr($2, 1, size)) adapter2
        $2 = substr($2, 1, size) adapter1
    }
    write(1, $2, $4)
    write(2, $6, $8)
}
