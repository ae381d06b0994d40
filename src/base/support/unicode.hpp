// The few properties of code points that the readers need.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "base/common/utf8.hpp"
#include "base/support/budget.hpp"

namespace rcg::core {

inline constexpr char32_t max_code_point = 0x10FFFF;

constexpr bool is_surrogate(char32_t code) { return code >= 0xD800 && code <= 0xDFFF; }
constexpr bool is_high_surrogate(char32_t code) { return code >= 0xD800 && code <= 0xDBFF; }
constexpr bool is_low_surrogate(char32_t code) { return code >= 0xDC00 && code <= 0xDFFF; }
constexpr char32_t join_surrogates(char32_t high, char32_t low) {
  return 0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00);
}

using common::append_code_point;
using common::code_point_at;
using common::CodePoint;
using common::hex_digits;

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
