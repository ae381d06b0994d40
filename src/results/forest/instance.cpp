// A search through the terms of all the arguments in order, the longest stretch first.
#include "results/forest/instance.hpp"

#include <map>

#include "base/support/assert.hpp"

namespace rcg::core {
namespace {

constexpr Position unknown = none<Position>;

class Search {
 public:
  Search(const Grammar& grammar, const Clause& clause, std::span<const Range> ranges, const Input& input,
         Budget& budget)
      : grammar_(grammar), input_(input), budget_(budget), given_(clause.variable_count, {unknown, unknown}) {
    for (const Argument& argument : clause.arguments) add(argument, ranges);
    head_terms_ = slots_.size();
    for (const Call& call : clause.calls) {
      for (const Argument& argument : call.arguments) add(argument, ranges);
    }
  }

  std::vector<Position> run() {
    for (size_t k = 0; k < slots_.size();) {
      budget_.tick(2);
      if (advance(k)) {
        ++k;
        continue;
      }
      RCG_ASSERT(k > 0);
      slots_[k--].found.end = unknown;
    }
    std::vector<Position> ends(head_terms_);
    for (size_t k = 0; k < head_terms_; ++k) ends[k] = slots_[k].found.end;
    return ends;
  }

 private:
  struct Slot {
    Term term;
    Range argument;
    bool is_first;
    bool is_last;
    size_t original;  ///< The first slot with the same variable or `$` symbol.
    Range found{0, unknown};
    Position lowest = 0;
  };

  void add(const Argument& terms, std::span<const Range>& ranges) {
    const Range range = ranges[0];
    ranges = ranges.subspan(1);
    for (const Term& term : terms) {
      Slot slot{term, range, &term == &terms.front(), &term == &terms.back(), slots_.size()};
      if (term.is_variable() || term.kind == Term::Kind::shared)
        slot.original =
            originals_.try_emplace({term.kind, term.is_variable() ? term.id : term.tag}, slots_.size())
                .first->second;
      if (term.is_variable() && slot.is_first) given_[term.id].start = range.start;
      if (term.is_variable() && slot.is_last) given_[term.id].end = range.end;
      slots_.push_back(slot);
    }
  }

  /// Moves the slot to its next end.
  bool advance(size_t k) {
    Slot& slot = slots_[k];
    const uint32_t unit = slot.term.is_variable() ? 1 : unit_length(grammar_, slot.term);
    if (slot.found.end != unknown)
      return slot.found.end >= slot.lowest + unit && (slot.found.end -= unit, true);
    const Position start = slot.found.start = slot.is_first ? slot.argument.start : slots_[k - 1].found.end;
    const Range original = slots_[slot.original].found;
    uint64_t lowest = start;
    Position highest = slot.argument.end;
    if (slot.term.is_variable()) {
      const Range known = slot.original != k ? original : given_[slot.term.id];
      if (known.start != unknown && known.start != start) return false;
      if (known.end != unknown)
        std::tie(lowest, highest) = std::pair(std::max(start, known.end), std::min(highest, known.end));
    } else {
      lowest += uint64_t{slot.term.min} * unit;
      highest = reach(slot.term, unit, {start, highest});
      if (slot.original != k && highest > start && input_[start] != input_[original.start]) return false;
    }
    if (slot.is_last) lowest = std::max<uint64_t>(lowest, slot.argument.end);
    if (lowest > highest) return false;
    slot.lowest = static_cast<Position>(lowest);
    slot.found.end = highest;
    return true;
  }

  Position reach(const Term& term, uint32_t unit, Range within) {
    const uint64_t most = std::min<uint64_t>(within.length(), uint64_t{term.max} * unit);
    uint32_t length = 0;
    while (length < most && unit_admits(grammar_, term, length % unit, input_[within.start + length]))
      ++length;
    budget_.tick(length);
    return within.start + length / unit * unit;
  }

  const Grammar& grammar_;
  const Input& input_;
  Budget& budget_;
  std::vector<Range> given_;  ///< For each variable, the boundaries that some argument shows.
  std::map<std::pair<Term::Kind, uint32_t>, size_t> originals_;
  std::vector<Slot> slots_;
  size_t head_terms_ = 0;
};

}  // namespace

std::vector<Position> term_ends(const Grammar& grammar, const Clause& clause, std::span<const Range> ranges,
                                const Input& input, Budget& budget) {
  return Search(grammar, clause, ranges, input, budget).run();
}

}  // namespace rcg::core
