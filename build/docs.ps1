# Regenerates docs/reference from the commands themselves.
param()

./artifacts/bin/seqtools run build/help/Export-Reference.ps1 docs/reference
