#include "grammar/model/clause_edits.hpp"

#include <utility>

namespace rcg::core {

Term add_variable(Clause& clause) {
  if (!clause.variable_names.empty()) clause.variable_names.push_back(concat('V', clause.variable_count + 1));
  return Term::variable(clause.variable_count++);
}

void add_call(Clause& clause, PredicateId callee, std::span<const Term> arguments) {
  Call call{.predicate = callee, .place = clause.place};
  for (const Term& term : arguments) call.arguments.push_back({term});
  clause.calls.push_back(std::move(call));
}

void renumber_variables(Clause& clause) {
  std::vector<uint32_t> numbers(std::exchange(clause.variable_count, 0), none<uint32_t>);
  const std::vector<std::string> names = std::exchange(clause.variable_names, {});
  for_each_argument(clause, [&](Argument& argument) {
    for (Term& term : argument) {
      if (!term.is_variable()) continue;
      if (numbers[term.id] == none<uint32_t>) {
        numbers[term.id] = clause.variable_count++;
        if (!names.empty()) clause.variable_names.push_back(names[term.id]);
      }
      term.id = numbers[term.id];
    }
  });
}

}  // namespace rcg::core
