// Spells out a rule with precedences as clauses that give each input the one tree of an operator-precedence
// parser.
//
// An operator's left operand must not end with a looser one, nor its right operand start with one. So the
// rule gets a *form* for each bound on what it may start with and end with. A form has the loosest infix
// operators that it allows, and a clause that leads to the form for the rest.
#pragma once

#include "reading/syntax/helpers.hpp"

namespace rcg::core {

void apply_precedence(GrammarBuilder& builder, std::span<const Operator> operators);

}  // namespace rcg::core
