# Runs the fuzz tests for longer than the test task does, from a new seed unless one is given.
param([int] $Scale = 100, [int] $Seed = (Get-Random))

"Fuzzing at $Scale times the usual rounds. To repeat this run: ./build.sh fuzz $Scale $Seed"
$env:SEQTOOLS_FUZZ_SCALE, $env:SEQTOOLS_FUZZ_SEED = $Scale, $Seed
try { dotnet artifacts/dotnet/bin/SeqTools.Tests/release/SeqTools.Tests.dll -noLogo -noColor -trait Kind=Fuzz }
finally { $env:SEQTOOLS_FUZZ_SCALE = $env:SEQTOOLS_FUZZ_SEED = $null }
