using System.Globalization;
using SeqTools.Primitives;

namespace SeqTools.Tests.Support;

/// <summary>
/// Feeds a reader seeded mutations of a sample. It may return or throw <see cref="SeqToolsException"/>; anything else,
/// a hang, or a large allocation fails, and the input is saved. Mark the test [Trait("Kind", "Fuzz")]: the fuzz task
/// of the build then runs it for longer, and from any seed.
/// </summary>
internal static class Fuzzer
{
    /// <summary>In this collection no other test runs, so that what a reader's own threads allocate can be counted.</summary>
    public const string Alone = "Alone";

    private const long MostAllocated = 32 << 20;

    private static readonly int Scale = Setting("SEQTOOLS_FUZZ_SCALE") ?? 1;
    private static readonly int Seed = Setting("SEQTOOLS_FUZZ_SEED") ?? 1;

    private static ReadOnlySpan<byte> Marks => "\n\r\t >@+;#*:,-/019\0\u007F"u8;

    /// <param name="sample">A valid input.</param>
    /// <param name="read">Reads an input to its end.</param>
    /// <param name="rounds">How many mutants a quick run tries.</param>
    /// <param name="countAllThreads">For a test in the collection <see cref="Alone"/>; otherwise only the calling thread's allocations count.</param>
    public static void Run(byte[] sample, Action<byte[]> read, int rounds = 200, bool countAllThreads = false)
    {
        long Allocated() => countAllThreads ? GC.GetTotalAllocatedBytes() : GC.GetAllocatedBytesForCurrentThread();

        read(sample);
        byte[] current = sample;
        int round = 0;
        var fuzzing = Task.Factory.StartNew(() =>
        {
            var random = new Random(Seed);
            for (; round < rounds * Scale; Interlocked.Increment(ref round))
            {
                current = Mutate(sample, random);
                long before = Allocated();
                try
                {
                    read([.. current]);
                }
                catch (SeqToolsException)
                {
                }

                Assert.InRange(Allocated() - before, long.MinValue, MostAllocated + 100L * current.Length);
            }
        }, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        for (int seen = -1; Task.WaitAny([fuzzing], TimeSpan.FromSeconds(60)) < 0; seen = round)
        {
            if (seen == Volatile.Read(ref round))
                Assert.Fail($"The reader hangs on {Save(current)}.");
        }

        if (fuzzing.Exception is { } failure)
            Assert.Fail($"Round {round} of seed {Seed} fails on {Save(current)}: {failure.InnerException}");
    }

    /// <summary>A copy with one to four changes.</summary>
    public static byte[] Mutate(byte[] sample, Random random)
    {
        List<byte> bytes = [.. sample];
        for (int changes = random.Next(2) == 0 ? 1 : random.Next(2, 5); changes > 0 && bytes.Count > 0; changes--)
        {
            int at = random.Next(random.Next(4) == 0 ? Math.Min(64, bytes.Count) : bytes.Count); // Headers hold most of the structure.
            int length = random.Next(1, Math.Min(bytes.Count - at, 1 << random.Next(9)) + 1);
            switch (random.Next(9))
            {
                case 0: bytes[at] ^= (byte)(1 << random.Next(8)); break;
                case 1: bytes[at] = (byte)random.Next(256); break;
                case 2: bytes[at] = Marks[random.Next(Marks.Length)]; break;
                case 3: bytes.Insert(at, Marks[random.Next(Marks.Length)]); break;
                case 4: bytes.RemoveRange(at, length); break;
                case 5: bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length)); break;
                case 6: bytes.RemoveRange(at, bytes.Count - at); break;
                case 7: bytes.InsertRange(at, System.Text.Encoding.ASCII.GetBytes(Extreme(random).ToString(CultureInfo.InvariantCulture))); break;
                default:
                    byte[] field = BitConverter.GetBytes(Extreme(random));
                    for (int i = 0, size = random.Next(2) == 0 ? 4 : 8; i < size && at + i < bytes.Count; i++)
                        bytes[at + i] = field[i];
                    break;
            }
        }

        return [.. bytes];
    }

    private static long Extreme(Random random) => random.GetItems<long>([0, -1, 65535, 65536, 1 << 28, int.MaxValue, int.MinValue, uint.MaxValue, long.MaxValue], 1)[0];

    private static int? Setting(string name) => int.TryParse(Environment.GetEnvironmentVariable(name), out int value) ? value : null;

    private static string Save(byte[] input)
    {
        string file = Path.Combine(Directory.CreateDirectory(Path.Combine(TestData.Root, "artifacts", "fuzz")).FullName, $"{Guid.NewGuid():N}.bin");
        File.WriteAllBytes(file, input);
        return file;
    }
}

[CollectionDefinition(Fuzzer.Alone, DisableParallelization = true)]
public sealed class AloneDefinition;
