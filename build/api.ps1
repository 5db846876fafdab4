# Writes the lists in api/ again, after a change to the public interface that is meant.
param()

./artifacts/bin/seqtools run build/api/Sync-Interface.ps1 api
