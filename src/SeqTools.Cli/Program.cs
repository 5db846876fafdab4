// The hosted engine would otherwise send telemetry and listen for debuggers.
Environment.SetEnvironmentVariable("POWERSHELL_TELEMETRY_OPTOUT", "1");
Environment.SetEnvironmentVariable("POWERSHELL_DIAGNOSTICS_OPTOUT", "1");
return SeqTools.Cli.ToolSession.Run(OperatingSystem.IsWindows() ? SeqTools.Cli.Wildcards.Expand(args) : args);
