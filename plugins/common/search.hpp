// Solvers for predicates that compare two ranges of one length, symbol by symbol.
#pragma once

#include "common/kit.hpp"

namespace rcg::plugins {

/// Solves for two ranges of which one boundary each is known: the start of a range that grows
/// forward, the end of one that does not. `agree(x, y)` sees each pair of symbols once, in order,
/// and the first pair that it refuses ends the search. Linear in the number of facts.
template <bool XForward, bool YForward, class Agree>
rcg_outcome grow_together(rcg_call* call, const rcg_range* ranges, Agree agree) {
  const size_t most = std::min(length(ranges[0]), length(ranges[1]));
  for (size_t size = 0;; ++size) {
    const rcg_range x = anchored(ranges[0], XForward, size);
    const rcg_range y = anchored(ranges[1], YForward, size);
    if (yield_pair(call, 0, x, y) || size == most ||
        !agree(rcg_symbol_at(call, XForward ? x.end : x.start - 1),
               rcg_symbol_at(call, YForward ? y.end : y.start - 1))) {
      return RCG_DONE;
    }
  }
}

/// Room for the table of `find_occurrences`, kept in a predicate's state. Starts zeroed.
struct BorderTable {
  uint32_t* borders;
  size_t capacity;
};

/// Solves for range `unknown`, by yielding every place within its bounds that spells
/// `pattern(0)`, `pattern(1)`… for the length of the other range. This is the search of Knuth, Morris
/// and Pratt: borders[k] is the longest proper border of the pattern's first k + 1 symbols, so a
/// mismatch never reads the text again, and the cost is linear even when occurrences overlap.
template <class Text, class Pattern>
rcg_outcome find_occurrences(rcg_call* call, Text text, const rcg_range* ranges, size_t unknown,
                             BorderTable& table, Pattern pattern) {
  const rcg_range known = ranges[1 - unknown];
  const rcg_range bounds = ranges[unknown];
  const size_t size = length(known);
  if (size > length(bounds)) return RCG_DONE;
  if (size == 0) {
    for (size_t at = bounds.start; at <= bounds.end && !yield_pair(call, unknown, {at, at}, known);) ++at;
    return RCG_DONE;
  }
  if (size > table.capacity) {
    const size_t capacity = std::max(size, 2 * table.capacity);
    auto* larger = allocate<uint32_t>(call, capacity);
    if (larger == nullptr) return RCG_DONE;
    table = {larger, capacity};
  }
  uint32_t* borders = table.borders;
  const auto advance = [&](size_t matched, uint32_t symbol) {
    while (matched > 0 && pattern(matched) != symbol) matched = borders[matched - 1];
    return pattern(matched) == symbol ? matched + 1 : 0;
  };
  Meter meter(call);
  // The table is filled only as far as the text has matched, which on most text is not far.
  size_t filled = 1;
  size_t matched = 0;
  for (size_t at = bounds.start; bounds.end - at >= size - matched && !meter.spent(); ++at) {
    matched = advance(matched, text[at]);
    if (matched > filled) {
      borders[filled] = static_cast<uint32_t>(advance(borders[filled - 1], pattern(filled)));
      ++filled;
    }
    if (matched < size) continue;
    if (yield_pair(call, unknown, {at + 1 - size, at + 1}, known)) break;
    matched = borders[size - 1];
  }
  return RCG_DONE;
}

}  // namespace rcg::plugins
