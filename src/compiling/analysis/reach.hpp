// How long a match can be, for a search that works one window at a time.
#pragma once

#include "compiling/analysis/facts.hpp"

namespace rcg::core {

/// A bound on the length of the root's range, or `unbounded`. Unlike Facts::lengths, it follows the length
/// equations, so one strand of a stem bounds the other. It is kept apart because those facts shape the plans,
/// and with them the order of a forest.
uint32_t longest_match(const Grammar& grammar, const Facts& facts, PredicateId root, Budget& budget);

}  // namespace rcg::core
