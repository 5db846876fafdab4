// Global affine scores with SeqAn3's vectorised alignment in 16-bit lanes.
#include <seqan3/alignment/configuration/all.hpp>
#include <seqan3/alignment/pairwise/align_pairwise.hpp>
#include <seqan3/alignment/scoring/nucleotide_scoring_scheme.hpp>
#include <seqan3/alphabet/nucleotide/dna4.hpp>

#include "pairs.hpp"

static seqan3::dna4_vector encode(std::string const & letters)
{
    seqan3::dna4_vector bases;
    for (char letter : letters)
        bases.push_back(seqan3::assign_char_to(letter, seqan3::dna4{}));
    return bases;
}

int main(int, char ** arguments)
{
    auto references = read_fasta(arguments[1]), queries = read_fasta(arguments[2]);
    std::vector<std::pair<seqan3::dna4_vector, seqan3::dna4_vector>> pairs;
    for (size_t i = 0; i < queries.size(); ++i)
        pairs.emplace_back(encode(references[i]), encode(queries[i]));

    namespace cfg = seqan3::align_cfg;
    auto config = cfg::method_global{}
                | cfg::scoring_scheme{seqan3::nucleotide_scoring_scheme{seqan3::match_score{2}, seqan3::mismatch_score{-3}}}
                | cfg::gap_cost_affine{cfg::open_score{-5}, cfg::extension_score{-2}}
                | cfg::output_score{} | cfg::score_type<int16_t>{} | cfg::vectorised{};
    std::vector<int> scores;
    scores.reserve(pairs.size());
    double seconds = seconds_of([&]
    {
        for (auto const & result : seqan3::align_pairwise(pairs, config))
            scores.push_back(result.score());
    });
    report(seconds, scores, arguments[3]);
}
