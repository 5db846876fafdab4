# Compiles every project, which also fills module/bin.
param()

dotnet build SeqTools.slnx --configuration Release --verbosity quiet --nologo --tl:off -clp:NoSummary
