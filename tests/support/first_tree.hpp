// The rule of the first tree, followed word for word on the reference's ground program.
#pragma once

#include <string>

#include "results/forest/tree.hpp"
#include "study/classic/ground_program.hpp"

namespace rcg::testing {

/// The first tree of the program's first fact, which is true, as `spell` gives it. Nothing if it
/// takes too long. The grammar has no views.
std::optional<std::string> plain_first_tree(const core::Grammar& grammar, const core::Input& input,
                                            const core::GroundProgram& program, core::Budget& budget);

/// How a node starts.
std::string label(core::PredicateId predicate, core::ClauseId clause, std::span<const core::Range> ranges);
std::string spell(const core::Tree& tree, const core::Node& node);

}  // namespace rcg::testing
