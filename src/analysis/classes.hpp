// The classes of clauses and grammars in Boullier 1998, Definition 8.
#pragma once

#include "grammar/grammar.hpp"

namespace rcg::core {

/// Each variable stands once in the head, and once in the body as a whole argument; there is no
/// negation, plugin or `$t`. Such clauses are the rules of linear context-free rewriting systems.
bool is_simple(const Grammar& grammar, const Clause& clause);

}  // namespace rcg::core
