// Gives each sealed predicate the clauses of its longest match, with nothing skipped inside it.
#pragma once

#include "reading/syntax/helpers.hpp"

namespace rcg::core {

/// Until now a sealed predicate has had its clauses as written.
void seal_tokens(GrammarBuilder& builder, Helpers& helpers);

/// Makes the grammar start with a skip.
void skip_at_start(GrammarBuilder& builder, PredicateId skip);

}  // namespace rcg::core
