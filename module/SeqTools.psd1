@{
    # The loader chooses which copy of each assembly is used. A root module would be loaded before it could.
    NestedModules        = @('bin/SeqTools.Loader.dll', 'bin/SeqCmdlets.dll')
    ModuleVersion        = '1.0.0'
    GUID                 = '6f0b6a53-1d0e-4b8e-9c57-3a4f1c2e7d19'
    Author               = 'The SeqTools authors'
    Copyright            = 'Copyright (c) 2026 The SeqTools authors. MIT licence.'
    Description          = 'Bioinformatics in the pipeline: sequence files, FM indexes, lossless approximate search, alignment and read mapping.'
    PowerShellVersion    = '7.6'
    CompatiblePSEditions = @('Core')
    FormatsToProcess     = @('bin/SeqTools.Format.ps1xml')
    FunctionsToExport    = @()
    AliasesToExport      = @()
    VariablesToExport    = @()
    CmdletsToExport      = @(
        'Import-FastaSequence', 'Import-FastqSequence', 'Import-Sequence'
        'Export-FastaSequence', 'Export-FastqSequence', 'Export-Sequence'
        'New-FmIndex', 'Export-FmIndex', 'Import-FmIndex'
        'Find-Pattern', 'Measure-Pattern'
        'Compare-Sequence', 'Import-Sam', 'Export-Sam'
        'Invoke-ReadMapping', 'Measure-InsertSize', 'Split-ReadFile'
        'Convert-Sequence', 'ConvertTo-ReverseComplement', 'ConvertTo-Protein'
        'Select-Subsequence', 'Split-Sequence', 'Join-SequencePair'
        'Get-Kmer', 'Get-Minimizer', 'Measure-Kmer'
        'New-BloomFilter', 'Search-BloomFilter', 'Export-BloomFilter', 'Import-BloomFilter'
        'Import-Bed', 'Export-Bed', 'New-RegionIndex', 'Find-Region'
        'Measure-Sequence', 'Export-SequenceReport'
        'Get-ToolDescription', 'Export-ToolDescription', 'Invoke-Tool'
    )
    PrivateData          = @{
        PSData = @{
            Tags = @('Bioinformatics', 'FASTA', 'FASTQ', 'SAM', 'BAM', 'Alignment', 'Windows', 'Linux', 'MacOS')
        }
    }
}
