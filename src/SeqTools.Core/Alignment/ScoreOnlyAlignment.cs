using SeqTools.Alphabets;
using SeqTools.Sequences;

namespace SeqTools.Alignment;

/// <summary>A result without a traceback. It has a type of its own so that the shell shows it as a table's row.</summary>
internal sealed class ScoreOnlyAlignment(SequencePair pair, SequenceAlphabet alphabet, long score)
    : PairwiseAlignment(pair.Reference, pair.Query, alphabet, score, steps: null, 0, 0);
