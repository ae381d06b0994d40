// Seeded random grammars, as .rcg text, in families that between them use the whole language.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "support/random_clauses.hpp"

namespace rcg::testing {

struct Family {
  std::string_view name;
  /// One of these patterns (see `expand`) is the grammar. With none, its clauses have `features`.
  std::vector<std::string> patterns = {};
  Features features = {};
  Lettering script = Lettering::any;
  uint32_t letters = 0;  ///< 0 for two or three.
  /// The lengths of long inputs; 0 when the reference would be too slow on them.
  uint32_t min_long = 0;
  uint32_t max_long = 0;
};

std::vector<Family> grammar_families();
/// The one that RCG_TEST_FAMILY names, or else all. Throws if it names none.
std::vector<Family> chosen_families();

/// Families that are given the same seed still make unrelated choices.
Random random_for(const Family& family, uint64_t seed);

struct RandomGrammar {
  std::string text;  ///< One statement on each line.
  Spelling spelling;
};

RandomGrammar random_grammar(const Family& family, Random& random);

}  // namespace rcg::testing
