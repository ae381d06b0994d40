// What the trees of a fact come to, worked out plainly from the reference's ground program.
#pragma once

#include <optional>
#include <string>

#include "study/classic/ground_program.hpp"

namespace rcg::testing {

/// The exact number in decimal, or `infinite`; `undefined` when the fact is.
std::string tree_count(const core::GroundProgram& program, core::FactId root);

/// The natural logarithm of the greatest weight of a tree, and nothing when there is no tree. It is
/// plus infinity when a cycle makes weights grow without bound.
std::optional<double> best_log_weight(const core::Grammar& grammar, const core::GroundProgram& program,
                                      core::FactId root);

}  // namespace rcg::testing
