// A clause of the syntax tree to a clause of the model.
#pragma once

#include "reading/syntax/scope.hpp"

namespace rcg::core {

/// Adds the clause to `head`. One tree can be lowered many times, in different scopes.
void lower_clause(Scope& scope, PredicateId head, const tree::Rule& rule);

}  // namespace rcg::core
