#include "advice.hpp"

#include <algorithm>
#include <iterator>
#include <sstream>

#include "console.hpp"

namespace rcg::cli {
namespace {

bool names_any(const rcg_grammar* grammar, char first, char last) {
  for (char symbol = first; symbol <= last; ++symbol) {
    if (rcg_grammar_names_symbol(grammar, static_cast<uint8_t>(symbol)) != 0) return true;
  }
  return false;
}

/// Whether every arc has four fields and ends in a whole number, which the library then takes for a cost.
bool may_have_digits_for_outputs(std::string_view lattice) {
  bool differs = false;
  std::istringstream lines{std::string(lattice)};
  for (std::string line; std::getline(lines, line);) {
    std::istringstream words(line);
    const std::vector<std::string> fields(std::istream_iterator<std::string>(words), {});
    if (fields.size() <= 2) continue;
    if (fields.size() != 4 || fields[3].find_first_not_of("0123456789") != std::string::npos) return false;
    differs = differs || fields[2] != fields[3];
  }
  return differs;
}

std::string_view advice_on_lines(const rcg_grammar* grammar, const Record& record) {
  if (record.line == 1 && record.text.size() > 1 && record.text[0] == '>' && !names_any(grammar, '>', '>'))
    return "this looks like FASTA, and is being read line by line; pass --input fasta";
  if (record.line == 2 && names_any(grammar, '\n', '\n')) {
    return "each line is read as one input, but the grammar has line breaks; pass --input whole, or add "
           "`input whole.` to it";
  }
  return "";
}

std::string_view advice(const InputOptions& options, const rcg_grammar* grammar, const Record& record) {
  if (options.is_cut_by_default) return advice_on_lines(grammar, record);
  if (options.format->is_sequences) {
    if (record.number > 1 || options.keeps_case || !names_any(grammar, 'a', 'z') ||
        names_any(grammar, 'A', 'Z'))
      return "";
    return "sequences are put in upper case, and the grammar's strings are in lower case; write them as "
           "^\"acgt\", or pass --keep-case";
  }
  if (std::string_view(options.format->name) == "fst" && may_have_digits_for_outputs(record.text)) {
    return "the fourth field is taken for a cost; pass --input fst-transducer if it is an output label, or "
           "--input fst-acceptor if it is not";
  }
  return "";
}

}  // namespace

std::string advice_on_reading(const InputCommand& command, const Record& record) {
  const std::string_view text = advice(command.input_options(), command.grammar(), record);
  return text.empty() ? "" : printable(record.file) + ": warning: " + std::string(text);
}

}  // namespace rcg::cli
