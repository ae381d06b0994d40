#include "reading/notations/abnf_text.hpp"

#include <charconv>

#include "base/support/unicode.hpp"
#include "reading/syntax/wording.hpp"

namespace rcg::core {
namespace {

bool is_letter(char letter) { return static_cast<unsigned>((letter | 0x20) - 'a') < 26; }

/// `Berners-Lee, et al.   Standards Track   [Page 49]`, or `RFC 3986   URI Generic Syntax   January 2005`.
bool is_page_break(std::string_view line) {
  line = line.substr(0, line.find_last_not_of(" \t\r\f") + 1);
  if (line.empty() || !is_letter(line[0]) || line.find_first_of("=;\"") != line.npos) return false;
  const std::string_view before_digits =
      line.substr(0, line.substr(0, line.size() - 1).find_last_not_of("0123456789") + 1);
  return (line.back() == ']' && before_digits.ends_with("[Page ")) ||
         (line.starts_with("RFC ") && line.size() > 4 && is_ascii_digit(line[4]) &&
          is_ascii_digit(line.back()));
}

}  // namespace

void AbnfText::skip() {
  while (at_ < text_.size()) {
    builder_.budget().tick();
    const CodePoint code = code_point_at(text_, at_);
    const bool starts_line = at_ == 0 || text_[at_ - 1] == '\n' || text_[at_ - 1] == '\f';
    if (next() == ';' || (starts_line && is_page_break(rest_of_line()))) {
      at_ += rest_of_line().size();
    } else if (code.size != 0 && is_blank(code.value)) {
      at_ += code.size;
    } else {
      return;
    }
  }
}

Place AbnfText::here() {
  skip();
  return is_file_ ? Place{start_.source, static_cast<uint32_t>(at_)} : start_;
}

bool AbnfText::accept(std::string_view text) {
  skip();
  if (!text_.substr(at_).starts_with(text)) return false;
  at_ += text.size();
  return true;
}

std::string_view AbnfText::take_name() {
  skip();
  const size_t start = at_;
  while (at_ == start ? is_letter(next()) : is_ascii_word(static_cast<uint8_t>(next())) || next() == '-')
    ++at_;
  return text_.substr(start, at_ - start);
}

bool AbnfText::at_rule() {
  skip();
  const size_t start = at_;
  const bool found = !take_name().empty() && at('=');
  at_ = start;
  return found;
}

bool AbnfText::at_element() {
  skip();
  return is_letter(next())
             ? !at_rule()
             : is_ascii_digit(next()) || std::string_view("*#([%\"<").find(next()) != std::string_view::npos;
}

std::optional<std::string_view> AbnfText::take_lone_prose() {
  if (!at('<')) return std::nullopt;
  const size_t start = at_;
  const std::string_view prose = take_delimited('>');
  if (at_end() || at_rule()) return prose;
  at_ = start;
  return std::nullopt;
}

char AbnfText::take_letter() { return is_letter(next()) ? static_cast<char>(text_[at_++] | 0x20) : '\0'; }

std::optional<uint32_t> AbnfText::take_number(int base, uint32_t most) {
  uint32_t value = 0;
  const auto [end, status] = std::from_chars(text_.data() + at_, text_.data() + text_.size(), value, base);
  if (status == std::errc::invalid_argument) return std::nullopt;
  if (status != std::errc() || value > most)
    fail(here(), concat("this is past the limit on such a number, ", most), ErrorCode::limit);
  at_ = end - text_.data();
  return value;
}

// An RFC folds long prose over lines, but never a string.
std::string_view AbnfText::take_delimited(char closer) {
  const Place place = here();
  const size_t end = text_.find_first_of(closer == '"' ? "\"\n" : ">", at_ + 1);
  if (end == text_.npos || text_[end] != closer)
    fail(place, concat("this is not closed; add `", closer, '`'));
  if (is_file_ && !builder_.check_decoded(place, static_cast<uint32_t>(end))) throw BadStatement();
  const size_t start = std::exchange(at_, end + 1) + 1;
  return text_.substr(start, end - start);
}

void AbnfText::skip_rule() {
  if (at_rule()) return;
  do {
    at_ += rest_of_line().size();
  } while (!at_end() && !at_rule());
}

void AbnfText::fail(Place place, std::string message, ErrorCode code) {
  builder_.error(place, code, std::move(message));
  throw BadStatement();
}

void AbnfText::unexpected(std::string_view wanted) {
  const Place place = here();
  if (at_end()) fail(place, concat("expected ", wanted, ", but found the end of the file"));
  if (!builder_.check_decoded(place, place.offset + 1)) throw BadStatement();
  const char32_t code = code_point_at(text_, at_).value;
  const char* advice = code == '|' ? "; in ABNF, alternatives have `/` between them"
                       : code == '\'' || is_curly_quote(code) ? "; a string goes in straight double quotes"
                       : code == ':'                          ? "; a rule is `name = elements`"
                                                              : "";
  fail(place, concat("expected ", wanted, ", but found ",
                     at_rule() ? "the next rule" : describe_character(code), advice));
}

}  // namespace rcg::core
