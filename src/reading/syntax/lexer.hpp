// The tokens of .rcg text. The lexer has no state and reports nothing, so the parser can look ahead
// and skip as it likes.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace rcg::core {

/// Bytes of a source's text.
struct TextSpan {
  uint32_t begin = 0;
  uint32_t end = 0;

  bool empty() const { return begin == end; }
  std::string_view in(std::string_view text) const { return text.substr(begin, end - begin); }
};

struct Token {
  enum class Kind : uint8_t {
    name,          ///< Bare or in backticks. Digits alone are a name too, until a number is needed.
    negative,      ///< `-12`.
    string,        ///< With its quotes.
    symbol_class,  ///< With its brackets.
    epsilon,
    arrow,
    bang,
    scope,  ///< `::`
    colon,
    comma,
    dot,
    bar,
    at,
    dollar,
    question,
    star,
    plus,
    open_paren,
    close_paren,
    open_brace,
    close_brace,
    open_angle,
    close_angle,
    unclosed,  ///< A string, class or name that runs to the end of its line.
    stray,     ///< A character that starts no token.
    end,
  };

  Kind kind = Kind::end;
  TextSpan span;
  bool starts_line = false;
};

/// The first token at or after `offset`.
Token next_token(std::string_view text, uint32_t offset);

/// The end of a number such as `2`, `0.5` or `1e-3` that starts at `offset`.
uint32_t end_of_number(std::string_view text, uint32_t offset);

/// The name that a token spells, without its backticks.
std::string name_in(std::string_view spelling);

}  // namespace rcg::core
