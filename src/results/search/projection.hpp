// The context-free grammar of the components. Each component of each rule's head gives one production,
// so every derivation has a context-free image, in which the components no longer know of each other.
#pragma once

#include "results/search/binarised.hpp"

namespace rcg::core {

struct Projection {
  /// The symbols are the components, and then helpers that keep each body to two symbols.
  struct Production {
    uint32_t left;
    uint32_t right;  ///< Nothing for a body of one symbol.
    uint32_t head;
    auto operator<=>(const Production&) const = default;
  };

  uint32_t symbol_count = 0;
  std::vector<Production> productions;  ///< Sorted, so that those with one body lie together.
  Digraph of_rule;                      ///< From each rule to the production of each head component.
  std::vector<uint32_t> of_helper;      ///< Each helper's one production.
};

Projection project(const Binarised& binarised, Charge& charge, Budget& budget);

}  // namespace rcg::core
