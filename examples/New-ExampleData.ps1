# Makes the files in data/. They are invented: random letters from a fixed seed, with a few planted features.
param([string] $Folder = "$PSScriptRoot/data")

$random = [Random]::new(1)
function New-Letters([int] $Length, [string] $Alphabet = 'ACGT') { -join (1..$Length | ForEach-Object { $Alphabet[$random.Next($Alphabet.Length)] }) }
function Get-OtherStrand([string] $Letters) { -join ($Letters[($Letters.Length - 1)..0] | ForEach-Object { 'TGCAN'['ACGTN'.IndexOf($_)] }) }
function Write-Lines([string] $Name, [string[]] $Lines) { [IO.File]::WriteAllText("$Folder/$Name", ($Lines -join "`n") + "`n") }
function Format-Fasta([string] $Header, [string] $Letters) { ">$Header"; $Letters -split '(.{60})' -ne '' }
function Format-Fastq([string] $Name, [string] $Letters) { "@$Name"; $Letters; '+'; New-Letters $Letters.Length '5?FFIIIIII' }

# Each error is a substitution, or one time in five a lost or an added letter.
function Add-Errors([string] $Letters, [int] $Count, [string] $Alphabet = 'ACGT') {
    for ($i = 0; $i -lt $Count; $i++) {
        $place = $random.Next(5, $Letters.Length - 5)
        $other = New-Letters 1 $Alphabet.Replace("$($Letters[$place])", '')
        $Letters = switch ($random.Next(10)) {
            0 { $Letters.Remove($place, 1) }
            1 { $Letters.Insert($place, $other) }
            default { $Letters.Remove($place, 1).Insert($place, $other) }
        }
    }
    $Letters
}

$repeat = New-Letters 300
$chr1 = (New-Letters 500) + 'GATTACAGGCTTAACCGTACAGG' + (New-Letters 277) + 'TCGATCTGGACTCATGGCAA' + (New-Letters 1180) + $repeat + (New-Letters 1700)
$chr2 = (New-Letters 400) + (Get-OtherStrand 'GATCACAGGCTTAAGCGTACTGG') + (New-Letters 577) + ('N' * 20) + (New-Letters 480) + (Add-Errors $repeat 3) + (New-Letters 200)
Write-Lines ref.fa ((Format-Fasta 'chr1 an invented chromosome' $chr1) + (Format-Fasta 'chr2 another, with a gap and a repeat' $chr2))

Write-Lines reads.fq (1..100 | ForEach-Object {
        $source = $_ % 3 ? $chr1 : $chr2
        $read = $_ % 25 ? (Add-Errors $source.Substring($random.Next($source.Length - 60), 60) $random.Next(3)) : (New-Letters 60)
        Format-Fastq "read$_" ($random.Next(2) ? $read : (Get-OtherStrand $read))
    })
$gzip = [IO.Compression.GZipStream]::new([IO.File]::Create("$Folder/reads.fq.gz"), [IO.Compression.CompressionLevel]::Optimal)
$gzip.Write([IO.File]::ReadAllBytes("$Folder/reads.fq"))
$gzip.Dispose()

$fragments = 1..100 | ForEach-Object {
    $fragment = $chr1.Substring($random.Next($chr1.Length - 340), $random.Next(260, 340))
    $random.Next(2) ? $fragment : (Get-OtherStrand $fragment)
}
Write-Lines r1.fq (1..100 | ForEach-Object { Format-Fastq "pair$_/1" (Add-Errors $fragments[$_ - 1].Substring(0, 75) $random.Next(2)) })
Write-Lines r2.fq (1..100 | ForEach-Object { Format-Fastq "pair$_/2" (Add-Errors (Get-OtherStrand $fragments[$_ - 1]).Substring(0, 75) $random.Next(2)) })

$residues = 'ACDEFGHIKLMNPQRSTVWY'
$protein = 'M' + (New-Letters 119 $residues)
Write-Lines proteins.fa ((Format-Fasta 'alpha an invented protein' $protein) + (Format-Fasta 'beta a relative of alpha' (Add-Errors $protein 25 $residues)) +
    (Format-Fasta 'gamma unrelated' ('M' + (New-Letters 89 $residues))))
Write-Lines genes.bed @("chr1`t400`t1200`tgeneA`t0`t+", "chr1`t1900`t2600`tgeneB`t0`t-", "chr1`t3000`t3700`tgeneC`t0`t+", "chr2`t300`t900`tgeneD`t0`t-")
