// A simple clause as the rule of a linear context-free rewriting system: with no variables, and
// with each component of each call standing where the head uses it.
#pragma once

#include <span>

#include "grammar/model/grammar.hpp"

namespace rcg::core::lcfrs {

/// A component of a call, or a terminal.
struct Part {
  uint32_t call = none<uint32_t>;
  uint32_t component = 0;
  Term terminal{};

  static Part of(uint32_t call, uint32_t component = 0) { return {.call = call, .component = component}; }
  static Part of(Term terminal) { return {.terminal = terminal}; }
  bool is_terminal() const { return call == none<uint32_t>; }
};

using Component = std::vector<Part>;

/// Each component of each callee is one part.
struct Rule {
  PredicateId head = none<PredicateId>;
  std::vector<Component> components;
  std::vector<PredicateId> callees;
  double weight = 1;
  Place place;

  /// Adds a call, and gives its number.
  uint32_t add_call(PredicateId callee) {
    callees.push_back(callee);
    return size32(callees) - 1;
  }
  /// The parts of all components, in a row.
  Component parts() const;
};

/// The clause is simple.
Rule rule_of(const Clause& clause);
/// All its clauses are simple.
std::vector<Rule> rules_of(const Grammar& grammar);
Clause clause_of(const Rule& rule);

/// Numbers the calls in the order of the head, and drops those that have no part.
void renumber_calls(Rule& rule);

/// The components of each call come in their own order.
bool is_ordered(const Rule& rule);
/// No two calls interleave as `A B A B`.
bool is_well_nested(const Rule& rule);

}  // namespace rcg::core::lcfrs
