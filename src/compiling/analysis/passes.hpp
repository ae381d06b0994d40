// The steps of `analyse`. Each fills in its part of the Facts for one component of the call graph,
// when the components below it, and the steps listed above it, are done.
#pragma once

#include "compiling/analysis/clause_view.hpp"
#include "compiling/analysis/fixpoint.hpp"

namespace rcg::core {

struct Analysis {
  const Grammar& grammar;
  Facts& facts;
  Fixpoint fixpoint;
  ClauseView view;
  Budget& budget;
};

/// Sets `productive` and `lengths`.
void find_length_bounds(Analysis& analysis, uint32_t component);
/// Sets `equations`, and tightens `lengths` by them.
void find_length_equations(Analysis& analysis, uint32_t component);
void find_empty_patterns(Analysis& analysis, uint32_t component);
void find_first_and_last(Analysis& analysis, uint32_t component);
void find_contents(Analysis& analysis, uint32_t component);
void find_peeling(Analysis& analysis, uint32_t component);

/// For the whole grammar, last of all: `is_chain`, `context_free`, `regular_size`, `left_to_right`.
void find_shapes(Analysis& analysis);

}  // namespace rcg::core
