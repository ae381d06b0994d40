// Walking and changing one clause.
#pragma once

#include <span>
#include <type_traits>

#include "grammar/model/grammar.hpp"

namespace rcg::core {

/// Adds a variable, and gives the term.
Term add_variable(Clause& clause);
void add_call(Clause& clause, PredicateId callee, std::span<const Term> arguments);
/// Numbers the variables that occur from 0.
void renumber_variables(Clause& clause);

/// Calls `visit(argument)` for the head's arguments, and then for those of the calls. `visit` may add
/// calls, which are not visited.
template <class SomeClause, class Visit>
void for_each_argument(SomeClause& clause, Visit visit) {
  static_assert(std::is_nothrow_move_constructible_v<Call>, "arguments must stay put when their call moves");
  for (auto& argument : clause.arguments) visit(argument);
  // NOLINTNEXTLINE(modernize-loop-convert): the list may grow, and move.
  for (size_t call = 0, count = clause.calls.size(); call < count; ++call) {
    for (auto& argument : std::span(clause.calls[call].arguments)) visit(argument);
  }
}

}  // namespace rcg::core
