// The plain reference recogniser: Table 1 of Boullier's "Proposal for a Natural Language Processing
// Syntactic Backbone" (1998), made complete.
//
// Like the paper's, it starts from a goal and tries every instance of every clause of each fact that
// it reaches. The paper takes a call that is still in progress to be false, which loses answers on
// cycles. Here nothing is decided on the way down: the instances are kept as a ground program, and
// its well-founded model gives the answers. A fact's truth depends only on the facts that it reaches,
// so that model agrees with the model of the whole grammar.
//
// It uses no analysis of the grammar, and of a plugin only `test`. Time and memory grow as the number
// of instances reached: n^3 for a binary context-free grammar. tests/reference checks it, and
// tests/engine/differential_test.cpp checks the engine against it.
#pragma once

#include <span>
#include <vector>

#include "grammar/input/input.hpp"
#include "study/classic/ground_program.hpp"

namespace rcg::core::boullier {

/// One range for each argument, all within the input.
struct Goal {
  PredicateId predicate;
  std::vector<Range> ranges;
};

/// The start predicate, of the whole input.
Goal start_goal(const Grammar& grammar, const Input& input);

/// Every fact that the goals reach, with its truth and its distinct steps. The first goal is fact 0.
/// An instance that a plugin refutes gives no step, and reaches nothing.
GroundProgram solve(const Grammar& grammar, const Input& input, std::span<const Goal> goals, Budget& budget);

Truth match(const Grammar& grammar, const Input& input, Budget& budget);

}  // namespace rcg::core::boullier
