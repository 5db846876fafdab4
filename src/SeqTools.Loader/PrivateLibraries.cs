using System.Reflection;
using System.Runtime.Loader;

namespace SeqTools.Loader;

/// <summary>
/// The context of the third-party libraries. The engine names only SeqTools.Libraries, which is loaded here, so its
/// requests come here first: another module's version of a library is never ours, nor ours theirs.
/// </summary>
internal sealed class PrivateLibraries(string folder) : AssemblyLoadContext("SeqTools")
{
    public Assembly? ResolveGateway(AssemblyLoadContext asker, AssemblyName name) =>
        name.Name == "SeqTools.Libraries" ? LoadFromAssemblyName(new AssemblyName(name.Name)) : null;

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        string path = Path.Combine(folder, assemblyName.Name + ".dll");
        return File.Exists(path) ? LoadFromAssemblyPath(path) : null;
    }
}
