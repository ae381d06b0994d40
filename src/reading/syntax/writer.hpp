// The model as .rcg text.
#pragma once

#include <string>
#include <string_view>

#include "base/support/budget.hpp"
#include "grammar/model/grammar.hpp"

namespace rcg::core {

/// Text that reads back to the same language, counts and weights. Predicates that share a name get
/// a number after it, hidden ones become ordinary, and a gapped one gets a clause that checks its gaps.
/// Throws an Interruption (`unsupported`) for what has no notation under `tokens`: a token with no
/// text, a set of several tokens, a repeated string of them.
std::string write_rcg(const Grammar& grammar, Budget& budget);

/// For messages: one line, with each predicate under its own name.
std::string write_clause(const Grammar& grammar, const Clause& clause);
/// For messages. `clause` is where a variable gets its name.
std::string write_term(const Grammar& grammar, const Clause& clause, const Term& term);

}  // namespace rcg::core
