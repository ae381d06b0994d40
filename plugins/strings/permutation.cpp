// Permutation(X, Y): the same symbols, in any order.
//
// A tally holds, for each symbol, its count in one range less its count in the other, and how many
// of those are not zero. One more symbol changes it in constant time, so a search slides a window
// over the input in linear time. Wide symbols are first numbered densely, once for each input.
#include <bit>

#include "common/kit.hpp"
#include "strings/strings.hpp"

namespace rcg::plugins {
namespace {

/// A count is zero unless its stamp is that of the tally in use, so a new tally clears nothing.
struct Count {
  uint64_t stamp;
  int32_t value;
};

struct State {
  uint32_t* ranks;  ///< For wide input, the dense number of the symbol at each position.
  Count* counts;
  uint64_t stamp;
};

class Tally {
 public:
  explicit Tally(rcg_call* call) : narrow_(call->narrow), state_(*static_cast<State*>(call->state)) {
    ++state_.stamp;
  }

  /// Adds the symbol at one position, and takes away that at another.
  void exchange(size_t added, size_t taken) {
    change(added, 1);
    change(taken, -1);
  }
  /// Does so for `size` positions from each. False if interrupted.
  bool exchange(size_t added, size_t taken, size_t size, Meter& meter) {
    for (size_t k = 0; k < size; ++k) {
      if (meter.spent()) return false;
      exchange(added + k, taken + k);
    }
    return true;
  }
  bool is_even() const { return uneven_ == 0; }

 private:
  void change(size_t position, int32_t by) {
    Count& count = state_.counts[narrow_ != nullptr ? narrow_[position] : state_.ranks[position]];
    if (count.stamp != state_.stamp) count = {state_.stamp, 0};
    uneven_ += count.value == 0;
    count.value += by;
    uneven_ -= count.value == 0;
  }

  const uint8_t* narrow_;
  State& state_;
  size_t uneven_ = 0;
};

/// Fills `ranks`, and gives the number of distinct symbols; 0 if interrupted.
size_t rank_symbols(rcg_call* call, uint32_t* ranks) {
  // Open addressing. A slot holds the first position of its symbol, plus one.
  const size_t most =
      std::min<size_t>(call->length, *std::max_element(call->wide, call->wide + call->length) + size_t{1});
  const size_t slot_count = std::bit_ceil(2 * most);
  auto* slots = allocate<uint32_t>(call, slot_count);
  if (slots == nullptr) return 0;
  Meter meter(call);
  uint32_t distinct = 0;
  for (size_t at = 0; at < call->length; ++at) {
    size_t slot = (call->wide[at] * uint64_t{0x9E3779B97F4A7C15}) >> (64 - std::countr_zero(slot_count));
    for (;; slot = (slot + 1) % slot_count) {
      if (meter.spent()) return 0;
      if (slots[slot] == 0 || call->wide[slots[slot] - 1] == call->wide[at]) break;
    }
    ranks[at] = slots[slot] == 0 ? distinct++ : ranks[slots[slot] - 1];
    if (slots[slot] == 0) slots[slot] = static_cast<uint32_t>(at + 1);
  }
  return distinct;
}

rcg_outcome prepare(rcg_call* call) {
  if (prepare_zeroed<State>(call) != RCG_DONE) return RCG_FAILED;
  State& state = *static_cast<State*>(call->state);
  size_t distinct = 256;
  if (call->wide != nullptr && call->length != 0) {
    state.ranks = allocate<uint32_t>(call, call->length);
    distinct = state.ranks != nullptr ? rank_symbols(call, state.ranks) : 0;
  }
  if (distinct != 0) state.counts = allocate<Count>(call, distinct);
  return state.counts != nullptr ? RCG_DONE : RCG_FAILED;
}

rcg_outcome test(rcg_call* call, const rcg_range* ranges) {
  const size_t size = length(ranges[0]);
  if (size != length(ranges[1])) return RCG_FALSE;
  Tally tally(call);
  Meter meter(call);
  return outcome(tally.exchange(ranges[0].start, ranges[1].start, size, meter) && tally.is_even());
}

template <size_t Unknown>
rcg_outcome slide(rcg_call* call, const rcg_range* ranges) {
  const rcg_range known = ranges[1 - Unknown];
  const rcg_range bounds = ranges[Unknown];
  Tally tally(call);
  Meter meter(call);
  if (length(known) > length(bounds) || !tally.exchange(bounds.start, known.start, length(known), meter))
    return RCG_DONE;
  for (rcg_range window = anchored(bounds, true, length(known));;
       tally.exchange(window.end++, window.start++)) {
    if (tally.is_even() && yield_pair(call, Unknown, window, known)) return RCG_DONE;
    if (window.end == bounds.end || meter.spent()) return RCG_DONE;
  }
}

template <bool XForward, bool YForward>
rcg_outcome grow(rcg_call* call, const rcg_range* ranges) {
  const size_t most = std::min(length(ranges[0]), length(ranges[1]));
  Tally tally(call);
  Meter meter(call);
  for (size_t size = 0;; ++size) {
    const rcg_range x = anchored(ranges[0], XForward, size);
    const rcg_range y = anchored(ranges[1], YForward, size);
    if ((tally.is_even() && yield_pair(call, 0, x, y)) || size == most || meter.spent()) return RCG_DONE;
    tally.exchange(XForward ? x.end : x.start - 1, YForward ? y.end : y.start - 1);
  }
}

rcg_outcome bind(rcg_binder* binder) {
  declare_equal_lengths(binder);
  binder->declare_solver(binder, both_ends(0), RCG_YIELDS_MANY, slide<1>);
  binder->declare_solver(binder, both_ends(1), RCG_YIELDS_MANY, slide<0>);
  binder->declare_solver(binder, RCG_START(0) | RCG_START(1), RCG_YIELDS_MANY, grow<true, true>);
  binder->declare_solver(binder, RCG_START(0) | RCG_END(1), RCG_YIELDS_MANY, grow<true, false>);
  binder->declare_solver(binder, RCG_END(0) | RCG_START(1), RCG_YIELDS_MANY, grow<false, true>);
  binder->declare_solver(binder, RCG_END(0) | RCG_END(1), RCG_YIELDS_MANY, grow<false, false>);
  return RCG_DONE;
}

}  // namespace

const rcg_predicate permutation{.struct_size = sizeof(rcg_predicate),
                                .name = "Permutation",
                                .signature = "rr",
                                .summary = "Y has the symbols of X, in any order",
                                .test = test,
                                .bind = bind,
                                .prepare = prepare};

}  // namespace rcg::plugins
