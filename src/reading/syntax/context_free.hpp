// A context-free rule to clauses: one for each alternative. Terminals, repeated or not, are terms of
// the head; a name, a group or a repeat of one is a call.
#pragma once

#include "reading/syntax/scope.hpp"

namespace rcg::core {

/// Adds the clauses to `head`. One tree can be lowered many times, in different scopes.
void lower_context_free(Scope& scope, PredicateId head, const tree::Rule& rule);

/// What stands for a term of a clause's head that is a group, a look-around or has a label. It skips nothing.
Call lower_head_item(Scope& scope, PredicateId owner, const tree::Item& item);

}  // namespace rcg::core
