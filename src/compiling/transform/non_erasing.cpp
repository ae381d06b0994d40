// The head and the body of a clause have the same variables (Boullier 1998, Properties 2 and 3).
//
// A variable that the head lacks ranges over the whole input. So the predicates that lead to such a
// clause get the whole input as one more argument, and the clause cuts each such variable out of a
// copy of it. A variable that the body lacks is passed to `Any`. Linear.
#include <algorithm>

#include "base/support/horn.hpp"
#include "compiling/analysis/traits.hpp"
#include "compiling/transform/forms.hpp"

namespace rcg::core {
namespace {

std::vector<bool> find_users_of_the_input(const Draft& draft) {
  HornClauses needs(draft.predicate_count());
  for (const Clause& clause : draft.clauses()) {
    if (traits_of(draft.grammar(), clause).only_in_body) needs.add_head(number(clause.predicate));
    for (const Call& call : clause.calls) {
      needs.add_head(number(clause.predicate));
      needs.add_condition(number(call.predicate));
    }
  }
  return std::move(needs).least_model(draft.budget());
}

/// The clause, whose last argument is the whole input, moves to a predicate with a copy of that for
/// each variable that its head lacks.
void bring_into_head(Draft& draft, Clause& clause) {
  const VariableUses uses(clause);
  const size_t arity = clause.arguments.size();
  for (uint32_t variable = 0; variable < uses.in_head.size(); ++variable) {
    if (uses.in_head[variable] == 0)
      clause.arguments.push_back({draft.any_text(), Term::variable(variable), draft.any_text()});
  }
  if (clause.arguments.size() == arity) return;
  Clause entry{.predicate = clause.predicate, .place = clause.place};
  clause.predicate =
      draft.add_predicate(draft.name(clause.predicate) + "_within", clause.arguments.size(), clause.place);
  for (size_t k = 0; k < arity; ++k) entry.arguments.push_back({add_variable(entry)});
  entry.calls.push_back({clause.predicate, entry.arguments, false, clause.place});
  entry.calls[0].arguments.resize(clause.arguments.size(), entry.arguments.back());
  draft.add(std::move(entry));
}

void pass_the_input(Draft& draft) {
  const std::vector<bool> needs = find_users_of_the_input(draft);
  IdVector<PredicateId, PredicateId> widened(needs.size(), none<PredicateId>);
  for (const PredicateId id : widened.ids()) {
    if (needs[number(id)])
      widened[id] =
          draft.add_predicate(draft.name(id), draft.arity(id) + 1, draft.grammar().predicates[id].place);
  }
  for (Clause& clause : draft.take_clauses()) {
    if (needs[number(clause.predicate)]) {
      const Term input = add_variable(clause);
      clause.predicate = widened[clause.predicate];
      clause.arguments.push_back({input});
      for (Call& call : clause.calls) {
        if (!needs[number(call.predicate)]) continue;
        call.predicate = widened[call.predicate];
        call.arguments.push_back({input});
      }
      bring_into_head(draft, clause);
    }
    draft.add(std::move(clause));
  }
  const PredicateId start = draft.grammar().start;
  if (!needs[number(start)]) return;
  Clause entry{.predicate = start, .place = draft.grammar().predicates[start].place};
  const Term input = add_variable(entry);
  entry.arguments = {{input}};
  add_call(entry, widened[start], {{input, input}});
  draft.add(std::move(entry));
}

}  // namespace

Result<void> make_non_erasing(Draft& draft, std::string_view /*purpose*/) {
  pass_the_input(draft);
  for (Clause& clause : draft.take_clauses()) {
    const VariableUses uses(clause);
    for (uint32_t variable = 0; variable < uses.in_body.size(); ++variable) {
      if (uses.in_body[variable] > 0) continue;
      add_call(clause, draft.anything(1), {{Term::variable(variable)}});
      if (!clause.variable_names.empty() && clause.variable_names[variable] == "_")
        clause.variable_names[variable] = concat('V', variable + 1);
    }
    draft.add(std::move(clause));
  }
  return {};
}

}  // namespace rcg::core
