# How each shared data file is made: the files it comes from, the Debian package it needs, and a bash command
# or a script for the module.
# The genomes lie among their packages' docs, which slim images drop on install, so those are unpacked instead.
@{
    'smalt-examples'    = @{ Command = 'apt-get download smalt-examples; dpkg-deb -x smalt-examples_*.deb smalt-examples' }
    'bowtie-examples'   = @{ Command = 'apt-get download bowtie-examples; dpkg-deb -x bowtie-examples_*.deb bowtie-examples' }
    'bowtie2-examples'  = @{ Command = 'apt-get download bowtie2-examples; dpkg-deb -x bowtie2-examples_*.deb bowtie2-examples' }
    'chrX.fa'           = @{ From = 'smalt-examples'; Command = 'zcat $(find smalt-examples -name hs37chrXtrunc.fa.gz) > chrX.fa' }
    'ecoli.fa'          = @{ From = 'bowtie-examples'; Command = 'zcat $(find bowtie-examples -name NC_008253.fna.gz) > ecoli.fa' }
    'mason_simulator'   = @{ Package = 'seqan-apps'; Command = 'ln -s $(dpkg -L seqan-apps | grep -m1 bin/mason_simulator$) mason_simulator' }
    'reads.fq'          = @{
        From    = 'chrX.fa', 'mason_simulator'
        Command = './mason_simulator -ir chrX.fa -n 1000000 --seed 1 --illumina-read-length 100 -o reads.fq -oa reads.truth.sam'
    }
    'reads.fq.gz'       = @{ From = 'reads.fq'; Command = 'gzip -k reads.fq' }
    'pairs_1.fq'        = @{
        From    = 'chrX.fa', 'mason_simulator'
        Command = './mason_simulator -ir chrX.fa -n 500000 --seed 2 --illumina-read-length 150 --fragment-mean-size 400 -o pairs_1.fq -or pairs_2.fq -oa pairs.truth.sam'
    }
    'chrX.yara.lf.drv'  = @{ From = 'chrX.fa'; Package = 'seqan-apps'; Command = 'yara_indexer chrX.fa -o chrX.yara' }
    'ecoli.fmi'         = @{ From = 'ecoli.fa'; Script = 'Import-FastaSequence ecoli.fa | New-FmIndex | Export-FmIndex ecoli.fmi' }
    'ecoli.yara.lf.drv' = @{ From = 'ecoli.fa'; Package = 'seqan-apps'; Command = 'yara_indexer ecoli.fa -o ecoli.yara' }
    'guides.fa'         = @{
        From   = 'chrX.fa'
        Script = '$text = (Import-FastaSequence chrX.fa).Sequence; $random = [Random]::new(3)
            $guides = 1..12000 | ForEach-Object { "$($text.Slice($random.NextInt64($text.Length - 20), 20))".ToUpper() }
            $guides -notmatch "[^ACGT]" | Select-Object -First 10000 | ForEach-Object { ">guide$((++$n))", $_ } | Set-Content guides.fa'
    }
    'chrX.bwa.sa'       = @{ From = 'chrX.fa'; Package = 'bwa'; Command = 'bwa index -p chrX.bwa chrX.fa' }
    'chrX.bowtie.rev.2.ebwt' = @{ From = 'chrX.fa'; Package = 'bowtie'; Command = 'bowtie-build chrX.fa chrX.bowtie' }
    'chrX.mmi'          = @{ From = 'chrX.fa'; Package = 'minimap2'; Command = 'minimap2 -x sr -d chrX.mmi chrX.fa' }
    'chrX.fmi'          = @{ From = 'chrX.fa'; Script = 'Import-FastaSequence chrX.fa | New-FmIndex | Export-FmIndex chrX.fmi' }
}
