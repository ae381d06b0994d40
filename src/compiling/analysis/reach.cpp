#include "compiling/analysis/reach.hpp"

#include <algorithm>

namespace rcg::core {
namespace {

/// A bound that is reached through a longer chain of equations is not found.
constexpr int rounds = 4;
/// Keeps the sums far from overflow.
constexpr int64_t largest_coefficient = 1 << 20;

class Reach {
 public:
  Reach(const Grammar& grammar, const Facts& facts, Budget& budget)
      : grammar_(grammar), facts_(facts), budget_(budget) {
    for (const Bounds& known : facts.lengths) slots_.push_back(known.max);
  }

  /// Callees come first. The bounds are sound throughout, so a cycle needs no second pass.
  uint32_t of(PredicateId root) {
    for (uint32_t component = 0; component <= facts_.component(root); ++component) {
      for (const uint32_t member : facts_.components.members[component]) tighten(PredicateId{member});
    }
    return slots_[facts_.slot(root, 0)];
  }

 private:
  void tighten(PredicateId id) {
    const Predicate& predicate = grammar_.predicates[id];
    if (predicate.external) return;
    std::vector<uint32_t> longest(predicate.arity);
    for (const ClauseId each : predicate.clauses) {
      const Clause& clause = grammar_.clauses[each];
      variables_.assign(clause.variable_count, unbounded);
      for (int round = 0; round < rounds; ++round) {
        for (const Call& call : clause.calls) learn(call);
      }
      for (size_t k = 0; k < longest.size(); ++k)
        longest[k] = std::max(longest[k], most(clause.arguments[k]));
    }
    for (size_t k = 0; k < longest.size(); ++k)
      slots_[facts_.slot(id, k)] = std::min(slots_[facts_.slot(id, k)], longest[k]);
  }

  void learn(const Call& call) {
    if (call.negated) return;
    for (size_t k = 0; k < call.arguments.size(); ++k) {
      budget_.tick(1 + call.arguments.size());
      uint32_t bound = slots_[facts_.slot(call.predicate, k)];
      for (const Row& equation : facts_.predicates[call.predicate].equations)
        bound = std::min(bound, solved(equation, call, k));
      for (const Term& term : call.arguments[k]) {
        if (term.is_variable()) variables_[term.id] = std::min(variables_[term.id], bound);
      }
    }
  }

  /// An argument is longest when those on its side of the equation are empty, and the others are longest.
  uint32_t solved(const Row& equation, const Call& call, size_t wanted) const {
    const auto is_large = [](int64_t value) { return std::abs(value) > largest_coefficient; };
    if (equation[wanted] == 0 || std::ranges::any_of(equation, is_large)) return unbounded;
    const int64_t sign = equation[wanted] > 0 ? -1 : 1;
    int64_t sum = sign * equation.back();
    for (size_t k = 0; k < call.arguments.size(); ++k) {
      if (sign * equation[k] <= 0) continue;
      const uint32_t other = most(call.arguments[k]);
      if (other == unbounded) return unbounded;
      sum += sign * equation[k] * other;
    }
    return static_cast<uint32_t>(std::clamp<int64_t>(sum / std::abs(equation[wanted]), 0, unbounded));
  }

  uint32_t most(const Argument& argument) const {
    uint64_t sum = 0;
    for (const Term& term : argument) {
      const uint64_t own =
          term.is_variable() ? variables_[term.id] : uint64_t{unit_length(grammar_, term)} * term.max;
      sum = std::min<uint64_t>(sum + own, unbounded);
    }
    return static_cast<uint32_t>(sum);
  }

  const Grammar& grammar_;
  const Facts& facts_;
  Budget& budget_;
  std::vector<uint32_t> slots_;
  std::vector<uint32_t> variables_;
};

}  // namespace

uint32_t longest_match(const Grammar& grammar, const Facts& facts, PredicateId root, Budget& budget) {
  return Reach(grammar, facts, budget).of(root);
}

}  // namespace rcg::core
