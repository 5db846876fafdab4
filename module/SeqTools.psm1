# For whoever imports this file. The manifest loads the assemblies without a script, which is quicker.
Import-Module $PSScriptRoot/SeqTools.psd1
