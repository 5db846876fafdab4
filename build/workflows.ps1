# Regenerates workflows/steps from the subcommands themselves.
param()

./artifacts/bin/seqtools run build/help/Export-WorkflowSteps.ps1 workflows/steps
