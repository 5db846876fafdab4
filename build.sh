#!/usr/bin/env sh
# Restores the pinned PowerShell and hands the arguments to build.ps1.
set -eu
cd "$(dirname "$0")"
dotnet tool restore >/dev/null
exec dotnet pwsh -NoProfile -NonInteractive -File build.ps1 "$@"
