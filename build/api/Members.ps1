# A public type as lines that each stand alone, so that any change to its members changes a line.

function Format-TypeName([type] $Type) {
    ($Type.ToString() -replace '`\d+', '' -replace '(?<=^|[\[,])System\.(\w+\.)*', '' -replace '\[(?![],])', '<' -replace '(?<![\[,])\]', '>')
}

function Format-Argument([Reflection.ParameterInfo] $Parameter) {
    $prefix = $Parameter.IsOut ? 'out ' : $Parameter.IsDefined([ParamArrayAttribute], $false) ? 'params ' : ''
    "$prefix$(Format-TypeName $Parameter.ParameterType) $($Parameter.Name)" + ($Parameter.HasDefaultValue ? " = $($Parameter.DefaultValue ?? 'default')" : '')
}

function Format-Constraint([type[]] $Parameter) {
    foreach ($each in $Parameter) {
        $limits = @($each.GetGenericParameterConstraints() | ForEach-Object { Format-TypeName $_ }) + "$($each.GenericParameterAttributes)" -ne 'None'
        if ($limits) { " where $($each.Name): $($limits -join ', ')" }
    }
}

function Format-PublicType([type] $Type) {
    $name = Format-TypeName $Type
    $kind = $Type.IsEnum ? 'enum' : $Type.IsValueType ? 'struct' : $Type.IsInterface ? 'interface' :
        $Type.IsAbstract ? ($Type.IsSealed ? 'static class' : 'abstract class') : $Type.IsSealed ? 'sealed class' : 'class'
    "$name is $kind$(-join (Format-Constraint $Type.GetGenericArguments()))"
    if ($Type.IsClass -and $Type.BaseType -ne [object]) { "$name is $(Format-TypeName $Type.BaseType)" }
    if (-not $Type.IsEnum) { foreach ($interface in $Type.GetInterfaces()) { if ($interface.IsVisible) { "$name is $(Format-TypeName $interface)" } } }

    # Properties and events appear as their accessors.
    foreach ($member in $Type.GetMembers('Public, NonPublic, Instance, Static, DeclaredOnly')) {
        if ($member -isnot [Reflection.MethodBase] -and $member -isnot [Reflection.FieldInfo]) { continue }
        if (-not $member.IsPublic -and ($Type.IsSealed -or -not ($member.IsFamily -or $member.IsFamilyOrAssembly))) { continue }
        if ($member.Name -eq '<Clone>$') { continue }
        $traits = ($member.IsPublic ? '' : ', protected') + ($member.IsStatic ? ', static' : '')
        if ($member -is [Reflection.FieldInfo]) {
            if ($member.IsLiteral) { "$name.$($member.Name) = $($member.GetRawConstantValue())" }
            elseif (-not $member.IsSpecialName) { "$name.$($member.Name): $(Format-TypeName $member.FieldType)$traits$($member.IsInitOnly ? ', readonly' : '')" }
            continue
        }

        $arguments = @(foreach ($parameter in $member.GetParameters()) { Format-Argument $parameter }) -join ', '
        if ($member.IsConstructor) { "$name.new($arguments)$traits"; continue }
        if ($member.IsAbstract) { $traits += ', abstract' }
        elseif ($member.IsVirtual -and -not $member.IsFinal -and -not $Type.IsSealed) { $traits += ', virtual' }
        if ($member.ReturnParameter.GetRequiredCustomModifiers() -contains [Runtime.CompilerServices.IsExternalInit]) { $traits += ', init' }
        $generics = $member.GetGenericArguments()
        "$name.$($member.Name)$($generics ? "<$($generics.Name -join ',')>" : '')($arguments): $(Format-TypeName $member.ReturnType)$traits$(-join (Format-Constraint $generics))"
    }
}
