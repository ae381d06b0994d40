// --input fasta and --input fastq. A record's name is its header up to the first blank. Its text has no white
// space, and is in upper case unless the stream's options say. Only one record is in memory at a time.
#pragma once

#include "input_formats.hpp"

namespace rcg::cli {

void read_fasta(Stream& stream, size_t max_size, const RecordSink& sink);
void read_fastq(Stream& stream, size_t max_size, const RecordSink& sink);

inline char upper_case(char byte) {
  return byte >= 'a' && byte <= 'z' ? static_cast<char>(byte - 'a' + 'A') : byte;
}

}  // namespace rcg::cli
