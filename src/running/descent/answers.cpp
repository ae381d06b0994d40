// A frame that has had more than one way: its answers and its seeds.
#include "running/descent/descent.hpp"

namespace rcg::core {
namespace {

/// Among the tuples, a rank is the count and the values of its term ends, and then the same for its calls.
struct Rank {
  explicit Rank(const uint32_t* words)
      : term_ends(words + 1, words[0]), calls(words + words[0] + 2, words[words[0] + 1]) {}

  std::span<const uint32_t> term_ends;
  std::span<const uint32_t> calls;
};

bool is_later_fact(const Finding& left, const Finding& right) {
  return std::tie(left.end, left.member) > std::tie(right.end, right.member);
}

}  // namespace

void Descent::add_answer(Finding finding, uint32_t rank) {
  begin_turns();
  answers_.push_back({finding, rank, answer_count_++});
}

// Each level of a list with an open end has all the ends of the next. To copy them would be quadratic.
void Descent::inherit(const Outcome& outcome) {
  add_answer({outcome.first.end, Shape::of(Shape::Kind::jumps), outcome.more}, outcome.last);
}

/// If the frame has inherited the latest findings, and its own are shorter, it only adds those to them.
/// Otherwise this spells out what it has inherited, and gives nothing.
std::optional<Outcome> Descent::extend_inheritance() {
  const std::span<Answer> all(answers_.begin() + frame_->answers, answers_.end());
  const auto heir = std::ranges::find_if(all, &Answer::is_inherited);
  if (heir == all.end()) return std::nullopt;
  const Answer kept = *heir;
  const auto is_shorter = [&](const Answer& own) {
    return &own == &*heir || (!own.is_inherited() && own.finding.end < findings_[kept.rank - 1].end);
  };
  if ((all.size() == 1 || kept.rank == findings_.size()) && std::ranges::all_of(all, is_shorter)) {
    *heir = answers_.pop_back();
    Outcome outcome{{kept.finding.end}, kept.finding.list, kept.rank};
    if (all.size() > 1) {
      findings_.push_back({});
      const Outcome own = sort_answers();
      findings_[kept.rank] = own.first;
      outcome.last = findings_.size();
    }
    return outcome;
  }
  for (uint32_t k = frame_->answers, end = answers_.size(); k < end; ++k) {
    const Answer each = answers_[k];
    if (!each.is_inherited()) continue;
    answers_[k] = {{each.finding.end}, 0, each.order};
    count_steps(each.rank - each.finding.list);
    for (uint32_t more = each.finding.list; more < each.rank; ++more) add_answer(findings_[more]);
  }
  return std::nullopt;
}

/// Whether it is the earlier of two derivations of one fact.
bool Descent::comes_first(const Answer& left, const Answer& right) const {
  if (left.finding.shape != right.finding.shape)
    return left.finding.shape.order() < right.finding.shape.order();
  if (left.rank == right.rank) return left.order < right.order;
  if ((left.rank & ranked) == 0) return left.rank > right.rank;
  const Rank one(&tuples_[left.rank - ranked]);
  const Rank other(&tuples_[right.rank - ranked]);
  return std::ranges::equal(one.term_ends, other.term_ends)
             ? std::ranges::lexicographical_compare(one.calls, other.calls)
             : std::ranges::lexicographical_compare(other.term_ends, one.term_ends);
}

void Descent::note_tie(Answer& first, const Answer& other) {
  if (script_->routines[frame_->routine].aim != Aim::only_tree) return;
  // Two instances of a clause that make the same calls are one step.
  if (first.finding.shape == other.finding.shape && (first.rank & ranked) != 0 &&
      std::ranges::equal(Rank(&tuples_[first.rank - ranked]).calls,
                         Rank(&tuples_[other.rank - ranked]).calls))
    return;
  uint32_t& list = first.finding.list;
  list = records_.set_mark(records_[list].shape.kind() == Shape::Kind::mark && records_[list].children != 0
                               ? list
                               : records_.add_mark(list));
  count_steps(steps_for_a_tie);
}

void Descent::add_seed(Finding finding, uint32_t rank, uint32_t pc) {
  begin_turns();
  seeds_.push_back({{finding, rank, answer_count_++}, pc});
  std::ranges::push_heap(seeds_.begin() + frame_->seeds, seeds_.end(), is_later_fact,
                         [](const Seed& seed) { return seed.answer.finding; });
}

/// The shortest, by its first derivation. Whatever could derive it has grown already.
Descent::Seed Descent::take_seed() {
  const auto pop = [&] {
    count_steps(2);
    std::ranges::pop_heap(seeds_.begin() + frame_->seeds, seeds_.end(), is_later_fact,
                          [](const Seed& seed) { return seed.answer.finding; });
    return seeds_.pop_back();
  };
  Seed first = pop();
  while (seeds_.size() > frame_->seeds &&
         !is_later_fact(seeds_[frame_->seeds].answer.finding, first.answer.finding)) {
    Seed other = pop();
    if (comes_first(other.answer, first.answer)) std::swap(first, other);
    note_tie(first.answer, other.answer);
  }
  return first;
}

/// The longer comes first.
std::strong_ordering Descent::compare_facts(const Finding& left, const Finding& right,
                                            uint32_t outputs) const {
  if (outputs <= 1) return std::tie(right.end, left.member) <=> std::tie(left.end, right.member);
  const uint32_t* one = &tuples_[left.end];
  const uint32_t* other = &tuples_[right.end];
  return std::lexicographical_compare_three_way(other, other + outputs, one, one + outputs);
}

Outcome Descent::gather_answers() {
  const std::optional<Outcome> extended = extend_inheritance();
  return extended ? *extended : sort_answers();
}

Outcome Descent::sort_answers() {
  if (answers_.size() == frame_->answers + 1) return {answers_.pop_back().finding};
  const uint32_t outputs = script_->routines[frame_->routine].outputs;
  const std::span<Answer> all(answers_.begin() + frame_->answers, answers_.end());
  const auto is_before = [&](const Answer& left, const Answer& right) {
    const std::strong_ordering order = compare_facts(left.finding, right.finding, outputs);
    return std::is_neq(order) ? std::is_lt(order) : comes_first(left, right);
  };
  // A loop finds its ends in rising order.
  std::ranges::reverse(all);
  if (!std::ranges::is_sorted(all, is_before)) {
    std::ranges::sort(all, is_before);
    count_steps(2 * size32(all));
  }
  Outcome outcome{.more = findings_.size()};
  for (auto next = all.begin(); next != all.end();) {
    Answer& first = *next;
    for (++next; next != all.end() && std::is_eq(compare_facts(first.finding, next->finding, outputs));
         ++next)
      note_tie(first, *next);
    (outcome.is_empty() ? outcome.first : *findings_.extend(1)) = first.finding;
  }
  outcome.last = findings_.size();
  answers_.truncate(frame_->answers);
  return outcome;
}

}  // namespace rcg::core
