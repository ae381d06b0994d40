#include "reading/syntax/lexer.hpp"

#include <algorithm>

#include "base/support/unicode.hpp"

namespace rcg::core {
namespace {

char byte_at(std::string_view text, uint32_t offset) { return offset < text.size() ? text[offset] : '\n'; }

uint32_t end_of_digits(std::string_view text, uint32_t offset) {
  while (is_ascii_digit(byte_at(text, offset))) ++offset;
  return offset;
}

uint32_t end_of_word(std::string_view text, uint32_t offset) {
  while (true) {
    while (is_ascii_word(static_cast<uint8_t>(byte_at(text, offset)))) ++offset;
    const CodePoint next = code_point_at(text, offset);
    if (next.size < 2 || !is_word_character(next.value)) return offset;
    offset += next.size;
  }
}

Token delimited(std::string_view text, uint32_t begin, char closer, Token::Kind kind) {
  uint32_t at = begin + 1;
  for (; byte_at(text, at) != '\n'; ++at) {
    const char next = byte_at(text, at + 1);
    const bool escapes =
        kind == Token::Kind::name ? text[at] == '`' && next == '`' : text[at] == '\\' && next != '\n';
    if (escapes) {
      ++at;
    } else if (text[at] == closer) {
      return {kind, {begin, at + 1}};
    }
  }
  return {Token::Kind::unclosed, {begin, at}};
}

Token::Kind punctuation(char32_t code) {
  switch (code) {
    case U'→': return Token::Kind::arrow;
    case U'¬':
    case '!': return Token::Kind::bang;
    case ':': return Token::Kind::colon;
    case ',': return Token::Kind::comma;
    case '.': return Token::Kind::dot;
    case '|': return Token::Kind::bar;
    case '@': return Token::Kind::at;
    case '$': return Token::Kind::dollar;
    case '?': return Token::Kind::question;
    case '*': return Token::Kind::star;
    case '+': return Token::Kind::plus;
    case '(': return Token::Kind::open_paren;
    case ')': return Token::Kind::close_paren;
    case '{': return Token::Kind::open_brace;
    case '}': return Token::Kind::close_brace;
    case '<': return Token::Kind::open_angle;
    case '>': return Token::Kind::close_angle;
    default: return Token::Kind::stray;
  }
}

Token token_at(std::string_view text, uint32_t begin, CodePoint first) {
  if (first.size == 0) return {Token::Kind::end, {begin, begin}};
  if (is_word_character(first.value)) {
    const TextSpan word{begin, end_of_word(text, begin)};
    return {word.in(text) == "ε" ? Token::Kind::epsilon : Token::Kind::name, word};
  }
  if (first.value == '"') return delimited(text, begin, '"', Token::Kind::string);
  if (first.value == '[') return delimited(text, begin, ']', Token::Kind::symbol_class);
  if (first.value == '`') return delimited(text, begin, '`', Token::Kind::name);
  const char second = byte_at(text, begin + 1);
  if (first.value == '-' && second == '>') return {Token::Kind::arrow, {begin, begin + 2}};
  if (first.value == ':' && second == ':') return {Token::Kind::scope, {begin, begin + 2}};
  if (first.value == '-' && is_ascii_digit(second)) {
    return {Token::Kind::negative, {begin, end_of_digits(text, begin + 1)}};
  }
  return {punctuation(first.value), {begin, begin + first.size}};
}

}  // namespace

Token next_token(std::string_view text, uint32_t offset) {
  bool starts_line = false;
  while (true) {
    const CodePoint first = code_point_at(text, offset);
    if (first.value == '#') {
      offset = static_cast<uint32_t>(std::min(text.find('\n', offset), text.size()));
    } else if (is_blank(first.value)) {
      starts_line = starts_line || first.value == '\n';
      offset += first.size;
    } else {
      Token token = token_at(text, offset, first);
      token.starts_line = starts_line || token.kind == Token::Kind::end;
      return token;
    }
  }
}

uint32_t end_of_number(std::string_view text, uint32_t offset) {
  uint32_t end = end_of_digits(text, offset);
  if (byte_at(text, end) == '.' && is_ascii_digit(byte_at(text, end + 1))) end = end_of_digits(text, end + 1);
  if (end == offset || (byte_at(text, end) != 'e' && byte_at(text, end) != 'E')) return end;
  const uint32_t digits = end + (byte_at(text, end + 1) == '-' || byte_at(text, end + 1) == '+' ? 2 : 1);
  return is_ascii_digit(byte_at(text, digits)) ? end_of_digits(text, digits) : end;
}

std::string name_in(std::string_view spelling) {
  if (!spelling.starts_with('`')) return std::string(spelling);
  std::string name;
  for (size_t at = 1; at + 1 < spelling.size(); at += spelling[at] == '`' ? 2 : 1) name += spelling[at];
  return name;
}

}  // namespace rcg::core
