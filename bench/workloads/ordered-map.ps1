# Lookups in a million 64-bit keys, beside SortedDictionary. The memory is the collection's own, not the process's.
$median = Measure-Alternating ([ordered]@{
        map        = Get-EngineCommand 'OrderedMapLookups map'
        trimmed    = Get-EngineCommand 'OrderedMapLookups trimmed'
        dictionary = Get-EngineCommand 'OrderedMapLookups dictionary'
    })

if (@($median.Values.Output -like 'sum=*' | Select-Object -Unique).Count -ne 1) { throw 'The collections found different values.' }
foreach ($run in $median.Values) { $run.Megabytes = [long]($run.Output -like 'bytes=*')[0].Substring(6) / 1MB }

New-BenchRow 'OrderedMap, 2 million lookups in a million keys' $median.map 'SortedDictionary' $median.dictionary
New-BenchRow 'OrderedMap, the same after Trim()' $median.trimmed 'SortedDictionary' $median.dictionary
