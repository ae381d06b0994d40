#include "analysis/classes.hpp"

#include <algorithm>

namespace rcg::core {

bool is_simple(const Grammar& grammar, const Clause& clause) {
  enum Seen : uint8_t { nowhere, in_head, in_both };
  std::vector<Seen> seen(clause.variable_count, nowhere);
  for (const Argument& argument : clause.arguments) {
    for (const Term& term : argument) {
      if (term.kind == Term::Kind::shared) return false;
      if (term.is_variable() && std::exchange(seen[term.id], in_head) != nowhere) return false;
    }
  }
  for (const Call& call : clause.calls) {
    if (call.negated || grammar.predicates[call.predicate].external) return false;
    for (const Argument& argument : call.arguments) {
      if (argument.size() != 1 || !argument[0].is_variable()) return false;
      if (std::exchange(seen[argument[0].id], in_both) != in_head) return false;
    }
  }
  return std::all_of(seen.begin(), seen.end(), [](Seen where) { return where == in_both; });
}

}  // namespace rcg::core
