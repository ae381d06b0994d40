#include "faults.hpp"

#include "console.hpp"

namespace rcg::cli {
namespace {

void report(const rcg_error* fault, const Record& record, Output& output) {
  std::string place = printable(record.file);
  if (rcg_error_line(fault) != 0 && record.has_lines) {
    place += ':' + std::to_string(record.line_of(rcg_error_line(fault))) + ':' +
             std::to_string(rcg_error_column(fault));
  } else if (record.line != 0) {
    place += ':' + std::to_string(record.line) + ":1";
  }
  output.report(place + ": error: " + rcg_error_message(fault) + excerpt_of(fault, record));
}

}  // namespace

std::string excerpt_of(const rcg_error* fault, const Record& record) {
  const std::string_view whole = rcg_error_report(fault);
  if (rcg_error_line(fault) != 0) return std::string(whole.substr(std::min(whole.find('\n'), whole.size())));
  constexpr size_t row = 16;
  const size_t offset = std::min(rcg_error_offset(fault), record.text.size());
  std::string bytes = "  " + std::to_string(offset / row * row) + ':';
  const size_t indent = bytes.size() + 3 * (offset % row) + 1;
  for (const char byte : record.text.substr(offset / row * row, row))
    bytes += ' ' + hex_escape(static_cast<uint8_t>(byte)).substr(2);
  return '\n' + bytes + '\n' + std::string(indent, ' ') + '^';
}

bool lacks_only_carriage_returns(const rcg_grammar* grammar, rcg_parser* parser, const Record& record) {
  constexpr size_t longest_retried = size_t{1} << 20;
  if (rcg_grammar_reads_carriage_returns(grammar) == 0 || record.text.size() > longest_retried) return false;
  std::string text;
  for (const char byte : record.text) text.append(byte == '\n' && !text.ends_with('\r') ? "\r" : "") += byte;
  rcg_answer answer = RCG_NO;
  return text.size() > record.text.size() &&
         rcg_parser_set_text(parser, text.data(), text.size(), nullptr) == RCG_OK &&
         rcg_parser_match(parser, &answer, nullptr) == RCG_OK && answer == RCG_YES;
}

FirstTree first_tree(rcg_parser* parser, const Record& record, Output& output) try {
  return {make<Tree>(rcg_parser_first_tree, parser), RCG_YES};
} catch (const LibraryFailure& failure) {
  const rcg_status code = rcg_error_code(failure.error());
  if (code != RCG_ERROR_REJECTED && code != RCG_ERROR_UNDEFINED) throw;
  report(failure.error(), record, output);
  return {nullptr, code == RCG_ERROR_REJECTED ? RCG_NO : RCG_UNDEFINED};
}

void report_fault(rcg_parser* parser, const Record& record, Output& output) {
  rcg_explanation* made = nullptr;
  rcg_parser_explain(parser, &made, nullptr);
  if (const Explanation why(made); rcg_explanation_fault(made) != nullptr)
    report(rcg_explanation_fault(made), record, output);
}

}  // namespace rcg::cli
