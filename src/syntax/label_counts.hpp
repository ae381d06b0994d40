// Finds the labels that can stand on more than one child of a node.
#pragma once

#include "grammar/grammar.hpp"
#include "support/budget.hpp"

namespace rcg::core {

/// Fills in Grammar::repeating_labels.
void find_repeating_labels(Grammar& grammar, Budget& budget);

}  // namespace rcg::core
