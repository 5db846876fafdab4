# awk -f placement.awk TRUTH.sam MAPPED.sam prints, for each MAPQ, the reads and how many of them are misplaced;
# unmapped reads come under -1. A read is well placed if it lies on the true strand with an end, clipped or not, within
# 20 bases of the truth. One end is enough, since an adapter, or a long indel that is clipped off, moves the other.
# With -v misplaced=FILE, the misplaced records go to that file.
function place(    cigar, size, kind) {
    cigar = $6
    first = last = $4 - (cigar ~ /^[0-9]+[SH]/ ? cigar + 0 : 0) + (int($2 / 16) % 2) * 1e10
    while (match(cigar, /[A-Z=]/)) {
        size = substr(cigar, 1, RSTART - 1) + 0
        kind = substr(cigar, RSTART, 1)
        cigar = substr(cigar, RSTART + 1)
        last += kind == "I" ? 0 : size
    }
}
function near(a, b) { return a - b <= 20 && b - a <= 20 }
/^@/ || $2 >= 256 { next }
{ sub(/\/[12]$/, "", $1); read = $1 (int($2 / 128) % 2 ? "/2" : ""); place() }
NR == FNR { trueFirst[read] = first; trueLast[read] = last; next }
!(read in trueFirst) { print "No truth for " read > "/dev/stderr"; exit 1 }
{
    quality = int($2 / 4) % 2 ? -1 : $5
    reads[quality]++
    isWrong = quality < 0 || !(near(first, trueFirst[read]) || near(last, trueLast[read]))
    wrong[quality] += isWrong
    if (isWrong && misplaced != "") print $0, "truth:" trueFirst[read] % 1e10 > misplaced
}
END { for (quality in reads) print quality, reads[quality], wrong[quality] }
