// Finds the labels that can stand on more than one child of a node.
#pragma once

#include "base/support/budget.hpp"
#include "grammar/model/grammar.hpp"

namespace rcg::core {

/// Fills in Grammar::repeating_labels.
void find_repeating_labels(Grammar& grammar, Budget& budget);

}  // namespace rcg::core
