// Everyday languages for the cliff hunter, and seeded rewrites of their grammars that keep the language.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "support/random.hpp"

namespace rcg::testing {

/// Its start is `Top`. It has one statement on each line, and ", " only between calls. `list Name Item`
/// stands for any number of items, and `list2 Name Item` for the same with a first range that is handed down.
struct Language {
  std::string name;
  std::string rules;
  /// An input of about so many symbols, which has one tree.
  std::string (*input)(size_t size);
};

std::span<const Language> everyday_languages();

/// As a newcomer would first write it.
std::string plain_grammar(const Language& language);
/// With lists by left or right recursion, calls in another order or through helpers, and a trailing `_`.
std::string rewritten_grammar(const Language& language, Random& random);
/// A grammar from one of those two, with rules that no input of its language enters.
std::string with_unused_rules(const std::string& grammar, Random& random);

}  // namespace rcg::testing
