// Counts the exact occurrences of reads on the forward strand with SeqAn3's cursor, which neither locates nor
// makes hits. Reads with an N are left out.
//   seqan3_count build REFERENCE INDEX
//   seqan3_count count INDEX READS
#include <chrono>
#include <fstream>
#include <iostream>

#include <cereal/archives/binary.hpp>
#include <seqan3/alphabet/nucleotide/dna4.hpp>
#include <seqan3/io/sequence_file/input.hpp>
#include <seqan3/search/fm_index/fm_index.hpp>

using bases = std::vector<seqan3::dna4>;
using index_type = seqan3::fm_index<seqan3::dna4, seqan3::text_layout::single>;

static std::vector<bases> read_all(char const * path, bool keep_ambiguous)
{
    std::vector<bases> all;
    for (auto & record : seqan3::sequence_file_input{path})
    {
        auto & letters = record.sequence();
        if (keep_ambiguous || std::ranges::none_of(letters, [](auto letter) { return letter.to_char() == 'N'; }))
            all.emplace_back(letters.begin(), letters.end());
    }
    return all;
}

int main(int, char ** arguments)
{
    if (std::string{arguments[1]} == "build")
    {
        index_type index{read_all(arguments[2], true).at(0)};
        std::ofstream file{arguments[3], std::ios::binary};
        cereal::BinaryOutputArchive{file}(index);
        return 0;
    }

    index_type index;
    std::ifstream file{arguments[2], std::ios::binary};
    cereal::BinaryInputArchive{file}(index);
    std::vector<bases> reads = read_all(arguments[3], false);

    auto start = std::chrono::steady_clock::now();
    size_t total = 0, weighted = 0;
    for (size_t i = 0; i < reads.size(); i++)
    {
        auto cursor = index.cursor();
        size_t count = cursor.extend_right(reads[i]) ? cursor.count() : 0;
        total += count;
        weighted += count * (i + 1);
    }
    std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
    std::cout << "seconds=" << seconds.count() << "\ncounts=" << total << ' ' << weighted << '\n';
}
