#include "grammar/input/lattice_text.hpp"

#include <charconv>
#include <cmath>

#include "base/support/limits.hpp"
#include "base/support/unicode.hpp"

namespace rcg::core {

bool is_valid_score(double score) {
  return std::abs(score) <= max_lattice_score || (std::isinf(score) && score < 0);
}

bool LatticeText::next_line() {
  if (next_ >= text_.size()) return false;
  size_t end = next_;
  while (end < text_.size() && text_[end] != '\n' && text_[end] != '\r') {
    budget_.tick();
    const uint32_t size = code_point_at(text_, end).size;
    if (size == 0) fail(text_.substr(end), "the lattice is not valid UTF-8", ErrorCode::encoding);
    end += size;
  }
  budget_.tick();
  line_ = text_.substr(next_, end - next_);
  next_ = end + 1;
  return true;
}

std::string_view LatticeText::rest() {
  while (!line_.empty() && is_blank(code_point_at(line_, 0).value)) {
    budget_.tick();
    line_.remove_prefix(code_point_at(line_, 0).size);
  }
  return line_;
}

std::string_view LatticeText::next_field(size_t least) {
  const std::string_view line = rest();
  size_t size = least;
  for (; size < line.size() && !is_blank(code_point_at(line, size).value);
       size += code_point_at(line, size).size)
    budget_.tick();
  line_.remove_prefix(size);
  return line.substr(0, size);
}

uint64_t LatticeText::state(std::string_view field) const {
  uint64_t value = 0;
  const auto [end, error] = std::from_chars(field.data(), field.data() + field.size(), value);
  if (error != std::errc() || end != field.data() + field.size())
    fail(field, "expected a whole number, 0 or more");
  return value;
}

std::optional<double> LatticeText::as_number(std::string_view field) {
  if (field.starts_with('+')) field.remove_prefix(1);
  double value = 0;
  const auto [end, error] = std::from_chars(field.data(), field.data() + field.size(), value);
  if (error != std::errc() || end != field.data() + field.size() || std::isnan(value)) return std::nullopt;
  return value;
}

double LatticeText::number(std::string_view field) const {
  const std::optional<double> value = as_number(field);
  if (!value) fail(field, "expected a number, such as `-12.5`");
  return *value;
}

double LatticeText::checked_score(double score, std::string_view field) const {
  if (!is_valid_score(score))
    fail(field, "this score is out of range: the limit is 1e100 either way", ErrorCode::limit);
  return score;
}

uint32_t LatticeText::add_word(Lattice& lattice, std::string_view word) {
  const uint32_t known = lattice.words.size();
  const uint32_t id = lattice.words.intern(word);
  if (id == known) charge(32 + 2 * word.size());
  return id;
}

void LatticeText::fail(std::string_view place, std::string message, ErrorCode code) const {
  constexpr size_t longest_shown = 4096;
  const auto offset = static_cast<size_t>(place.data() - text_.data());
  Diagnostic diagnostic{
      .code = code, .message = std::move(message), .file = std::string(name_), .line = 1, .column = 1};
  size_t line_start = text_.starts_with("\xEF\xBB\xBF") ? 3 : 0;
  for (size_t at = line_start; at < offset; ++at) {
    budget_.tick();
    diagnostic.column += (text_[at] & 0xC0) != 0x80 ? 1 : 0;
    if (text_[at] != '\n' && (text_[at] != '\r' || text_.substr(at + 1).starts_with('\n'))) continue;
    ++diagnostic.line;
    diagnostic.column = 1;
    line_start = at + 1;
  }
  const std::string_view shown = text_.substr(line_start, longest_shown);
  if (offset < line_start + longest_shown && code != ErrorCode::encoding)
    diagnostic.source_line = shown.substr(0, shown.find_first_of("\r\n"));
  throw Fault{std::move(diagnostic)};
}

Result<Lattice> read_lattice(std::string_view format, std::string_view name, std::string_view text,
                             const IsWord& is_word, Charge& charge, Budget& budget) {
  const FstKind kind = format == "fst-acceptor"     ? FstKind::acceptor
                       : format == "fst-transducer" ? FstKind::transducer
                                                    : FstKind::guessed;
  if (format != "slf" && format != "fst" && kind == FstKind::guessed) {
    return failure(ErrorCode::argument, concat("there is no lattice format `", format,
                                               "`; use slf or fst, or fst-acceptor or fst-transducer"));
  }
  if (text.starts_with("\xD6\xFD\xB2\x7E")) {
    return failure({.code = ErrorCode::unsupported,
                    .message = "this is a binary FST; turn it into text with fstprint",
                    .file = std::string(name)});
  }
  if (text.size() > max_grammar_bytes)
    return failure(ErrorCode::limit, concat("the limit on a lattice file is ", max_grammar_bytes, " bytes"));
  LatticeText lines(name, text, charge, budget);
  try {
    return format == "slf" ? read_slf(lines, is_word) : read_fst(lines, kind, is_word);
  } catch (LatticeText::Fault& fault) {
    return failure(std::move(fault.diagnostic));
  }
}

}  // namespace rcg::core
