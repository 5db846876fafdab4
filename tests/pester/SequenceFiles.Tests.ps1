BeforeAll {
    . $PSScriptRoot/Support.ps1

    function Get-Failure([scriptblock] $Script) {
        try { & $Script | Out-Null } catch { return $_ }
        throw 'It did not fail.'
    }

    function New-Pipe([string] $Name) {
        if ($IsWindows) { Set-ItResult -Skipped -Because 'it needs a Unix pipe' }
        mkfifo "$TestDrive/$Name"
        "$TestDrive/$Name"
    }

    # Starts a script in a runspace of its own, which Stop() interrupts as Ctrl+C does.
    function Start-Pipeline([string] $Script) {
        $shell = [powershell]::Create()
        $shell.AddCommand('Import-Module').AddArgument($ModulePath).Invoke()
        $shell.Commands.Clear()
        [pscustomobject]@{ Shell = $shell; Run = $shell.AddScript($Script).BeginInvoke() }
    }
}

Describe 'Importing sequences' {
    It 'gives records with the documented properties' {
        $read = Import-FastqSequence (New-TestFile a.fq "@r1 lane 2`nACgt`n+`nII#I`n")
        $read | ConvertTo-Csv | Should -Be '"Id","Description","Sequence","Quality","Length"', '"r1","lane 2","ACgt","II#I","4"'
        (Import-FastaSequence (New-TestFile a.fa ">a`nAC`n")).Quality | Should -BeExactly $null
    }

    It 'takes wildcards, literal paths and file objects with any letters in their names' {
        $folder = [IO.Directory]::CreateDirectory("$TestDrive/my [2] données 配列").FullName
        'AC' | Export-FastaSequence "$folder/a [1].FA.GZ"
        'GT' | Export-Sequence "$folder/b.GB"
        "$((Import-Sequence -LiteralPath "$folder/a [1].FA.GZ").Sequence)" | Should -Be AC
        "$((Get-ChildItem -LiteralPath $folder | Import-Sequence).Sequence)" | Should -Be 'AC GT'
        Push-Location -LiteralPath $folder
        try { "$((Import-Sequence *).Sequence)" | Should -Be 'AC GT' } finally { Pop-Location }
    }

    It 'stops the pipeline at a malformed file, and publishes nothing' {
        $bad = New-TestFile bad.fq "@a`nAC`n+`nII`n@b`nAC`n+`nI"
        $out = New-TestFile kept.fq 'old'
        $failure = Get-Failure { Import-FastqSequence $bad | Export-FastqSequence $out }
        $failure.FullyQualifiedErrorId | Should -BeLike 'TruncatedFile,*'
        $failure.TargetObject | Should -Be $bad
        "$failure" | Should -BeLike "$bad, line 8: *'b'*"
        Get-Content $out | Should -Be old
        Get-ChildItem $TestDrive -Force -Filter *.tmp | Should -BeNullOrEmpty
    }

    It 'names the right cmdlet for another format' {
        { Import-FastaSequence $ExampleData/reads.fq.gz } | Should -Throw '*Import-FastqSequence*'
    }

    It 'reads a region, and warns of one that runs past the end' {
        $file = New-TestFile region.fa ">chr1 x`nACGT`nTTGG`nC`n"
        $records = Import-FastaSequence $file -Region chr1:3-6, chr1:8-20 -WarningVariable warnings -WarningAction SilentlyContinue
        $records | ForEach-Object { "$_ $($_.Sequence)" } | Should -Be 'chr1:3-6 GTTT', 'chr1:8-20 GC'
        "$warnings" | Should -BeLike '*has 9 letters*'
        Get-Content "$file.fai" | Should -Be "chr1`t9`t8`t4`t5"
    }

    It 'leaves no thread or handle after Select-Object -First' -Skip:(-not $IsLinux) {
        $reads = @(Import-FastqSequence $ExampleData/reads.fq) * 300
        foreach ($file in "$TestDrive/many.fq", "$TestDrive/many.fq.gz") {
            Export-FastqSequence $file -InputObject $reads
            (Import-FastqSequence $file | Select-Object -First 1).Id | Should -Be read1
            (Get-ChildItem /proc/$PID/fd).LinkTarget | Should -Not -Contain $file
            @(Get-Content /proc/$PID/task/*/comm -ErrorAction Ignore) -like 'SeqTools*' | Should -BeNullOrEmpty
        }
    }

    It 'reads the standard input, and loads no compressor that it does not need' {
        $program, $arguments = Get-PwshCommand
        $script = "Import-Module '$ModulePath'; Import-Sequence -, '$ExampleData/reads.fq.gz' | Select-Object -First 2 | Export-FastaSequence - -LineWidth 0
            @([AppDomain]::CurrentDomain.GetAssemblies().FullName -match 'Zstd|SharpZip').Count"
        $first = Import-FastqSequence $ExampleData/reads.fq | Select-Object -First 1
        '>piped', 'ACGT' | & $program @arguments -Command $script | Should -Be '>piped', 'ACGT', ">$($first.Id) $($first.Description)".Trim(), "$($first.Sequence)", '0'
    }
}

Describe 'Named pipes' {
    It 'carry compressed records from an export to an import' {
        $pipe = New-Pipe through.fq.gz
        $writer = Start-Pipeline "Import-FastqSequence '$ExampleData/reads.fq' | Export-FastqSequence '$pipe'"
        (Import-Sequence $pipe).Quality | Should -Be (Import-Sequence $ExampleData/reads.fq).Quality
        $writer.Shell.EndInvoke($writer.Run)
        $writer.Shell.Dispose()
    }

    It 'do not block Ctrl+C when <Case>' -ForEach @(
        @{ Case = 'nobody opens them'; Bytes = $null }
        @{ Case = 'the writer is silent'; Bytes = [byte[]]@() }
        @{ Case = 'the writer stops in a record'; Bytes = [Text.Encoding]::ASCII.GetBytes("@read`nACGT") }
        @{ Case = 'the writer stops in gzip'; Bytes = [byte[]](31, 139, 8, 0, 0, 0, 0, 0, 0, 3, 1, 255, 0, 0, 255, 64) }
    ) {
        $pipe = New-Pipe "blocked$(Get-Random)"
        $reader = Start-Pipeline "Import-FastqSequence '$pipe'"
        $writer = $null -eq $Bytes ? $null : [IO.FileStream]::new($pipe, 'Open', 'Write', 'ReadWrite', 0)
        try {
            if ($Bytes) { $writer.Write($Bytes, 0, $Bytes.Length) }
            $reader.Run.AsyncWaitHandle.WaitOne(200) | Should -BeFalse
            $reader.Shell.BeginStop($null, $null).AsyncWaitHandle.WaitOne(20000) | Should -BeTrue
            $reader.Shell.InvocationStateInfo.State | Should -Be Stopped
        }
        finally { if ($writer) { $writer.Dispose() } }
        $reader.Shell.Dispose()
    }

    It 'do not block Ctrl+C in an export when the reader <_>' -ForEach 'never comes', 'does not read' {
        $pipe = New-Pipe "full$(Get-Random)"
        $writer = Start-Pipeline "'ACGT' * 100000 | Export-FastaSequence '$pipe'"
        $reader = $_ -eq 'never comes' ? $null : [IO.FileStream]::new($pipe, 'Open', 'Read', 'ReadWrite', 0)
        try {
            if ($reader) { [char]$reader.ReadByte() | Should -Be '>' }
            $writer.Run.AsyncWaitHandle.WaitOne(200) | Should -BeFalse
            $writer.Shell.BeginStop($null, $null).AsyncWaitHandle.WaitOne(20000) | Should -BeTrue
        }
        finally { if ($reader) { $reader.Dispose() } }
        $writer.Shell.Dispose()
    }
}

Describe 'Exporting sequences' {
    It 'takes strings and rows, appends and wraps' {
        $file = "$TestDrive/rows.fa"
        'ACGTA' | Export-FastaSequence $file -LineWidth 3
        "Id,Sequence,Description`np1,GG,a primer" | ConvertFrom-Csv | Export-FastaSequence $file -Append
        Get-Content $file -Raw | Should -BeExactly ">seq1`nACG`nTA`n>p1 a primer`nGG`n"
    }

    It 'writes SAM records as the reads that were sequenced' {
        $sam = New-TestFile reads.sam "@SQ`tSN:c`tLN:9`nr`t16`tc`t1`t9`t3M`t*`t0`t0`tAAC`tABC`nr`t256`tc`t5`t0`t3M`t*`t0`t0`t*`t*`n"
        Import-Sam $sam | Export-FastqSequence $TestDrive/reads.fq
        Get-Content $TestDrive/reads.fq | Should -Be '@r', 'GTT', '+', 'CBA'
    }

    It 'honours -WhatIf and -NoClobber, and may replace its own input' {
        $file = New-TestFile own.fa ">a`nAC`n>b`nGTT`n"
        'TT' | Export-Sequence $file -WhatIf
        { 'TT' | Export-Sequence $file -NoClobber } | Should -Throw -ErrorId 'NoClobber,*'
        Import-Sequence $file | Where-Object Length -gt 2 | Export-Sequence $file
        Get-Content $file | Should -Be '>b', 'GTT'
    }

    It 'shows the right command for a file name in place of a sequence' {
        { Get-Item $ExampleData/ref.fa | Export-FastaSequence $TestDrive/no.fa } | Should -Throw '*Import-Sequence*'
        { 'ref.fa' | Export-FastaSequence $TestDrive/no.fa } | Should -Throw '*Import-Sequence*'
        "$TestDrive/no.fa" | Should -Not -Exist
    }

    It 'converts qualities, and warns of those that do not fit' {
        $file = "$TestDrive/old.txt"
        Import-FastqSequence (New-TestFile high.fq "@a`nACG`n+`n!I~`n") |
            Export-Sequence $file -Format Fastq -QualityEncoding Phred64 -WarningVariable warnings -WarningAction SilentlyContinue
        (Get-Content $file)[3] | Should -BeExactly '@h~'
        "$warnings" | Should -BeLike '*written as 62 in 1 of*'
        (Import-Sequence $file -QualityEncoding Phred64).Quality | Should -BeExactly '!I_'
    }

    It 'reports a full disk' -Skip:(-not $IsLinux) {
        $failure = Get-Failure { Import-Sequence $ExampleData/ref.fa | Export-FastaSequence /dev/full }
        $failure.CategoryInfo.Category | Should -Be WriteError
        "$failure" | Should -BeLike '*No space left*'
    }

    It 'writes the same files in the culture <_>' -ForEach 'de-DE', 'tr-TR' {
        $convert = { param([string] $Name) Import-FastaSequence (New-TestFile culture.fa (">a`n" + 'ACGT' * 3000)) -Region 'a:1,001-11,000' | Export-Sequence "$TestDrive/$Name" }
        $before = [cultureinfo]::CurrentCulture
        try {
            [cultureinfo]::CurrentCulture = $_
            & $convert local.EMBL.GZIP
        }
        finally { [cultureinfo]::CurrentCulture = $before }
        & $convert plain.embl.gz
        (Import-Sequence $TestDrive/local.EMBL.GZIP).Length | Should -Be 10000
        (Get-FileHash $TestDrive/local.EMBL.GZIP).Hash | Should -Be (Get-FileHash $TestDrive/plain.embl.gz).Hash
    }
}

Describe 'The convert subcommand' {
    BeforeAll { $convert = Join-Path $RepositoryRoot module Tools convert.ps1 }

    It 'changes the qualities, the compression and the lines' {
        & $convert (New-TestFile old.fq "@a`nACG`n+`n@Jh`n") -Output $TestDrive/new.fq.bz2 -InputQuality Phred64
        & $convert $TestDrive/new.fq.bz2 -Output $TestDrive/new.txt -Format Fastq -LineWidth 2
        Get-Content $TestDrive/new.txt | Should -BeExactly '@a', 'AC', 'G', '+', '!+', 'I'
    }

    It 'sorts SAM into BAM, and takes a region or the reads out of it' {
        $sam = New-TestFile two.sam "@SQ`tSN:c`tLN:99`nb`t0`tc`t50`t9`t2M`t*`t0`t0`tGG`tII`na`t16`tc`t1`t9`t2M`t*`t0`t0`tAC`tII`n"
        & $convert $sam -Output $TestDrive/two.bam -Sort
        & $convert $TestDrive/two.bam -Output $TestDrive/part.sam -Region c:40-60
        (Import-Sam $TestDrive/part.sam).QueryId | Should -Be b
        & $convert $TestDrive/two.bam -Output $TestDrive/two.bam.fa
        Get-Content $TestDrive/two.bam.fa | Should -Be '>a', 'GT', '>b', 'GG'
    }

    It 'refuses an option that would do nothing' {
        { & $convert $ExampleData/ref.fa -Output $TestDrive/no.fa -Sort } | Should -Throw '*--sort does not apply*'
        { & $convert $ExampleData/ref.fa -Output $TestDrive/no.bam -LineWidth 5 } | Should -Throw '*--line-width does not apply*'
    }
}
