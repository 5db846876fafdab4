# Cmdlets and subcommands as lines that each stand alone: a new alias or value adds a line, and changes none.

function Format-Accepted([string] $Label, [SeqTools.Tooling.ToolParameter] $Parameter) {
    foreach ($value in $Parameter.AllowedValues) { "$Label accepts $value" }
    if ($null -ne $Parameter.Minimum) { "$Label is at least $($Parameter.Minimum)" }
    if ($null -ne $Parameter.Maximum) { "$Label is at most $($Parameter.Maximum)" }
    if ($null -ne $Parameter.Default -and -not $Parameter.IsFlag) { "$Label defaults to '$($Parameter.Default)'" }
}

function Format-Cmdlet([Management.Automation.CmdletInfo] $Cmdlet) {
    "$Cmdlet"
    if ($Cmdlet.DefaultParameterSet) { "$Cmdlet defaults to the set $($Cmdlet.DefaultParameterSet)" }
    foreach ($output in $Cmdlet.OutputType) { "$Cmdlet returns $($output.Type ? (Format-TypeName $output.Type) : $output.Name)" }
    foreach ($parameter in $Cmdlet.Parameters.Values) {
        if ($parameter.Name -in [Management.Automation.Cmdlet]::CommonParameters) { continue }
        $label = "$Cmdlet -$($parameter.Name)"
        foreach ($alias in $parameter.Aliases) { "$label is also -$alias" }
        foreach ($set in $parameter.ParameterSets.GetEnumerator()) {
            $traits = @(
                Format-TypeName $parameter.ParameterType
                if ($set.Key -ne '__AllParameterSets') { "in the set $($set.Key)" }
                if ($set.Value.IsMandatory) { 'mandatory' }
                if ($set.Value.Position -ge 0) { "at position $($set.Value.Position)" }
                if ($set.Value.ValueFromPipeline) { 'from the pipeline' }
                if ($set.Value.ValueFromPipelineByPropertyName) { 'by property name' }
            )
            "${label}: $($traits -join ', ')"
        }
    }
    foreach ($parameter in (Get-ToolDescription $Cmdlet).Parameters) { Format-Accepted "$Cmdlet -$($parameter.Name)" $parameter }
}

function Format-Subcommand([SeqTools.Tooling.ToolDescription] $Tool) {
    "$Tool"
    foreach ($parameter in $Tool.Parameters) {
        $label = "$Tool " + ($null -eq $parameter.Position ? "--$($parameter.LongName)" : "argument $($parameter.Position)")
        "${label}: $($parameter.TypeName)$($parameter.IsRequired ? ', required' : '')"
        if ($parameter.ShortName) { "$label is also -$($parameter.ShortName)" }
        Format-Accepted $label $parameter
    }
    foreach ($subcommand in $Tool.Subcommands) { Format-Subcommand $subcommand }
}
