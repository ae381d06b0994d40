// What keeps a clause out of each class of Boullier 1998, Definitions 8, 9 and 14.
#pragma once

#include <string_view>

#include "base/support/budget.hpp"
#include "grammar/model/grammar.hpp"

namespace rcg::core {

struct Traits {
  bool negation = false;
  bool plugin = false;
  bool shared_symbol = false;    ///< `$t`.
  bool combinatorial = false;    ///< An argument of a call is not one variable.
  bool repeats_in_head = false;  ///< Not bottom-up linear.
  bool repeats_in_body = false;  ///< Not top-down linear.
  bool only_in_body = false;     ///< Bottom-up erasing.
  bool only_in_head = false;     ///< Top-down erasing.
  bool empty_argument = false;   ///< Some argument has no term that must read or bind anything.
};

Traits traits_of(const Grammar& grammar, const Clause& clause);

/// A sentence about "this clause"; empty when it is simple.
std::string_view why_not_simple(const Traits& traits);
/// Each variable stands once in the head, and once in the body as a whole argument; there is no
/// negation, plugin or `$t`. Such clauses are the rules of linear context-free rewriting systems.
inline bool is_simple(const Grammar& grammar, const Clause& clause) {
  return why_not_simple(traits_of(grammar, clause)).empty();
}

/// How often each variable stands in the head and in the body.
struct VariableUses {
  explicit VariableUses(const Clause& clause);
  std::vector<uint32_t> in_head;
  std::vector<uint32_t> in_body;
};

/// The predicates that the start predicate leads to.
std::vector<bool> reached_from_start(const Grammar& grammar, Budget& budget);

}  // namespace rcg::core
