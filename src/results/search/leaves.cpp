#include "results/search/leaves.hpp"

namespace rcg::core {
namespace {

/// Replaces a sorted set of positions by those that the term leads to from them.
void step_over(const Grammar& grammar, const Term& term, const Input& input, std::vector<Position>& positions,
               Budget& budget) {
  const uint32_t unit = unit_length(grammar, term);
  const auto fits = [&](Position at) {
    budget.tick(unit);
    if (unit > input.size() - at) return false;
    for (uint32_t offset = 0; offset < unit; ++offset) {
      if (!unit_admits(grammar, term, offset, input[at + offset])) return false;
    }
    return true;
  };
  std::vector<Position> ends;
  for (Position at : positions) {
    for (uint32_t count = 0;; ++count, at += unit) {
      if (count >= term.min) ends.push_back(at);
      if (count == term.max || !fits(at)) break;
    }
  }
  std::ranges::sort(ends);
  positions.assign(ends.begin(), std::unique(ends.begin(), ends.end()));
}

}  // namespace

Leaves read_leaves(const Grammar& grammar, const Binarised& binarised, const Input& input, Budget& budget) {
  Leaves leaves(budget);
  leaves.length = input.size();
  const auto add = [&](uint32_t rule, Range range) {
    budget.tick();
    leaves.all.push_back({rule, range, binarised.rules[rule].cost});
  };
  std::vector<Position> ends;
  for (Position start = 0; start <= input.size(); ++start) {
    if (start < input.size()) {
      for (const Binarised::Word& word :
           std::ranges::equal_range(binarised.words, input[start], {}, &Binarised::Word::symbol))
        add(word.rule, {start, start + 1});
    }
    for (const Binarised::Pattern& pattern : binarised.patterns) {
      ends.assign(1, start);
      for (const Term& term : pattern.terms) step_over(grammar, term, input, ends, budget);
      for (const Position end : ends) add(pattern.rule, {start, end});
    }
  }
  return leaves;
}

std::vector<uint32_t> live_rules(const Binarised& binarised, const Leaves& leaves, Budget& budget) {
  std::vector<uint8_t> is_live(binarised.labels.size());
  std::vector<uint32_t> labels;
  const auto reach = [&](uint32_t label) {
    if (std::exchange(is_live[label], 1) == 0) labels.push_back(label);
  };
  for (const Leaf& leaf : leaves.all) reach(binarised.rules[leaf.rule].head);
  std::vector<uint8_t> live_children(binarised.rules.size());
  std::vector<uint32_t> rules;
  while (!labels.empty()) {
    const std::span<const uint32_t> uses = binarised.uses[labels.back()];
    labels.pop_back();
    budget.tick(1 + uses.size());
    for (const uint32_t use : uses) {
      const Binarised::Rule& rule = binarised.rules[use / 2];
      if (++live_children[use / 2] != (rule.children[1] == no_id ? 1 : 2)) continue;
      rules.push_back(use / 2);
      reach(rule.head);
    }
  }
  return rules;
}

}  // namespace rcg::core
