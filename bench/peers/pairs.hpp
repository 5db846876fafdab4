// What the alignment peers share: `PEER references.fa queries.fa scores.txt` aligns the records pair by pair,
// or every query to the one reference, writes a score a line, and prints the time of the aligning alone.
#pragma once
#include <chrono>
#include <cstdio>
#include <fstream>
#include <string>
#include <vector>

inline std::vector<std::string> read_fasta(char const * path)
{
    std::vector<std::string> records;
    std::ifstream file{path};
    for (std::string line; std::getline(file, line);)
    {
        if (line.starts_with('>'))
            records.emplace_back();
        else
            records.back() += line;
    }
    return records;
}

template <typename work_t>
double seconds_of(work_t && work)
{
    auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

inline void report(double seconds, std::vector<int> const & scores, char const * path)
{
    std::ofstream file{path};
    for (int score : scores)
        file << score << '\n';
    std::printf("seconds=%.6f\n", seconds);
}
