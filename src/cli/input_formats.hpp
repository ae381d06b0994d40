// The kinds of --input: each cuts the text of a file into records.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "rcg/rcg.h"
#include "stream.hpp"

namespace rcg::cli {

/// One input. The views last only while it is being handled.
struct Record {
  std::string_view text;
  std::string_view name;  ///< What the file calls it, if anything.
  uint64_t line = 0;      ///< Where it starts, from 1; 0 when it is a whole file.
  uint64_t number = 0;    ///< Among all the inputs of the run, from 1.
  /// If not empty, why it could not be read, as a diagnostic.
  std::string_view fault;
  /// False when the fault is the file's, and stands for no one input.
  bool is_input = true;
  bool is_warning = false;               ///< `fault` is no fault, and changes no verdict.
  std::string_view file;                 ///< Lasts for the whole run.
  const char* converted_from = nullptr;  ///< As for a Stream. Lasts for the whole run.
  bool has_lines = true;                 ///< Its lines are those of the file.
  StoredOffsets stored;

  /// The line of the file that is this line of the input.
  uint64_t line_of(uint64_t own) const { return line == 0 ? own : line + own - 1; }
};

/// Takes each record in turn, and fills in `file` and `converted_from`.
using RecordSink = std::function<void(Record)>;

struct InputFormat {
  const char* name;
  /// A record longer than `max_size` is not kept in memory, and becomes a fault.
  void (*read)(Stream& stream, size_t max_size, const RecordSink& sink);
  void (*set_input)(rcg_parser* parser, const Record& record);
  /// Whether a file that cannot be read counts as one input that fails.
  bool is_one_per_file;
  bool has_stored_offsets = false;
  bool is_sequences = false;
  bool is_lattice = false;
};

/// Throws std::invalid_argument for an unknown name.
const InputFormat& find_input_format(std::string_view name);
std::string input_format_names();

}  // namespace rcg::cli
