// Shortens a rule by moving the calls of two neighbouring variables into a new predicate, in which
// variables that touch are joined in twos. Each time it takes the neighbours that leave the least
// arity. Two calls that are neighbours in a well-nested rule are nested or side by side, so what is
// left is well nested too; and some such pair raises no arity (Hotz and Pitsch, step 2 of their
// normal form). Quadratic in the length of the rule.
#include <algorithm>

#include "compiling/transform/simple.hpp"

namespace rcg::core {
namespace {

using lcfrs::Component;
using lcfrs::Part;

struct Spot {
  uint32_t component;
  uint32_t call;
};

/// The variables of a rule in a row, and where those of each call stand.
struct Variables {
  explicit Variables(const lcfrs::Rule& rule) : of_call(rule.callees.size()) {
    for (uint32_t k = 0; k < rule.components.size(); ++k) {
      const size_t before = spots.size();
      for (const Part& part : rule.components[k]) {
        if (part.is_terminal()) continue;
        of_call[part.call].push_back(size32(spots));
        spots.push_back({k, part.call});
      }
      most_in_a_component = std::max(most_in_a_component, spots.size() - before);
    }
  }

  /// Of the predicate that would take these two calls, which may be the same.
  size_t joint_arity(uint32_t left, uint32_t right) const {
    std::vector<uint32_t> both;
    std::ranges::set_union(of_call[left], of_call[right], std::back_inserter(both));
    size_t arity = 0;
    for (size_t at = 0; at < both.size(); ++at, ++arity) {
      if (at + 1 < both.size() && both[at + 1] == both[at] + 1 && touches_next(both[at])) ++at;
    }
    return arity;
  }
  bool touches_next(size_t at) const { return spots[at].component == spots[at + 1].component; }

  std::vector<Spot> spots;
  std::vector<std::vector<uint32_t>> of_call;
  size_t most_in_a_component = 0;
};

using Pair = std::pair<uint32_t, uint32_t>;

std::optional<Pair> best_pair(const Variables& variables) {
  std::optional<Pair> best;
  std::pair<bool, size_t> best_cost;
  for (size_t at = 0; at + 1 < variables.spots.size(); ++at) {
    const Pair pair{variables.spots[at].call, variables.spots[at + 1].call};
    const bool is_apart = !variables.touches_next(at);
    if (is_apart && pair.first == pair.second) continue;
    const std::pair cost(is_apart, variables.joint_arity(pair.first, pair.second));
    if (!best || cost < best_cost) std::tie(best, best_cost) = std::pair(pair, cost);
    if (!is_apart && cost.second == 1) break;
  }
  return best;
}

void extract(Draft& draft, lcfrs::Rule& rule, Pair pair) {
  const auto is_taken = [&](const Part& part) { return part.call == pair.first || part.call == pair.second; };
  lcfrs::Rule taken{.callees = rule.callees, .place = rule.place};
  for (Component& parts : rule.components) {
    Component kept;
    for (auto at = parts.begin(); at != parts.end(); ++at) {
      if (!is_taken(*at)) {
        kept.push_back(*at);
        continue;
      }
      const auto next =
          std::find_if(at + 1, parts.end(), [](const Part& part) { return !part.is_terminal(); });
      const auto last = next != parts.end() && is_taken(*next) ? next : at;
      kept.push_back(Part::of(pair.first, size32(taken.components)));
      taken.components.emplace_back(at, last + 1);
      at = last;
    }
    parts = std::move(kept);
  }
  taken.head = draft.add_predicate(draft.name(rule.head) + "_part", taken.components.size(), rule.place);
  rule.callees[pair.first] = taken.head;
  if (pair.first != pair.second) {
    // A call of no arguments has no part, so the rest are renumbered by hand.
    rule.callees.erase(rule.callees.begin() + pair.second);
    for (Component& parts : rule.components) {
      for (Part& part : parts) part.call -= !part.is_terminal() && part.call > pair.second ? 1 : 0;
    }
  }
  lcfrs::renumber_calls(taken);
  draft.add(std::move(taken));
}

}  // namespace

void split_rule(Draft& draft, lcfrs::Rule rule, Split goal) {
  while (true) {
    const Variables variables(rule);
    draft.budget().tick(16 * variables.spots.size());
    if (goal == Split::to_two_calls ? rule.callees.size() <= 2 : variables.most_in_a_component <= 2) break;
    const std::optional<Pair> pair = best_pair(variables);
    if (!pair) break;
    extract(draft, rule, *pair);
  }
  draft.add(std::move(rule));
}

}  // namespace rcg::core
