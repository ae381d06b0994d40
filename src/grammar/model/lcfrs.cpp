#include "grammar/model/lcfrs.hpp"

#include <algorithm>

namespace rcg::core::lcfrs {

Component Rule::parts() const {
  Component all;
  for (const Component& component : components) all.insert(all.end(), component.begin(), component.end());
  return all;
}

Rule rule_of(const Clause& clause) {
  Rule rule{.head = clause.predicate, .weight = clause.weight, .place = clause.place};
  std::vector<Part> variables(clause.variable_count);
  for (const Call& call : clause.calls) {
    const uint32_t index = rule.add_call(call.predicate);
    for (uint32_t k = 0; k < call.arguments.size(); ++k)
      variables[call.arguments[k][0].id] = Part::of(index, k);
  }
  for (const Argument& argument : clause.arguments) {
    Component& component = rule.components.emplace_back();
    for (const Term& term : argument)
      component.push_back(term.is_variable() ? variables[term.id] : Part::of(term));
  }
  return rule;
}

std::vector<Rule> rules_of(const Grammar& grammar) {
  std::vector<Rule> rules;
  rules.reserve(grammar.clauses.size());
  for (const Clause& clause : grammar.clauses) rules.push_back(rule_of(clause));
  return rules;
}

Clause clause_of(const Rule& rule) {
  Clause clause{.predicate = rule.head, .weight = rule.weight, .place = rule.place};
  for (const PredicateId callee : rule.callees)
    clause.calls.push_back({.predicate = callee, .place = rule.place});
  for (const Component& component : rule.components) {
    Argument& argument = clause.arguments.emplace_back();
    for (const Part& part : component) {
      argument.push_back(part.is_terminal() ? part.terminal : Term::variable(clause.variable_count++));
      if (part.is_terminal()) continue;
      std::vector<Argument>& passed = clause.calls[part.call].arguments;
      passed.resize(std::max(size32(passed), part.component + 1));
      passed[part.component] = {argument.back()};
    }
  }
  return clause;
}

void renumber_calls(Rule& rule) {
  const std::vector<PredicateId> callees = std::exchange(rule.callees, {});
  std::vector<uint32_t> numbers(callees.size(), none<uint32_t>);
  for (Component& component : rule.components) {
    for (Part& part : component) {
      if (part.is_terminal()) continue;
      if (numbers[part.call] == none<uint32_t>) numbers[part.call] = rule.add_call(callees[part.call]);
      part.call = numbers[part.call];
    }
  }
}

bool is_ordered(const Rule& rule) {
  std::vector<uint32_t> seen(rule.callees.size());
  for (const Part& part : rule.parts()) {
    if (!part.is_terminal() && part.component != seen[part.call]++) return false;
  }
  return true;
}

bool is_well_nested(const Rule& rule) {
  enum State : uint8_t { unseen, open, closed };
  std::vector<State> states(rule.callees.size(), unseen);
  std::vector<uint32_t> stack;
  for (const Part& part : rule.parts()) {
    if (part.is_terminal()) continue;
    if (states[part.call] == closed) return false;
    if (std::exchange(states[part.call], open) == unseen) stack.push_back(part.call);
    for (; stack.back() != part.call; stack.pop_back()) states[stack.back()] = closed;
  }
  return true;
}

}  // namespace rcg::core::lcfrs
