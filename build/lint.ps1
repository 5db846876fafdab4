# The layout, then the analyzers and the compiler's null checks, with warnings as errors.
param()

dotnet format whitespace . --folder --exclude artifacts --verify-no-changes
dotnet build SeqTools.slnx --configuration Release --verbosity quiet --nologo --tl:off -clp:NoSummary -p:Lint=true

# The public interface against its lists.
./artifacts/bin/seqtools run build/api/Sync-Interface.ps1 api --check
