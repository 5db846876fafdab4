// Prints what SeqAn3 makes of letters, k-mers and minimisers. The tests read its output, expectations.txt:
//   g++ -std=c++20 -I/usr/include/seqan3/submodules/sdsl-lite/include expectations.cpp && ./a.out > expectations.txt
#include <iostream>
#include <random>
#include <string>
#include <vector>

#include <seqan3/alphabet/aminoacid/aa10li.hpp>
#include <seqan3/alphabet/aminoacid/aa10murphy.hpp>
#include <seqan3/alphabet/aminoacid/aa20.hpp>
#include <seqan3/alphabet/aminoacid/aa27.hpp>
#include <seqan3/alphabet/nucleotide/all.hpp>
#include <seqan3/alphabet/quality/phred42.hpp>
#include <seqan3/alphabet/quality/phred63.hpp>
#include <seqan3/alphabet/quality/phred94.hpp>
#include <seqan3/search/views/minimiser_hash.hpp>
#include <seqan3/version.hpp>

// The letters by rank; then, for each character from ! to ~, the letter it becomes and whether it is valid.
template <typename alphabet>
void print_alphabet(char const * name)
{
    std::cout << "alphabet " << name << ' ';
    for (int rank = 0; rank < seqan3::alphabet_size<alphabet>; ++rank)
        std::cout << alphabet{}.assign_rank(rank).to_char();
    std::cout << ' ';
    for (char c = '!'; c <= '~'; ++c)
        std::cout << alphabet{}.assign_char(c).to_char();
    std::cout << ' ';
    for (char c = '!'; c <= '~'; ++c)
        std::cout << seqan3::char_is_valid_for<alphabet>(c);
    std::cout << '\n';
}

void print_hashes(std::string const & letters, std::string const & digits)
{
    std::vector<seqan3::dna4> text;
    for (char c : letters)
        text.push_back(seqan3::dna4{}.assign_char(c));
    seqan3::shape shape{seqan3::bin_literal{std::stoull(digits, nullptr, 2)}};

    std::cout << "kmers " << letters << ' ' << digits;
    for (uint64_t hash : text | seqan3::views::kmer_hash(shape))
        std::cout << ' ' << hash;
    std::cout << '\n';

    for (uint32_t extra : {1, 4, 17})
    {
        seqan3::window_size window{static_cast<uint32_t>(digits.size()) + extra};
        for (bool seeded : {false, true})
        {
            std::cout << "minimizers " << letters << ' ' << digits << ' ' << window.get() << (seeded ? " 0" : " default");
            auto hashes = seeded ? text | seqan3::views::minimiser_hash(shape, window, seqan3::seed{0})
                                 : text | seqan3::views::minimiser_hash(shape, window);
            for (uint64_t hash : hashes)
                std::cout << ' ' << hash;
            std::cout << '\n';
        }
    }
}

int main()
{
    std::cout << "version " << seqan3::seqan3_version_cstring << '\n';
    print_alphabet<seqan3::dna4>("Dna4");
    print_alphabet<seqan3::dna5>("Dna5");
    print_alphabet<seqan3::dna15>("Dna15");
    print_alphabet<seqan3::rna4>("Rna4");
    print_alphabet<seqan3::rna5>("Rna5");
    print_alphabet<seqan3::rna15>("Rna15");
    print_alphabet<seqan3::aa27>("Aa27");
    print_alphabet<seqan3::aa20>("Aa20");
    print_alphabet<seqan3::aa10li>("Aa10Li");
    print_alphabet<seqan3::aa10murphy>("Aa10Murphy");
    print_alphabet<seqan3::phred42>("Phred42");
    print_alphabet<seqan3::phred63>("Phred63");
    print_alphabet<seqan3::phred94>("Phred94");

    std::mt19937 random{1};
    std::string mixed;
    while (mixed.size() < 70)
        mixed += "ACGT"[random() % 4];

    // Repeats make ties, and the short text does not fill a window.
    std::string const repeats = "AAAAAAAAAAAACACACACACACGTTTTTTTTTTTTTACGTACGTACGTAC";
    for (std::string const & letters : {mixed, repeats, std::string{"GATTACA"}})
        for (char const * digits : {"1", "1111", "1101", "1011", "1100101"})
            print_hashes(letters, digits);
    for (std::string const & digits : {std::string(19, '1'), std::string(32, '1'), "11011" + std::string(6, '0') + std::string(21, '1')})
        print_hashes(mixed, digits);
}
