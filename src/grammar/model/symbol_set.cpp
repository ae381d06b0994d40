#include "grammar/model/symbol_set.hpp"

#include <algorithm>

namespace rcg::core {

SymbolSet::SymbolSet(std::vector<Interval> intervals) {
  if (!std::ranges::is_sorted(intervals, {}, &Interval::first))
    std::ranges::sort(intervals, {}, &Interval::first);
  for (const Interval interval : intervals) {
    if (!intervals_.empty() && interval.first <= uint64_t{intervals_.back().last} + 1) {
      intervals_.back().last = std::max(intervals_.back().last, interval.last);
    } else {
      intervals_.push_back(interval);
    }
  }
}

bool SymbolSet::contains(Symbol symbol) const {
  const auto found = std::partition_point(intervals_.begin(), intervals_.end(),
                                          [symbol](Interval interval) { return interval.last < symbol; });
  return found != intervals_.end() && found->first <= symbol;
}

SymbolSet SymbolSet::complement() const {
  SymbolSet rest;
  uint64_t next = 0;
  for (const Interval interval : intervals_) {
    if (interval.first > next) rest.intervals_.push_back({static_cast<Symbol>(next), interval.first - 1});
    next = uint64_t{interval.last} + 1;
  }
  if (next <= max_symbol) rest.intervals_.push_back({static_cast<Symbol>(next), max_symbol});
  return rest;
}

}  // namespace rcg::core
