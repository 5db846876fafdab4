using System.ComponentModel;
using System.Management.Automation;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace SeqTools.Loader;

/// <summary>
/// Loads the module's assemblies, once in a process, before PowerShell asks for them:
/// <code>
/// bin/             IL, for any platform
/// bin/linux-x64/   the same assemblies, precompiled; taken instead where the platform fits
/// bin/private/     third-party libraries, which no other module sees
/// </code>
/// Ours go into the default context, because that is where scripts find types.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ModuleLoader : IModuleAssemblyInitializer
{
    private static readonly object s_gate = new();
    private static bool s_isLoaded;

    public void OnImport()
    {
        lock (s_gate)
        {
            if (s_isLoaded)
                return;
            string bin = Path.GetDirectoryName(typeof(ModuleLoader).Assembly.Location)!;

            // It stays after Remove-Module: objects that a script still holds may need a library later.
            AssemblyLoadContext.Default.Resolving += new PrivateLibraries(Path.Combine(bin, "private")).ResolveGateway;
            Load(bin, "SeqTools.Core.dll");
            Load(bin, "SeqTools.Tooling.dll");
            Load(bin, "SeqCmdlets.dll");
            s_isLoaded = true;
        }
    }

    /// <summary>Not the runtime's own identifier, which may name a distribution or a C library: the code depends on neither.</summary>
    private static string Platform =>
        (OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsLinux() ? "linux" : OperatingSystem.IsMacOS() ? "osx" : "other")
        + RuntimeInformation.ProcessArchitecture switch { Architecture.X64 => "-x64", Architecture.Arm64 => "-arm64", _ => "-other" };

    private static void Load(string bin, string file)
    {
        string precompiled = Path.Combine(bin, Platform, file);
        try
        {
            if (File.Exists(precompiled))
            {
                AssemblyLoadContext.Default.LoadFromAssemblyPath(precompiled);
                return;
            }
        }
        catch (BadImageFormatException)
        {
            // The IL does the same, after a slower start.
        }

        AssemblyLoadContext.Default.LoadFromAssemblyPath(Path.Combine(bin, file));
    }
}
