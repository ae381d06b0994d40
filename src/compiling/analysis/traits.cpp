#include "compiling/analysis/traits.hpp"

#include <algorithm>

#include "base/support/horn.hpp"

namespace rcg::core {
namespace {

void count_variables(const std::vector<Argument>& arguments, std::vector<uint32_t>& uses) {
  for (const Argument& argument : arguments) {
    for (const Term& term : argument) {
      if (term.is_variable()) ++uses[term.id];
    }
  }
}

void read_terms(const std::vector<Argument>& arguments, Traits& traits) {
  for (const Argument& argument : arguments) {
    traits.empty_argument |= std::ranges::all_of(argument, [](const Term& term) { return term.min == 0; });
    traits.shared_symbol |= std::ranges::count(argument, Term::Kind::shared, &Term::kind) > 0;
  }
}

}  // namespace

VariableUses::VariableUses(const Clause& clause)
    : in_head(clause.variable_count), in_body(clause.variable_count) {
  count_variables(clause.arguments, in_head);
  for (const Call& call : clause.calls) count_variables(call.arguments, in_body);
}

Traits traits_of(const Grammar& grammar, const Clause& clause) {
  Traits traits;
  read_terms(clause.arguments, traits);
  for (const Call& call : clause.calls) {
    read_terms(call.arguments, traits);
    traits.negation |= call.negated;
    traits.plugin |= grammar.predicates[call.predicate].external != nullptr;
    for (const Argument& argument : call.arguments)
      traits.combinatorial |= argument.size() != 1 || !argument[0].is_variable();
  }
  const VariableUses uses(clause);
  for (uint32_t variable = 0; variable < clause.variable_count; ++variable) {
    traits.repeats_in_head |= uses.in_head[variable] > 1;
    traits.repeats_in_body |= uses.in_body[variable] > 1;
    traits.only_in_body |= uses.in_head[variable] == 0;
    traits.only_in_head |= uses.in_body[variable] == 0;
  }
  return traits;
}

std::string_view why_not_simple(const Traits& traits) {
  if (traits.negation) return "this clause has a negated call";
  if (traits.plugin) return "this clause calls a plugin";
  if (traits.shared_symbol) return "this clause compares symbols with `$`";
  if (traits.combinatorial) return "this clause passes an argument that is not one variable";
  if (traits.repeats_in_head) return "this clause has a variable twice in its head";
  if (traits.repeats_in_body) return "this clause has a variable twice in its body";
  if (traits.only_in_body) return "this clause has a variable that its head lacks";
  if (traits.only_in_head) return "this clause has a variable that its body lacks";
  return {};
}

std::vector<bool> reached_from_start(const Grammar& grammar, Budget& budget) {
  HornClauses reach(size32(grammar.predicates));
  reach.add_head(number(grammar.start));
  for (const Clause& clause : grammar.clauses) {
    for (const Call& call : clause.calls) {
      reach.add_head(number(call.predicate));
      reach.add_condition(number(clause.predicate));
    }
  }
  return std::move(reach).least_model(budget);
}

}  // namespace rcg::core
