// The papers' own recognisers, by name. None calls the engine, and tests/theory/rewriting_test.cpp
// compares each with it.
#pragma once

#include "grammar/input/input.hpp"

namespace rcg::core {

struct Recogniser {
  std::string_view name;
  /// In the form that the algorithm needs.
  std::shared_ptr<const Grammar> grammar;
  Truth (*match)(const Grammar& grammar, const Input& input, Budget& budget);
};

/// Refuses a grammar that the algorithm cannot take, with the clause and the reason.
Result<Recogniser> make_recogniser(std::string_view name, const std::shared_ptr<const Grammar>& grammar,
                                   Budget& budget);

// Each takes a grammar in the form named.

Truth match_by_cyk(const Grammar& binary, const Input& input, Budget& budget);
Truth match_by_younger(const Grammar& coupled_chomsky, const Input& input, Budget& budget);
Truth match_by_greibach_graph(const Grammar& greibach, const Input& input, Budget& budget);
Truth match_by_green_edges(const Grammar& generalised_greibach, const Input& input, Budget& budget);
Truth match_by_deduction(const Grammar& mcfg_normal, const Input& input, Budget& budget);

/// Why a simple clause is not in generalised Greibach form; empty if it is.
std::string_view why_not_generalised_greibach(const Clause& clause);

inline Truth truth_of(bool is_accepted) { return is_accepted ? Truth::yes : Truth::no; }
/// Whether the start has the clause `S("")`, which is how the forms keep the empty input.
bool has_empty_start(const Grammar& grammar);

}  // namespace rcg::core
