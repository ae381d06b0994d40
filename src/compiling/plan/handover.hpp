// Which predicates a descent hands over to the machine when no tree is wanted. The grammar alone decides, and
// for each predicate only what that can reach.
#pragma once

#include "compiling/analysis/facts.hpp"

namespace rcg::core {

enum class Handover : uint8_t {
  never,
  /// If all its boundaries are known. Its recursion is all jumps, as in a copy, and the machine keeps no
  /// frames.
  tests,
  /// It lies on a loop through a negation.
  always,
};

IdVector<PredicateId, Handover> find_handovers(const Grammar& grammar, const Facts& facts, Budget& budget);

}  // namespace rcg::core
