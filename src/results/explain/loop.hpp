// Finds a loop through a negation behind an undefined fact.
#pragma once

#include "running/engine/engine.hpp"

namespace rcg::core {

struct LoopStep {
  PredicateId predicate;
  std::vector<Range> ranges;
  bool negated;  ///< The step before it calls it with a negation.
};

/// Each step calls the next, and the last calls the first, with a negation.
std::vector<LoopStep> find_loop(const Grammar& grammar, const Derivations& derivations, Budget& budget);

}  // namespace rcg::core
