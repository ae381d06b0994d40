// Places the cuts of a clause in every way that the input allows.
#include "study/classic/instances.hpp"

#include <algorithm>
#include <map>

namespace rcg::core {

Instances::Instances(const Grammar& grammar, const Clause& clause, const Input& input, Budget& budget)
    : grammar_(grammar), input_(input), budget_(budget) {
  for (uint32_t k = 0; k < clause.arguments.size(); ++k) add_cuts(clause.arguments[k], k);
  for (const Call& call : clause.calls) {
    calls_.emplace_back();
    for (const Argument& argument : call.arguments) calls_.back().push_back(add_cuts(argument, nowhere));
  }
  link_repeated_terms(clause.variable_count);
}

Instances::ArgumentCuts Instances::add_cuts(const Argument& argument, uint32_t head_argument) {
  const uint32_t first = size32(cuts_);
  cuts_.push_back({.head_argument = head_argument});
  for (const Term& term : argument) cuts_.push_back({.term = &term, .head_argument = head_argument});
  const uint32_t last = size32(cuts_) - 1;
  for (uint32_t index = last; index > first; --index) {
    Cut& cut = cuts_[index];
    const bool is_variable = cut.term->is_variable();
    if (!is_variable) cut.stride = unit_length(grammar_, *cut.term);
    const uint64_t least = is_variable ? 0 : uint64_t{cut.term->min} * cut.stride;
    const uint64_t most = is_variable ? unbounded : uint64_t{cut.term->max} * cut.stride;
    cuts_[index - 1].least_after = std::min<uint64_t>(cut.least_after + least, unbounded);
    cuts_[index - 1].most_after = std::min<uint64_t>(cut.most_after + most, unbounded);
  }
  return {first, last};
}

void Instances::link_repeated_terms(uint32_t variable_count) {
  std::vector<uint32_t> variable_ends(variable_count, nowhere);
  std::map<uint16_t, uint32_t> tag_ends;
  for (uint32_t index = 0; index < cuts_.size(); ++index) {
    Cut& cut = cuts_[index];
    if (cut.term == nullptr) continue;
    if (cut.term->is_variable()) {
      cut.same_as = std::exchange(variable_ends[cut.term->id], index);
    } else if (cut.term->kind == Term::Kind::shared) {
      const auto [first, is_new] = tag_ends.try_emplace(cut.term->tag, index);
      if (!is_new) cut.same_symbol = first->second;
    }
  }
}

int64_t Instances::end_of_run(const Term& term, int64_t start, int64_t limit) const {
  const uint32_t unit = unit_length(grammar_, term);
  int64_t end = start;
  uint32_t offset = 0;
  for (uint32_t repeats = 0; repeats < term.max && end < limit; ++end) {
    budget_.tick();
    if (!unit_admits(grammar_, term, offset, input_[static_cast<Position>(end)])) break;
    if (++offset == unit) {
      offset = 0;
      ++repeats;
    }
  }
  return end;
}

// Leaves `at` beyond `last` when the cut has no place.
void Instances::place_first(size_t index) {
  Cut& cut = cuts_[index];
  const bool in_head = cut.head_argument != nowhere;
  const int64_t end = in_head ? head_[cut.head_argument].end : input_.size();
  int64_t low = in_head ? end - static_cast<int64_t>(cut.most_after) : 0;
  int64_t high = end - static_cast<int64_t>(cut.least_after);
  const auto narrow = [&](int64_t from, int64_t to) {
    low = std::max(low, from);
    high = std::min(high, to);
  };

  if (cut.term == nullptr) {
    if (in_head) narrow(head_[cut.head_argument].start, head_[cut.head_argument].start);
  } else if (const int64_t start = cuts_[index - 1].at; cut.term->is_variable()) {
    narrow(start, end);
    if (cut.same_as != nowhere) narrow(cuts_[cut.same_as].at, cuts_[cut.same_as].at);
  } else {
    narrow(start + int64_t{cut.term->min} * cut.stride, end_of_run(*cut.term, start, high));
    if (cut.stride > 1) low += (cut.stride - (low - start) % cut.stride) % cut.stride;
    if (cut.same_symbol != nowhere && low <= high) {
      const auto earlier = static_cast<Position>(cuts_[cut.same_symbol].at - 1);
      if (input_[static_cast<Position>(start)] != input_[earlier]) high = -1;
    }
  }
  // A variable that has a range already also fixes the cut before it.
  if (index + 1 < cuts_.size() && cuts_[index + 1].same_as != nowhere) {
    const int64_t start = cuts_[cuts_[index + 1].same_as - 1].at;
    if ((start - low) % cut.stride != 0) high = -1;
    narrow(start, start);
  }
  cut.at = low;
  cut.last = high;
}

void Instances::begin(std::span<const Range> head) {
  head_.assign(head.begin(), head.end());
  is_fresh_ = true;
}

bool Instances::next() {
  const bool was_fresh = std::exchange(is_fresh_, false);
  if (cuts_.empty()) return was_fresh;
  size_t index = was_fresh ? 0 : cuts_.size() - 1;
  if (was_fresh) {
    place_first(index);
  } else {
    cuts_[index].at += cuts_[index].stride;
  }
  while (true) {
    budget_.tick();
    if (cuts_[index].at <= cuts_[index].last) {
      if (++index == cuts_.size()) return true;
      place_first(index);
    } else {
      if (index-- == 0) return false;
      cuts_[index].at += cuts_[index].stride;
    }
  }
}

std::span<const Range> Instances::call_ranges(size_t call) {
  call_ranges_.clear();
  for (const auto [first, last] : calls_[call]) {
    call_ranges_.push_back({static_cast<Position>(cuts_[first].at), static_cast<Position>(cuts_[last].at)});
  }
  return call_ranges_;
}

std::vector<Position> Instances::term_ends() const {
  std::vector<Position> ends;
  for (const Cut& cut : cuts_) {
    if (cut.term != nullptr && cut.head_argument != nowhere) ends.push_back(static_cast<Position>(cut.at));
  }
  return ends;
}

}  // namespace rcg::core
