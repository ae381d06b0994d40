// A simple grammar in the form that the search works on: each rule either reads the input or joins
// one or two items. A clause becomes a spine of such rules, with one derivation for each of its steps.
#pragma once

#include <array>
#include <optional>

#include "base/support/graph.hpp"
#include "grammar/model/grammar.hpp"
#include "results/search/absent.hpp"

namespace rcg::core {

struct Binarised {
  /// The predicates, under their own numbers, and then those for terminals and for parts of clauses.
  struct Label {
    uint32_t first_component;  ///< The components of all labels are numbered in a row.
    uint32_t fan_out;
    bool gapped;
    bool is_spine;  ///< It stands for the first few calls and terminals of a clause.
  };
  /// One component of a child, in its place in the head.
  struct Part {
    uint16_t component;
    uint8_t child;
    bool opens;  ///< It begins a component of the head. Any other starts where the last part ends.
    auto operator<=>(const Part&) const = default;
  };
  struct Rule {
    uint32_t head;
    std::array<uint32_t, 2> children{no_id, no_id};  ///< None for a rule that reads the input.
    uint32_t first_part = 0;
    uint32_t part_count = 0;
    double cost = 0;                   ///< Minus the logarithm of the weight.
    ClauseId clause = none<ClauseId>;  ///< Of the rule at the top of a spine.
    uint32_t first_call = 0;           ///< In `calls`.
  };
  struct Word {
    Symbol symbol;
    uint32_t rule;
    auto operator<=>(const Word&) const = default;
  };
  /// Any terminals but a single symbol; perhaps none.
  struct Pattern {
    Argument terms;
    uint32_t rule;
  };

  std::span<const Part> parts_of(const Rule& rule) const {
    return {parts.data() + rule.first_part, rule.part_count};
  }

  uint32_t start = 0;
  uint32_t component_count = 0;
  /// Every call has its arguments in the head's order, so every item of a parse has its ranges in order.
  bool is_monotone = true;
  std::vector<Label> labels;
  std::vector<Rule> rules;
  std::vector<Part> parts;
  /// For each clause, from the top of its spine down: the call that hangs there, or nothing for terminals.
  std::vector<uint32_t> calls;
  std::vector<Word> words;  ///< Sorted.
  std::vector<Pattern> patterns;
  /// For the start and the end of each component: whether every parse has it at that end of the input.
  std::vector<bool> is_anchored;
  Digraph uses;  ///< From each label to twice a rule's number plus the child that the label is.
};

/// The predicates that the start can reach, itself first.
std::vector<PredicateId> reachable_predicates(const Grammar& grammar, Budget& budget);

/// Every clause that the start can reach must be simple. Nothing if a clause wraps so many calls round
/// each other that a part of it has more ranges than a predicate may.
std::optional<Binarised> binarise(const Grammar& grammar, Charge& charge, Budget& budget);

}  // namespace rcg::core
