// The symbols that inputs are generated over.
#pragma once

#include <optional>

#include "base/support/budget.hpp"
#include "grammar/model/grammar.hpp"

namespace rcg::core {

struct Repertoire {
  struct Entry {
    Symbol symbol;  ///< A token that the grammar lacks has a number past its vocabulary.
    std::string text;
  };
  /// In the order of their texts.
  std::vector<Entry> entries;
  /// The entry that stands for all the symbols that the grammar does not name, if there is one.
  uint32_t stand_in = none<uint32_t>;
};

/// `wanted` is the inside of a class, or under `tokens` a list. Without it: a stand-in, and the
/// vocabulary or else the symbols that the reachable clauses and their plugins name.
Result<Repertoire> choose_symbols(const Grammar& grammar, std::optional<std::string_view> wanted,
                                  Budget& budget);

}  // namespace rcg::core
