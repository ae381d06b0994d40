// Every argument of a call is one variable (Boullier 1998, Property 1). A longer argument becomes a
// new variable, which `Joined(X Y, X, Y)` ties to its terms, two at a time. The paper hands the whole
// input down for such variables to lie in; here a variable that the head lacks ranges over it anyway.
// Linear, and it adds no arity above 3.
#include <algorithm>

#include "compiling/transform/forms.hpp"

namespace rcg::core {

Term Joiner::join(Clause& clause, Term left, Term right) {
  if (joined_ == none<PredicateId>) {
    joined_ = draft_.add_predicate("Joined", 3, {});
    const Term x = Term::variable(0);
    const Term y = Term::variable(1);
    draft_.add(Clause{.predicate = joined_, .arguments = {{x, y}, {x}, {y}}, .variable_count = 2});
  }
  const Term whole = add_variable(clause);
  add_call(clause, joined_, {{whole, left, right}});
  return whole;
}

Term Joiner::join(Clause& clause, std::span<const Term> terms) {
  const auto variable_for = [&](PredicateId check) {
    const Term variable = add_variable(clause);
    add_call(clause, check, {{variable}});
    return variable;
  };
  if (terms.empty()) {
    if (empty_ == none<PredicateId>) {
      empty_ = draft_.add_predicate("Empty", 1, {});
      draft_.add(Clause{.predicate = empty_, .arguments = {{}}});
    }
    return variable_for(empty_);
  }
  std::optional<Term> whole;
  for (Term term : terms) {
    if (!term.is_variable()) term = variable_for(draft_.matcher(term, clause.place));
    whole = whole ? join(clause, *whole, term) : term;
  }
  return *whole;
}

void unshare_with_clause(Draft& draft, Clause& clause, PredicateId& same) {
  if (same == none<PredicateId>) {
    same = draft.add_predicate("Same", 2, {});
    const Term symbol{.kind = Term::Kind::shared, .id = draft.any_text().id};
    draft.add(Clause{.predicate = same, .arguments = {{symbol}, {symbol}}});
  }
  unshare_symbols(draft, clause, same);
}

Result<void> make_non_combinatorial(Draft& draft, std::string_view /*purpose*/) {
  Joiner joiner(draft);
  PredicateId same = none<PredicateId>;
  const auto shares = [](const Call& call) {
    return std::ranges::any_of(call.arguments, [](const Argument& argument) {
      return std::ranges::count(argument, Term::Kind::shared, &Term::kind) > 0;
    });
  };
  for (Clause& clause : draft.take_clauses()) {
    if (std::ranges::any_of(clause.calls, shares)) unshare_with_clause(draft, clause, same);
    std::vector<Argument> head = std::exchange(clause.arguments, {});
    for_each_argument(clause, [&](Argument& argument) { argument = {joiner.join(clause, argument)}; });
    clause.arguments = std::move(head);
    draft.add(std::move(clause));
  }
  return {};
}

}  // namespace rcg::core
