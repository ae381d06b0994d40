// --input fasta
#pragma once

#include "input_formats.hpp"

namespace rcg::cli {

/// A record's name is its header up to the first blank. Its text is in upper case, with no white space.
/// Only one record is in memory at a time.
void read_fasta(Stream& stream, size_t max_size, const RecordSink& sink);

}  // namespace rcg::cli
