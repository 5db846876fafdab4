# The manual is run. The powershell and sh blocks of a page run in order in one copy of examples/data. A text
# block right after one is its output, in which a line of ... stands for any lines.
BeforeDiscovery {
    $root = Resolve-Path "$PSScriptRoot/../.."
    $pages = Get-Item $root/README.md, $root/docs/*.md |
        Where-Object { Select-String -LiteralPath $_ '^```(powershell|sh)\s*$' -Quiet } |
        ForEach-Object { @{ Name = $_.Name; Path = $_.FullName } }
}

BeforeAll {
    . $PSScriptRoot/Support.ps1
    . $PSScriptRoot/Tools/Support.ps1

    function Get-Snippet([string] $Markdown) {
        $pattern = '(?ms)^```(?<language>powershell|sh) *\n(?<code>.*?)^``` *$(\s*^```text *\n(?<expected>.*?)^``` *$)?'
        foreach ($found in [regex]::Matches($Markdown, $pattern)) {
            @{
                Line     = $Markdown.Substring(0, $found.Index).Split("`n").Count
                Language = $found.Groups['language'].Value
                Code     = $found.Groups['code'].Value
                Expected = $found.Groups['expected'].Success ? $found.Groups['expected'].Value : $null
            }
        }
    }

    # Blank lines, and the width of a gap between columns, do not count.
    function Test-Output([string] $Actual, [string] $Expected) {
        $actualLines, $expectedLines = $Actual, $Expected | ForEach-Object { , @(($_ -split '\n').Trim() -replace '\s+', ' ' -ne '') }
        $pattern = -join ($expectedLines | ForEach-Object { $_ -eq '...' ? '(.*\n)*?' : [regex]::Escape($_) + '\n' })
        -join ($actualLines | ForEach-Object { "$_`n" }) -cmatch "\A$pattern\z"
    }

    function Invoke-Page([string] $Markdown) {
        $snippets = @(Get-Snippet $Markdown.ReplaceLineEndings("`n"))
        Assert-PeerOf ($snippets.Code -join "`n")
        $folder = Copy-ExampleData
        $session = New-UserSession $folder
        try {
            foreach ($snippet in $snippets) {
                if ($snippet.Language -eq 'sh') {
                    $run = Invoke-Sh $snippet.Code $folder
                    if ($run.ExitCode) { throw "Line $($snippet.Line): exit code $($run.ExitCode): $($run.Errors)" }
                    $shown = $run.Output, "$($run.Errors)`n$($run.Output)"
                }
                else {
                    try { $shown = Invoke-InSession $session $snippet.Code -Width 120, 80 }
                    catch { throw "Line $($snippet.Line): $($_.Exception.GetBaseException().Message)" }
                }
                if ($null -ne $snippet.Expected -and -not ($shown | Where-Object { Test-Output $_ $snippet.Expected } | Measure-Object).Count) {
                    throw "Line $($snippet.Line): expected`n$($snippet.Expected)but got`n$($shown[0])"
                }
            }
        }
        finally { $session.Dispose() }
    }
}

Describe 'The manual' {
    It 'runs <Name> as it is written' -ForEach $pages {
        Invoke-Page (Get-Content -LiteralPath $Path -Raw)
    }

    It 'runs the tables of other-tools.md' {
        $page = Get-Content -LiteralPath $RepositoryRoot/docs/other-tools.md -Raw
        $commands = [regex]::Matches($page, '(?m) \| `([^`]+)` \|\r?$').ForEach({ $_.Groups[1].Value.Replace('\|', '|') })
        $commands.Count | Should -BeGreaterThan 30
        Invoke-Page ($page + -join $commands.ForEach({ "``````powershell`n`$null = $_`n```````n" }))
    }

    It 'links only to pages and headings that exist' {
        $broken = foreach ($page in Get-Item $RepositoryRoot/README.md, $RepositoryRoot/docs/*.md) {
            foreach ($link in [regex]::Matches((Get-Content $page -Raw), '\]\((?!https?:)([^)#]*)#?([^)]*)\)')) {
                $file, $heading = $link.Groups[1].Value, $link.Groups[2].Value
                $target = $file ? (Join-Path $page.DirectoryName $file) : $page.FullName
                if (-not (Test-Path $target) -or ($heading -and $heading -notin (@(Get-Content $target) -match '^#+ ' -replace '^#+ |[^\w -]' -replace ' ', '-'))) {
                    "$($page.Name): $($link.Value)"
                }
            }
        }
        $broken | Should -BeNullOrEmpty
    }

    It 'would notice <Fault>' -ForEach @(
        @{ Fault = 'a wrong output'; Page = '```powershell', '$a = 1', '```', '```powershell', '$a + 1', '```', '', '```text', '3', '```'; Message = 'Line 4: expected*got*2*' }
        @{ Fault = 'a missing output'; Page = '```sh', 'true', '```', '```text', '...', 'a', '```'; Message = 'Line 1: expected*' }
        @{ Fault = 'a failing cmdlet'; Page = '```powershell', 'Import-Sequence missing.fa', '```'; Message = 'Line 1: *missing.fa*' }
        @{ Fault = 'a failing command'; Page = '```sh', 'false', 'true', '```'; Message = 'Line 1: exit code 1*' }
    ) {
        { Invoke-Page ($Page -join "`n") } | Should -Throw $Message
    }
}
