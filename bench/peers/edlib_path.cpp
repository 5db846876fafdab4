// Global edit alignments with their CIGARs, by edlib.
#include <cstdlib>
#include <edlib.h>

#include "pairs.hpp"

int main(int, char ** arguments)
{
    auto references = read_fasta(arguments[1]), queries = read_fasta(arguments[2]);
    std::vector<int> scores;
    double seconds = seconds_of([&]
    {
        for (size_t i = 0; i < queries.size(); ++i)
        {
            EdlibAlignResult result = edlibAlign(queries[i].data(), queries[i].size(), references[i].data(), references[i].size(),
                                                 edlibNewAlignConfig(-1, EDLIB_MODE_NW, EDLIB_TASK_PATH, nullptr, 0));
            std::free(edlibAlignmentToCigar(result.alignment, result.alignmentLength, EDLIB_CIGAR_STANDARD));
            scores.push_back(-result.editDistance);
            edlibFreeAlignResult(result);
        }
    });
    report(seconds, scores, arguments[3]);
}
