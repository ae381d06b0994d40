// The tables of a ground program.
#include "study/classic/ground_program.hpp"

#include <algorithm>

namespace rcg::core {

size_t GroundProgram::slot_of(PredicateId predicate, std::span<const Range> ranges) const {
  constexpr uint64_t golden_ratio = 0x9E3779B97F4A7C15;
  uint64_t hash = number(predicate) * golden_ratio;
  for (const Range range : ranges) {
    hash = (hash + range.start) * golden_ratio;
    hash = ((hash ^ hash >> 32) + range.end) * golden_ratio;
  }
  const size_t mask = slots_.size() - 1;
  for (size_t slot = hash >> 32 & mask;; slot = (slot + 1) & mask) {
    const FactId fact = slots_[slot];
    if (fact == none<FactId>) return slot;
    if (this->predicate(fact) == predicate && std::ranges::equal(this->ranges(fact), ranges)) return slot;
  }
}

FactId GroundProgram::find(PredicateId predicate, std::span<const Range> ranges) const {
  return slots_.empty() ? none<FactId> : slots_[slot_of(predicate, ranges)];
}

FactId GroundProgram::intern(PredicateId predicate, std::span<const Range> ranges) {
  if (facts_.size() >= slots_.size() / 2) {
    slots_.extend(std::max<size_t>(slots_.size(), 64));
    std::ranges::fill(slots_, none<FactId>);
    for (const FactId fact : facts()) {
      budget_->tick(4);
      slots_[slot_of(this->predicate(fact), this->ranges(fact))] = fact;
    }
  }
  FactId& slot = slots_[slot_of(predicate, ranges)];
  if (slot == none<FactId>) {
    const uint32_t first_range = ranges_.size();
    std::ranges::copy(ranges, ranges_.extend(ranges.size()));
    facts_.push_back({.predicate = predicate, .first_range = first_range, .arity = size32(ranges)});
    slot = FactId{facts_.size() - 1};
  }
  return slot;
}

void GroundProgram::add_step(FactId head, ClauseId clause, std::span<const Literal> calls) {
  const uint32_t first_call = calls_.size();
  std::ranges::copy(calls, calls_.extend(calls.size()));
  steps_.push_back({head, clause, first_call, size32(calls)});
  Fact& fact = facts_[number(head)];
  if (fact.step_count++ == 0) fact.first_step = steps_.size() - 1;
}

bool GroundProgram::holds(const Step& step) const {
  return std::ranges::all_of(calls(step), [this](Literal call) {
    return truth(call.fact) == (call.negated ? Truth::no : Truth::yes);
  });
}

}  // namespace rcg::core
