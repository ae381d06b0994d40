// A grammar spelt out for one input: facts, and for each the steps that could derive it.
#pragma once

#include <span>

#include "base/support/buffer.hpp"
#include "grammar/model/grammar.hpp"
#include "grammar/model/range.hpp"

namespace rcg::core {

enum class FactId : uint32_t {};

struct Literal {
  FactId fact;
  bool negated;
  auto operator<=>(const Literal&) const = default;
};

/// Facts are numbered from 0 in order of arrival. The budget outlives the program.
class GroundProgram {
 public:
  /// A clause with the ranges of its head and of its calls.
  struct Step {
    FactId head;
    ClauseId clause;  ///< `none` in the one step, with no calls, of a true fact of a plugin.
    uint32_t first_call;
    uint32_t call_count;
  };

  explicit GroundProgram(Budget& budget)
      : budget_(&budget), facts_(budget), ranges_(budget), steps_(budget), calls_(budget), slots_(budget) {}

  /// Adds the fact if it is new. `ranges` must not lie in this program.
  FactId intern(PredicateId predicate, std::span<const Range> ranges);
  /// `none` when the program lacks it.
  FactId find(PredicateId predicate, std::span<const Range> ranges) const;
  /// The steps of one head are added together.
  void add_step(FactId head, ClauseId clause, std::span<const Literal> calls);
  void set_truth(FactId fact, Truth truth) { facts_[number(fact)].truth = truth; }

  uint32_t fact_count() const { return facts_.size(); }
  IdRange<FactId> facts() const { return {facts_.size()}; }
  PredicateId predicate(FactId fact) const { return facts_[number(fact)].predicate; }
  Truth truth(FactId fact) const { return facts_[number(fact)].truth; }
  std::span<const Range> ranges(FactId fact) const {
    const Fact& entry = facts_[number(fact)];
    return {ranges_.data() + entry.first_range, entry.arity};
  }

  std::span<const Step> steps() const { return {steps_.data(), steps_.size()}; }
  /// Those whose calls fail are among them: see `holds`.
  std::span<const Step> steps(FactId fact) const {
    const Fact& entry = facts_[number(fact)];
    return steps().subspan(entry.first_step, entry.step_count);
  }
  /// In the order of the clause.
  std::span<const Literal> calls(const Step& step) const {
    return {calls_.data() + step.first_call, step.call_count};
  }
  /// Whether a tree may use the step: its calls are true, and its negated calls are false.
  bool holds(const Step& step) const;

 private:
  struct Fact {
    PredicateId predicate;
    uint32_t first_range;
    uint32_t arity;
    uint32_t first_step = 0;
    uint32_t step_count = 0;
    Truth truth = Truth::no;
  };

  size_t slot_of(PredicateId predicate, std::span<const Range> ranges) const;

  Budget* budget_;
  Buffer<Fact> facts_;
  Buffer<Range> ranges_;
  Buffer<Step> steps_;
  Buffer<Literal> calls_;
  Buffer<FactId> slots_;  ///< Open addressing: a power of two in size, and at most half full.
};

}  // namespace rcg::core
