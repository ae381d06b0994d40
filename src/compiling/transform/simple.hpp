// The steps that the normal forms of simple grammars share. Each keeps the language of the start
// predicate, and all but the first work on a draft that has only rules.
#pragma once

#include <functional>

#include "compiling/transform/draft.hpp"

namespace rcg::core {

/// The error for a grammar that `purpose`, such as "`gnf`", cannot take.
tl::unexpected<Error> unfit(const Grammar& grammar, Place place, std::string_view purpose,
                            std::string_view need, std::string_view reason);

/// Turns the reachable clauses into rules, with no repeat among their terminals. A variable that
/// stands only once, in the head, counts as `.*`.
Result<void> require_simple(Draft& draft, std::string_view purpose);
/// The same, and every predicate has one argument.
Result<void> require_context_free(Draft& draft, std::string_view purpose);

void drop_useless(Draft& draft);

/// Makes a call of each terminal for which `wanted(rule, component, index)` holds.
void call_terminals(Draft& draft,
                    const std::function<bool(const lcfrs::Rule&, const lcfrs::Component&, size_t)>& wanted);

/// Replaces the rules that only hand their components on, in order, by those of the callee.
void drop_unit_rules(Draft& draft);

/// Gives each predicate a variant for each order in which its components are used, so that every
/// rule is ordered. With `joins`, components that are used side by side become one. Keeps weights.
void order_components(Draft& draft, bool joins);

enum class Split : uint8_t { to_two_variables, to_two_calls };

/// Moves neighbouring calls into new predicates, and adds all the rules. No new rule has more than two
/// calls, nor more than two variables in a component. An ordered, well-nested rule gives only such
/// rules, and no arity above the greatest that it had.
void split_rule(Draft& draft, lcfrs::Rule rule, Split goal);

/// No component is empty afterwards, but for `S("")`, and then nothing calls the start.
void drop_empty_components(Draft& draft);

}  // namespace rcg::core
