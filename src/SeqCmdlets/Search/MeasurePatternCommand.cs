using System.Management.Automation;
using SeqTools;
using SeqTools.Search;

namespace SeqCmdlets.Search;

[Cmdlet(VerbsDiagnostic.Measure, "Pattern")]
[OutputType(typeof(PatternCount))]
[ToolHelp("Counts each query's hits at each number of errors, without making them.", """
    The hits are those that Find-Pattern reports for the same options. Counts[n] is the number with n errors, and Total their sum. Every query gets a result, also one without hits.
    """)]
[ToolExample("$idx = Import-FastaSequence ref.fa | New-FmIndex; 'GATTACAGGCTTAACCGTAC', 'TCGATCTGGACTCATGGCAA' | Measure-Pattern -Index $idx -Substitutions 3", "Counts the sites of two guides with 0 to 3 mismatches.")]
public sealed class MeasurePatternCommand : SearchCmdlet
{
    private protected override bool OnlyCounts => true;

    private protected override void Emit(object[] results) => WriteAll(results);
}
