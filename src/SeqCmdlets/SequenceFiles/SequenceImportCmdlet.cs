using System.Management.Automation;
using System.Runtime.CompilerServices;
using SeqCmdlets.Common;
using SeqTools.Alphabets;
using SeqTools.Formats;
using SeqTools.Primitives;
using SeqTools.Sequences;

namespace SeqCmdlets.SequenceFiles;

/// <summary>A cmdlet that emits the records of sequence files.</summary>
public abstract class SequenceImportCmdlet : ImportCmdlet
{
    private protected const string QualityHelp = "How a FASTQ file writes its qualities: Phred33 (the default), Phred64 or Solexa. Records always hold Phred+33.";

    [Parameter(HelpMessage = "The alphabet that every letter must be in. Without it, nucleotides or protein is guessed from each file's first letters. Text keeps blanks and digits.")]
    public SequenceAlphabet? Alphabet { get; set; }

    private protected void Import(string file, SequenceFormat? format, QualityEncoding encoding = default)
    {
        var options = new SequenceReaderOptions { Format = format, Alphabet = Alphabet, QualityEncoding = encoding };
        using SequenceReader reader = SequenceReader.Open(file, options, Cancellation);
        long count = 0;
        for (bool more = true; more;)
        {
            if (reader.Wait(milliseconds: 250))
                more = EmitBatch(reader, ref count);
            while (reader.TryTakeWarning(out string? warning))
                WriteWarning(warning);
            if (IsProgressDue)
                ShowProgress($"{System.IO.Path.GetFileName(file)}: {count:N0} records", reader.Fraction);
        }
    }

    // A method of its own, so that no variable holds a chromosome while the next is read.
    [MethodImpl(Hot.Kernel | MethodImplOptions.NoInlining)]
    private bool EmitBatch(SequenceReader reader, ref long count)
    {
        if (!reader.TryReadBatch(out List<SequenceRecord>? batch))
            return false;
        WriteAll(batch);
        count += batch.Count;
        return true;
    }
}
