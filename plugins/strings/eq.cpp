// Eq(X, Y): equal text.
//
// A test is a memcmp, and two things keep many tests of long ranges from being quadratic. For each
// recent distance between X and Y, the last stretch of text that was seen to repeat at that distance
// is remembered, and not compared again. And once failed comparisons have cost more than hashing the
// input would, prefix hashes turn most unequal ranges away at once. A hash never says "equal".
#include <cstring>

#include "common/search.hpp"
#include "strings/strings.hpp"

namespace rcg::plugins {
namespace {

/// Up to this many symbols, comparing costs less than remembering.
constexpr size_t short_range = 256;
constexpr size_t piece_size = 1024;
constexpr size_t repeat_slots = 1024;
/// About how many symbols memcmp passes in the time that it takes to hash one.
constexpr size_t hashing_cost = 64;
constexpr uint32_t hash_base = 0x9E3779B5;

/// The text of `range` occurs again `distance` further on.
struct Repeat {
  size_t distance;
  rcg_range range;
};

/// For a prefix of the input: its polynomial hash, and the base to the power of its length.
struct Prefix {
  uint32_t hash;
  uint32_t power;
};

struct State {
  BorderTable table;
  Repeat* repeats;
  Prefix* prefixes;
  size_t wasted;  ///< Symbols compared in tests that failed.
};

bool same(const rcg_call* call, size_t x, size_t y, size_t size) {
  return size == 0 || with_symbols(call, [=](const auto* text) {
           return text[x] == text[y] && std::memcmp(text + x, text + y, size * sizeof *text) == 0;
         });
}

/// Whether the text from `start` to `end` occurs again `distance` further on. False if interrupted.
bool recurs(rcg_call* call, State& state, size_t start, size_t end, size_t distance) {
  Meter meter(call);
  for (size_t at = start; at < end; at += piece_size) {
    if (meter.spent(piece_size / 16)) return false;
    if (same(call, at, at + distance, std::min(piece_size, end - at))) continue;
    state.wasted += at - start;
    return false;
  }
  return true;
}

/// Null if interrupted.
Prefix* hash_prefixes(rcg_call* call) {
  auto* prefixes = allocate<Prefix>(call, call->length + 1);
  if (prefixes == nullptr) return nullptr;
  Meter meter(call);
  prefixes[0] = {0, 1};
  for (size_t at = 0; at < call->length; ++at) {
    if (meter.spent()) return nullptr;
    prefixes[at + 1] = {prefixes[at].hash * hash_base + rcg_symbol_at(call, at),
                        prefixes[at].power * hash_base};
  }
  return prefixes;
}

uint32_t hash(const Prefix* prefixes, rcg_range range) {
  return prefixes[range.end].hash - prefixes[range.start].hash * prefixes[length(range)].power;
}

bool long_ranges_equal(rcg_call* call, rcg_range first, rcg_range second) {
  State& state = *static_cast<State*>(call->state);
  if (state.prefixes == nullptr && state.wasted / hashing_cost > call->length)
    state.prefixes = hash_prefixes(call);
  if (state.prefixes != nullptr && hash(state.prefixes, first) != hash(state.prefixes, second)) return false;
  if (state.repeats == nullptr) state.repeats = allocate<Repeat>(call, repeat_slots);
  if (state.repeats == nullptr) return false;

  const size_t distance = second.start - first.start;
  Repeat& slot = state.repeats[distance % repeat_slots];
  const bool touches =
      slot.distance == distance && slot.range.start <= first.end && first.start <= slot.range.end;
  const rcg_range seen = touches ? slot.range : rcg_range{first.start, first.start};
  if (!recurs(call, state, first.start, seen.start, distance) ||
      !recurs(call, state, seen.end, first.end, distance)) {
    return false;
  }
  slot = {distance, {std::min(first.start, seen.start), std::max(first.end, seen.end)}};
  return true;
}

rcg_outcome test(rcg_call* call, const rcg_range* ranges) {
  const rcg_range x = ranges[0];
  const rcg_range y = ranges[1];
  if (length(x) != length(y)) return RCG_FALSE;
  if (x.start == y.start) return RCG_TRUE;
  if (!same(call, x.start, y.start, std::min(length(x), short_range))) return RCG_FALSE;
  if (length(x) <= short_range) return RCG_TRUE;
  return outcome(x.start < y.start ? long_ranges_equal(call, x, y) : long_ranges_equal(call, y, x));
}

template <size_t Unknown>
rcg_outcome search(rcg_call* call, const rcg_range* ranges) {
  return with_symbols(call, [=](const auto* text) {
    return find_occurrences(call, text, ranges, Unknown, static_cast<State*>(call->state)->table,
                            [text, start = ranges[1 - Unknown].start](size_t k) { return text[start + k]; });
  });
}

template <bool Forward>
rcg_outcome grow(rcg_call* call, const rcg_range* ranges) {
  return grow_together<Forward, Forward>(call, ranges, [](uint32_t x, uint32_t y) { return x == y; });
}

rcg_outcome bind(rcg_binder* binder) {
  declare_equal_lengths(binder);
  binder->declare_solver(binder, both_ends(0), RCG_YIELDS_FEW, search<1>);
  binder->declare_solver(binder, both_ends(1), RCG_YIELDS_FEW, search<0>);
  binder->declare_solver(binder, RCG_START(0) | RCG_START(1), RCG_YIELDS_FEW, grow<true>);
  binder->declare_solver(binder, RCG_END(0) | RCG_END(1), RCG_YIELDS_FEW, grow<false>);
  return RCG_DONE;
}

}  // namespace

const rcg_predicate eq{.struct_size = sizeof(rcg_predicate),
                       .name = "Eq",
                       .signature = "rr",
                       .summary = "X and Y are equal text",
                       .test = test,
                       .bind = bind,
                       .prepare = prepare_zeroed<State>};

}  // namespace rcg::plugins
