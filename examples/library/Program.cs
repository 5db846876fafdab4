using SeqTools.Formats;
using SeqTools.Indexing;
using SeqTools.Search;

// Prints every place in the references (the first file) where a read (the second) matches within two errors.
using FmIndex index = FmIndex.Build(SequenceReader.ReadAll(args[0]));

foreach (PatternHit hit in index.Find(SequenceReader.ReadAll(args[1]), new SearchOptions { Errors = 2 }))
    Console.WriteLine($"{hit.QueryId} {hit.ReferenceId} {hit.Start} {hit.Strand} {hit.Cigar}");
