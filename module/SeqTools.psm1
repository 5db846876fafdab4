Import-Module ([System.IO.Path]::Combine($PSScriptRoot, 'bin', 'SeqCmdlets.dll'))
