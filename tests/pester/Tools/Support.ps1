# Dot-source this after the suites' Support.ps1: it runs seqtools, and code from the manual, as a user would.
$ProgramFolder = Join-Path $RepositoryRoot artifacts bin
$ShowArguments = Join-Path $PSScriptRoot Show-Arguments.ps1

# Runs commands in sh, which stops at the first that fails, with seqtools on the PATH.
function Invoke-Sh([string] $Commands, [string] $Folder = $TestDrive) {
    $start = [Diagnostics.ProcessStartInfo]::new('sh', [string[]]('-ec', $Commands))
    $start.WorkingDirectory = $Folder
    $start.RedirectStandardInput = $start.RedirectStandardOutput = $start.RedirectStandardError = $true
    $start.Environment['PATH'] = $ProgramFolder + [IO.Path]::PathSeparator + $env:PATH
    $null = $start.Environment.Remove('COLUMNS')
    $process = [Diagnostics.Process]::Start($start)
    try {
        $process.StandardInput.Close()
        $errors = $process.StandardError.ReadToEndAsync()
        $output = $process.StandardOutput.ReadToEnd()
        $process.WaitForExit()
        [pscustomobject]@{ ExitCode = $process.ExitCode; Output = $output.TrimEnd(); Errors = $errors.Result.TrimEnd() }
    }
    finally { $process.Dispose() }
}

function Copy-ExampleData {
    $folder = (New-Item (Join-Path $TestDrive (New-Guid)) -ItemType Directory).FullName
    Copy-Item $ExampleData/* $folder -Recurse
    $folder
}

# Skips the test if the code calls a peer that is missing.
function Assert-PeerOf([string] $Code) {
    $peers = 'bcftools', 'bedtools', 'cwltool', 'jellyfish', 'mandoc', 'samtools', 'seqkit', 'tabix', 'toil-cwl-runner', 'xmllint'
    Assert-Peer @($peers | Where-Object { $Code -cmatch "\b$_ " })
}

# A PowerShell session of its own, with the module loaded, in which any error is fatal. The caller disposes it.
function New-UserSession([string] $Folder) {
    $session = [powershell]::Create([initialsessionstate]::CreateDefault2())
    $null = $session.AddScript({
            $ErrorActionPreference, $ProgressPreference, $PSNativeCommandUseErrorActionPreference = 'Stop', 'SilentlyContinue', $true
            Import-Module $args[0]
            Set-Location -LiteralPath $args[1]
            function Out-Host { $input }
        }).AddArgument($ModulePath).AddArgument($Folder).Invoke()
    $session
}

# Runs code in such a session, and returns what a terminal of each width would show, warnings included.
function Invoke-InSession([powershell] $Session, [string] $Code, [int[]] $Width = 80) {
    $path = $env:PATH
    $env:PATH = $ProgramFolder + [IO.Path]::PathSeparator + $path
    try {
        $Session.Commands.Clear()
        $Session.AddScript({
                $shownObjects = @(. ([scriptblock]::Create($args[0])) 3>&1 6>&1) |
                    ForEach-Object { $_ -is [Management.Automation.WarningRecord] ? "WARNING: $_" : $_ }
                foreach ($shownWidth in $args[1]) { ($shownObjects | Out-String -Width $shownWidth) -replace '\e\[[\d;]*m' }
            }).AddArgument($Code).AddArgument($Width).Invoke()
    }
    finally { $env:PATH = $path }
}
