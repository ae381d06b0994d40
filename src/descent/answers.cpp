// A frame that has had more than one way: its answers, its seeds, and the places where its ways meet.
#include "descent/descent.hpp"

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

/// Ways that have read this instruction's item up to one position are alike if they agree in this.
uint32_t Descent::what_tells_apart(Cursor cursor) const {
  const Merge merge = code_[cursor.pc].merge;
  if (merge == Merge::by_count) return std::min(cursor.extra + 1, loops_[code_[cursor.pc + 1].loop()].min);
  return merge == Merge::by_cursor ? cursor.extra : 0;
}

bool Descent::has_arrived(uint32_t pc, Position at, uint32_t extra) const {
  const auto bits = arrivals_.find({frame_->turns, pc, at / 64, extra});
  return bits != arrivals_.end() && (bits->second >> at % 64 & 1) != 0;
}

bool Descent::is_first_arrival(Cursor& cursor, uint32_t extra) {
  const bool may_be_followed = !is_last_way();
  if (!may_be_followed && cursor.at > highest_arrival_) return true;
  count_steps(4);
  if (script_->routines[frame_->routine].aim != Aim::only_tree) {
    if (!may_be_followed) return !has_arrived(cursor.pc, cursor.at, extra);
    uint64_t& bits = arrivals_[{frame_->turns, cursor.pc, cursor.at / 64, extra}];
    if ((bits >> cursor.at % 64 & 1) != 0) return false;
    bits |= uint64_t{1} << cursor.at % 64;
  } else {
    const std::array key{frame_->turns, cursor.pc, cursor.at, extra};
    if (const auto first = arrivals_.find(key); first != arrivals_.end())
      return records_.set_mark(static_cast<uint32_t>(first->second)), false;
    if (!may_be_followed) return true;
    arrivals_.emplace(key, cursor.list = records_.add_mark(cursor.list));
  }
  highest_arrival_ = std::max(highest_arrival_, cursor.at);
  return true;
}

// In `(Word Blanks)*` a word can end after any letter, and the next can start there and end in as many
// places. But once a way has come to each place where an item could end, to read the item is needless.
bool Descent::is_needless(Cursor cursor) {
  // An explanation wants what any item that starts near the fault expected there.
  constexpr Position near_the_fault = 32;
  const Instruction& instruction = code_[cursor.pc];
  if (cursor.at == size_ || cursor.at >= highest_arrival_ ||
      script_->routines[frame_->routine].aim == Aim::only_tree ||
      (is_tracing_ && uint64_t{cursor.at} + near_the_fault > notes_.furthest()))
    return false;
  const uint32_t extra = what_tells_apart(cursor);
  const auto is_settled = [&](Position end) {
    count_steps();
    return (!admits(instruction.filter, end) && end != probe_) || has_arrived(cursor.pc, end, extra);
  };
  const bool may_stay = instruction.may_be_empty &&
                        (!instruction.must_advance || cursor.extra < loops_[code_[cursor.pc + 1].loop()].min);
  if (may_stay && !is_settled(cursor.at)) return false;
  const uint32_t readable = readable_.of(*script_, cursor.pc, classes_[cursor.at]);
  Range& known = settled_[{frame_->turns, cursor.pc, readable, extra}];
  Position at = cursor.at;
  bool is_needless = true;
  while (is_needless && at < size_ && readable_.has(readable, classes_[at])) {
    if (at >= known.start && at < known.end) {
      at = known.end;
    } else if ((is_needless = is_settled(at + 1))) {
      ++at;
    }
  }
  if (is_needless || at - cursor.at > known.length()) known = {cursor.at, at};
  return is_needless;
}

void Descent::forget_arrivals() {
  arrivals_.clear();
  arrivals_.rehash(0);
  settled_.clear();
  settled_.rehash(0);
  readable_.reset();
}

}  // namespace rcg::core
