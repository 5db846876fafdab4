using System.Reflection;

// Times the engine alone, for the workloads that compare it with a library. The first argument names a
// class of this project, and the rest go to its `static void Run(string[])`.
Dictionary<string, MethodInfo> benchmarks = typeof(Program).Assembly.GetTypes()
    .Select(type => type.GetMethod("Run", BindingFlags.Public | BindingFlags.Static, [typeof(string[])]))
    .OfType<MethodInfo>()
    .ToDictionary(run => run.DeclaringType!.Name, StringComparer.OrdinalIgnoreCase);

if (args.Length == 0 || !benchmarks.TryGetValue(args[0], out MethodInfo? benchmark))
{
    Console.Error.WriteLine($"Name one of: {string.Join(", ", benchmarks.Keys)}");
    return 2;
}

benchmark.CreateDelegate<Action<string[]>>()(args[1..]);
return 0;
