# Dot-source this: it scores SAM files against a simulator's truth.
function Format-Invariant([string] $Format) { [string]::Format([cultureinfo]::InvariantCulture, $Format, [object[]] $args) }

# How many reads a SAM file in the data folder places well, in all and by MAPQ.
function Measure-Placement([string] $Truth, [string] $Sam) {
    $byQuality = Invoke-Shell "awk -f '$PSScriptRoot/placement.awk' $Truth $Sam" | ForEach-Object {
        $fields = [int[]] (-split $_)
        [pscustomobject]@{ Quality = $fields[0]; Reads = $fields[1]; Wrong = $fields[2] }
    }
    $reads, $wrong = ($byQuality | Measure-Object Reads, Wrong -Sum).Sum
    $confident, $confidentWrong = ($byQuality | Where-Object Quality -GE 30 | Measure-Object Reads, Wrong -Sum).Sum
    [pscustomobject]@{
        ByQuality = $byQuality; Reads = $reads; Placed = 100 - 100 * $wrong / $reads
        Confident = 100 * $confident / $reads; ConfidentWrong = $confidentWrong; ConfidentWrongShare = $confidentWrong / $confident
    }
}

function Format-PlacementHeader { '| Reads | Mapper | Well placed | MAPQ ≥ 30 | Wrong among those |', '|---|---|---|---|---|' }

# The table's rows for one set of reads. It throws if we fall short of the peers.
function Compare-Placement([string] $Work, [psobject] $Ours, [psobject] $Bwa, [psobject] $Minimap) {
    $rows = foreach ($each in @('SeqTools', $Ours), @('bwa mem', $Bwa), @('minimap2', $Minimap)) {
        Format-Invariant '| {0} | {1} | {2:F3}% | {3:F2}% | {4} |' ($each[0] -eq 'SeqTools' ? $Work : '') $each[0] $each[1].Placed $each[1].Confident $each[1].ConfidentWrong
    }
    if ($Ours.Reads -ne $Bwa.Reads -or $Ours.Placed -lt [Math]::Max($Bwa.Placed, $Minimap.Placed) - 0.05 -or
        $Ours.Confident -lt $Minimap.Confident - 0.5 -or $Ours.ConfidentWrongShare -gt 1e-4) {
        throw "We place reads worse than the peers:`n$($rows -join "`n")"
    }
    $rows
}
