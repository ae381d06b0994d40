// A clause as a row of items, each of which can be read without regard to the others.
#pragma once

#include <optional>

#include "grammar/model/grammar.hpp"

namespace rcg::core {

/// A term of the head, with the calls that are about it.
struct ClauseItem {
  Term term;
  std::vector<uint32_t> calls;
  /// Of its one call, if that is positive, is of no plugin, and takes just the term.
  PredicateId callee = none<PredicateId>;

  /// As in a context-free rule.
  bool is_plain() const { return calls.empty() || callee != none<PredicateId>; }
};

/// Nothing unless the head is one argument, and each call names one of its variables and no other.
std::optional<std::vector<ClauseItem>> items_of(const Grammar& grammar, const Clause& clause);

}  // namespace rcg::core
