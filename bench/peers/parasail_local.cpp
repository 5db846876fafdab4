// Local BLOSUM62 alignments of many proteins to one, by parasail; a fourth argument asks for CIGARs too.
// Each of its vectorised functions is tried on a sample, and the fastest one that is exact does the work.
// A function with 8-bit lanes hands the pairs that overflow to its 16-bit twin.
#include <algorithm>
#include <parasail.h>

#include "pairs.hpp"

constexpr int gap_first = 12, gap_extend = 1; // parasail's opening includes the first letter.

struct method
{
    std::string stem, bits;
    bool traced;

    std::vector<int> align(std::string const & reference, std::vector<std::string> const & queries) const
    {
        parasail_matrix_t const * matrix = parasail_matrix_lookup("blosum62");
        bool profiled = stem.ends_with("profile");
        std::string names[] = {stem + "_" + bits, stem + "_16"};
        parasail_function_t * plain[2]{};
        parasail_pfunction_t * with_profile[2]{};
        for (int i : {0, 1})
        {
            if (profiled)
                with_profile[i] = parasail_lookup_pfunction(names[i].c_str());
            else
                plain[i] = parasail_lookup_function(names[i].c_str());
        }
        if (!plain[0] && !with_profile[0])
            return {};

        parasail_profile_t * profile = parasail_profile_create_sat(reference.data(), reference.size(), matrix);
        std::vector<int> scores;
        for (std::string const & query : queries)
        {
            auto run = [&](int i)
            {
                return profiled ? with_profile[i](profile, query.data(), query.size(), gap_first, gap_extend)
                                : plain[i](reference.data(), reference.size(), query.data(), query.size(), gap_first, gap_extend, matrix);
            };
            parasail_result_t * result = run(0);
            if (parasail_result_is_saturated(result))
            {
                parasail_result_free(result);
                result = run(1);
            }
            if (traced)
                parasail_cigar_free(parasail_result_get_cigar(result, reference.data(), reference.size(), query.data(), query.size(), matrix));
            scores.push_back(parasail_result_get_score(result));
            parasail_result_free(result);
        }
        parasail_profile_free(profile);
        return scores;
    }
};

int main(int count, char ** arguments)
{
    std::string reference = read_fasta(arguments[1])[0];
    auto queries = read_fasta(arguments[2]);
    bool traced = count > 4;
    std::string family = traced ? "sw_trace_" : "sw_";

    std::vector<std::string> sample(queries.begin(), queries.begin() + std::min<size_t>(queries.size(), 500));
    method fastest{family + "scan", "32", traced};
    std::vector<int> exact = fastest.align(reference, sample), scores;
    double least = 1e9;
    for (char const * layout : {"striped_profile", "scan_profile", "striped", "scan", "diag"})
    {
        for (char const * bits : {"8", "16", "sat"})
        {
            method candidate{family + layout, bits, traced};
            double seconds = seconds_of([&] { scores = candidate.align(reference, sample); });
            if (scores == exact && seconds < least)
                least = seconds, fastest = candidate;
        }
    }

    std::printf("function=%s_%s\n", fastest.stem.c_str(), fastest.bits.c_str());
    double seconds = seconds_of([&] { scores = fastest.align(reference, queries); });
    report(seconds, scores, arguments[3]);
}
