// Warnings about a finished grammar, whatever its format. Each takes linear time.
#pragma once

#include "reading/syntax/builder.hpp"

namespace rcg::core {

/// For a format that allows a call of a predicate with no clause: each is false of everything.
void warn_of_undefined(GrammarBuilder& builder, const Module& module);

/// Two clauses that differ at most in their weights and the names of their variables.
void warn_of_duplicates(GrammarBuilder& builder);

/// One warning for all of the module's predicates that neither its start nor an export reaches.
void warn_of_unreachable(GrammarBuilder& builder, const Module& module);

}  // namespace rcg::core
