// The input as the search sees it: what the rules that read terminals find there.
#pragma once

#include "base/support/buffer.hpp"
#include "grammar/input/input.hpp"
#include "results/search/binarised.hpp"

namespace rcg::core {

struct Leaf {
  uint32_t rule;
  Range range;
  double cost;  ///< The rule's, and whatever the input adds.
};

/// A parse runs from position 0 to `length`. An empty leaf is at every position, at one cost.
struct Leaves {
  explicit Leaves(Budget& budget) : all(budget) {}

  Buffer<Leaf> all;
  Position length = 0;
  /// No leaf leads back to an earlier position, nor to its own unless it is empty.
  bool is_acyclic = true;
};

Leaves read_leaves(const Grammar& grammar, const Binarised& binarised, const Input& input, Budget& budget);

/// The rules that some derivation from these leaves could use if positions did not matter.
std::vector<uint32_t> live_rules(const Binarised& binarised, const Leaves& leaves, Budget& budget);

}  // namespace rcg::core
