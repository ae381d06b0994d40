#include "report.hpp"

#include <algorithm>

#include "base/support/unicode.hpp"

namespace rcg::api {
namespace {

/// How many characters of a line are shown on each side of the caret.
constexpr uint32_t context_size = 80;

/// With those that break a line, or turn the direction of the text.
bool is_control(char32_t code) {
  return code <= 0x1F || (code >= 0x7F && code <= 0x9F) || (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069);
}

/// Moves the first character of `text` to `shown`, and gives the columns that it takes.
size_t show_next(std::string_view& text, std::string& shown) {
  const core::CodePoint next = core::code_point_at(text, 0);
  const std::string_view bytes = text.substr(0, std::max(next.size, 1U));
  text.remove_prefix(bytes.size());
  if (next.size != 0 && !is_control(next.value)) {
    shown += bytes;
    return core::columns_of(next.value);
  }
  const std::string escape = bytes.size() == 1 ? "\\x" + core::hex_digits(static_cast<uint8_t>(bytes[0]), 2)
                                               : "\\u{" + core::hex_digits(next.value, 1) + "}";
  shown += escape;
  return escape.size();
}

std::string excerpt(std::string_view line, uint32_t column) {
  uint32_t at = 1;
  for (; !line.empty() && at + context_size < column; ++at) {
    line.remove_prefix(std::max(core::code_point_at(line, 0).size, 1U));
  }
  std::string shown = at > 1 ? "  ..." : "  ";
  size_t indent = shown.size();
  for (; !line.empty() && at < column + context_size; ++at) {
    size_t width = 1;
    if (line[0] == '\t') {
      shown += ' ';
      line.remove_prefix(1);
    } else {
      width = show_next(line, shown);
    }
    if (at < column) indent += width;
  }
  return core::concat(shown, line.empty() ? "\n" : "...\n", std::string(indent, ' '), '^');
}

}  // namespace

std::string printable(std::string_view text) {
  std::string shown;
  shown.reserve(text.size());
  while (!text.empty()) show_next(text, shown);
  return shown;
}

std::string format_report(const core::Diagnostic& diagnostic) {
  std::string report = printable(diagnostic.file);
  if (diagnostic.line != 0)
    report += core::concat(report.empty() && diagnostic.offset != SIZE_MAX ? "" : ":", diagnostic.line, ':',
                           std::max(diagnostic.column, 1U));
  if (!report.empty()) report += ": ";
  report += diagnostic.severity == core::Severity::warning ? "warning: " : "error: ";
  report += printable(diagnostic.message);
  if (!diagnostic.source_line.empty()) report += '\n' + excerpt(diagnostic.source_line, diagnostic.column);
  return report;
}

}  // namespace rcg::api
