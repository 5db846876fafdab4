using System.Management.Automation;
using SeqCmdlets.Common;
using SeqTools.Alphabets;
using SeqTools.Formats;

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
        ReadBatches(reader, WriteAll, count => $"{System.IO.Path.GetFileName(file)}: {count:N0} records");
    }
}
