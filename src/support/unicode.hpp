// Code points: their UTF-8 form, and the few properties that the readers need.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "support/budget.hpp"

namespace rcg::core {

inline constexpr char32_t max_code_point = 0x10FFFF;

constexpr bool is_surrogate(char32_t code) { return code >= 0xD800 && code <= 0xDFFF; }
constexpr bool is_high_surrogate(char32_t code) { return code >= 0xD800 && code <= 0xDBFF; }
constexpr bool is_low_surrogate(char32_t code) { return code >= 0xDC00 && code <= 0xDFFF; }
constexpr char32_t join_surrogates(char32_t high, char32_t low) {
  return 0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00);
}

struct CodePoint {
  char32_t value = 0;
  uint32_t size = 0;  ///< In bytes; 0 where the text has ended or is not UTF-8.
};

CodePoint code_point_at(std::string_view text, size_t offset);
void append_code_point(std::string& text, char32_t code);
/// In upper case, with at least `width` digits.
std::string hex_digits(uint32_t value, size_t width);

constexpr bool is_ascii_digit(char32_t code) { return code >= '0' && code <= '9'; }
constexpr bool is_ascii_word(char32_t code) {
  return (code | 0x20) - 'a' < 26 || is_ascii_digit(code) || code == '_';
}
/// A letter of any script, a mark on one, a digit or `_`.
bool is_word_character(char32_t code);
bool is_lower_case(char32_t code);
/// What a reader skips between tokens: white space of any width, and a stray byte-order mark.
bool is_blank(char32_t code);
/// Whether it can be seen, and told from a space, when printed.
bool is_visible(char32_t code);
bool is_curly_quote(char32_t code);
/// How many it takes in a terminal.
size_t columns_of(char32_t code);
/// A character as a message names it: `é` (U+00E9).
std::string describe_character(char32_t code);

/// The NFC of valid UTF-8, or else its NFD.
std::string normalise(std::string_view text, bool composed, Budget& budget);

std::string ascii_lower_case(std::string_view text);

}  // namespace rcg::core
