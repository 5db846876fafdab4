@echo off
rem Restores the pinned PowerShell and hands the arguments to build.ps1, as build.sh does.
setlocal
cd /d "%~dp0"
dotnet tool restore >nul || exit /b 1
dotnet pwsh -NoProfile -NonInteractive -ExecutionPolicy Bypass -File build.ps1 %*
