#include "running/descent/answers.hpp"

#include "running/tape/evaluator.hpp"

namespace rcg::core {
namespace {

bool is_later_seed(const Answers::Seed& left, const Answers::Seed& right) {
  return std::tie(left.answer.finding.end, left.answer.finding.member) >
         std::tie(right.answer.finding.end, right.answer.finding.member);
}

}  // namespace

uint32_t Rank::store(Buffer<uint32_t>& ranks, uint32_t jump, const Script& script,
                     const Conclusion& conclusion, const Position* registers) {
  const uint32_t place = ranks.size();
  uint32_t* next = ranks.extend(size_t{4} + conclusion.term_ends.count + conclusion.call_boundaries.count);
  for (const uint32_t word :
       {jump, conclusion.shape.word(), conclusion.term_ends.count, conclusion.call_boundaries.count})
    *next++ = word;
  for (const Operand operand : script.operands(conclusion.term_ends)) *next++ = value(registers, operand);
  for (const Operand operand : script.operands(conclusion.call_boundaries))
    *next++ = value(registers, operand);
  return place;
}

void Answers::reset() {
  findings.clear();
  tuples.clear();
  ranks.clear();
  answers_.clear();
  seeds_.clear();
  found_ = 0;
}

void Answers::release() {
  findings.release();
  tuples.release();
  ranks.release();
  answers_.release();
  seeds_.release();
}

/// The longer comes first.
inline std::strong_ordering Answers::compare_facts(const Finding& left, const Finding& right,
                                                   uint32_t outputs) const {
  if (outputs <= 1) return std::tie(right.end, left.member) <=> std::tie(left.end, right.member);
  const uint32_t* one = &tuples[left.end];
  const uint32_t* other = &tuples[right.end];
  return std::lexicographical_compare_three_way(other, other + outputs, one, one + outputs);
}

/// Whether it is the earlier of two derivations of one fact. Rows and jumps are tried in the order of the
/// rule, so only the seeds of a family, and the instances of a join, need more than that.
bool Answers::comes_first(const Answer& left, const Answer& right) const {
  if (left.finding.shape != right.finding.shape)
    return left.finding.shape.order() < right.finding.shape.order();
  if (left.seed_end != right.seed_end) return left.seed_end > right.seed_end;
  if (left.rank != none<uint32_t> && right.rank != none<uint32_t>) {
    const Rank one(&ranks[left.rank]);
    const Rank other(&ranks[right.rank]);
    if (one.is_of_the_same_clause(other)) return one.comes_before(other);
  }
  return left.order < right.order;
}

void Answers::note_tie(Answer& first, const Answer& other) {
  // A tie makes it likely that the chart must answer, so it brings the end of the budget nearer.
  constexpr uint32_t steps_for_a_tie = 64;
  if (first.rank != none<uint32_t> && other.rank != none<uint32_t> &&
      Rank(&ranks[first.rank]).makes_the_same_calls(Rank(&ranks[other.rank])))
    return;
  uint32_t& list = first.finding.list;
  const bool is_marked = records_[list].shape.kind() == Shape::Kind::mark && records_[list].children != 0;
  list = records_.set_mark(is_marked ? list : records_.add_mark(list));
  steps_ += steps_for_a_tie;
}

void Answers::sift_seed(const Frame& frame) {
  std::push_heap(seeds_.begin() + frame.seeds, seeds_.end(), is_later_seed);
}

void Answers::move_first_seed_last(const Frame& frame, const Routine& routine) {
  const auto pop = [&] {
    steps_ += 2;
    std::pop_heap(seeds_.begin() + frame.seeds, seeds_.end(), is_later_seed);
    return seeds_.pop_back();
  };
  Seed first = pop();
  while (has_seeds(frame) && !is_later_seed(seeds_[frame.seeds], first)) {
    Seed other = pop();
    if (comes_first(other.answer, first.answer)) std::swap(first, other);
    if (routine.aim == Aim::only_tree) note_tie(first.answer, other.answer);
  }
  seeds_.push_back(first);
}

Outcome Answers::take_all(const Frame& frame, const Routine& routine) {
  const std::span<Answer> all(answers_.begin() + frame.answers, answers_.end());
  const auto is_before = [&](const Answer& left, const Answer& right) {
    const std::strong_ordering order = compare_facts(left.finding, right.finding, routine.outputs);
    return std::is_neq(order) ? std::is_lt(order) : comes_first(left, right);
  };
  const uint32_t first_rank = all.empty() ? none<uint32_t> : all[0].rank;
  // A loop finds its ends in rising order.
  std::ranges::reverse(all);
  if (!std::ranges::is_sorted(all, is_before)) {
    std::ranges::sort(all, is_before);
    steps_ += 2 * all.size();
  }
  Outcome outcome{.more = findings.size()};
  for (auto next = all.begin(); next != all.end();) {
    Answer& first = *next;
    for (++next;
         next != all.end() && std::is_eq(compare_facts(first.finding, next->finding, routine.outputs));
         ++next) {
      if (routine.aim == Aim::only_tree) note_tie(first, *next);
    }
    (outcome.is_empty() ? outcome.first : *findings.extend(1)) = first.finding;
  }
  outcome.last = findings.size();
  answers_.truncate(frame.answers);
  if (first_rank != none<uint32_t>) ranks.truncate(first_rank);
  return outcome;
}

const Finding* Answers::find(const Outcome& outcome, Position end, uint32_t member) const {
  if (outcome.first.end == end && outcome.first.member == member) return &outcome.first;
  const Finding wanted{.end = end, .member = member};
  const std::span<const Finding> others(findings.data() + outcome.more, outcome.last - outcome.more);
  const auto found = std::ranges::partition_point(
      others, [&](const Finding& each) { return std::is_lt(compare_facts(each, wanted, 1)); });
  return found != others.end() && std::is_eq(compare_facts(*found, wanted, 1)) ? &*found : nullptr;
}

}  // namespace rcg::core
