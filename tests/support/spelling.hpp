// The letters of a random grammar: how each is written in the grammar, and in an input.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "grammar/model/grammar.hpp"
#include "support/random.hpp"

namespace rcg::testing {

/// A string of letters, each given by its number.
using Word = std::vector<uint32_t>;

struct Spelling {
  struct Letter {
    std::string written;  ///< Between quotes or brackets.
    std::string text;
  };

  core::Alphabet alphabet = core::Alphabet::chars;
  /// The grammar names the first `used`. The rest are strangers, which only `.` and its like match.
  std::vector<Letter> letters;
  uint32_t used = 0;

  std::string text_of(const Word& word) const;
};

enum class Lettering : uint8_t { ascii, wide, bytes, tokens, any };

/// `used` is at most 8.
Spelling spelling_in(Lettering script, uint32_t used, Random& random);

/// Makes the choices in a pattern. `<x;y;z>` is one of its parts, and these nest. `%0` to `%7` are
/// the letters, quoted; `%l` is any one of them, `%s` a string, `%c` a class (a letter under
/// `tokens`), and `%r` a repeat.
std::string expand(std::string_view pattern, const Spelling& spelling, Random& random);

}  // namespace rcg::testing
