using System.Diagnostics;
using System.Globalization;
using SeqTools.Alignment;
using SeqTools.Formats;
using SeqTools.Sequences;

namespace SeqTools.Bench;

/// <summary>The twin of the programs in bench/peers: `AlignPairs references.fa queries.fa scores.txt WORK`, on one thread.</summary>
internal static class AlignPairs
{
    public static void Run(string[] arguments)
    {
        SequenceRecord[] references = [.. SequenceReader.ReadAll(arguments[0])], queries = [.. SequenceReader.ReadAll(arguments[1])];
        SequencePair[] pairs = [.. queries.Select((query, index) => new SequencePair(references[index % references.Length], query))];
        using var aligner = new PairwiseAligner(arguments[3] switch
        {
            "global" => new AlignmentOptions { ScoreOnly = true },
            "local" => new AlignmentOptions { Mode = AlignmentMode.Local, ScoreOnly = true },
            "local-traced" => new AlignmentOptions { Mode = AlignmentMode.Local },
            "edit" => new AlignmentOptions { EditDistance = true },
            var other => throw new ArgumentException($"There is no work '{other}'."),
        });

        // The time includes compiling the kernels, and the CIGAR's text, which the peers make too.
        var scores = new List<long>(pairs.Length);
        GC.Collect();
        var watch = Stopwatch.StartNew();
        foreach (PairwiseAlignment alignment in aligner.AlignAll(pairs))
        {
            GC.KeepAlive(alignment.Cigar);
            scores.Add(alignment.Score);
        }

        double seconds = watch.Elapsed.TotalSeconds;
        File.WriteAllLines(arguments[2], scores.Select(score => score.ToString(CultureInfo.InvariantCulture)));
        Console.WriteLine(string.Create(CultureInfo.InvariantCulture, $"seconds={seconds:F6}"));
    }
}
