// Hamming(k, X, Y): equal lengths, and at most k places that differ. A comparison ends at the
// difference after the k-th, so a search takes about k steps for each place on unrelated text.
#include "common/search.hpp"
#include "strings/strings.hpp"

namespace rcg::plugins {
namespace {

/// False if interrupted.
bool is_close(rcg_call* call, Meter& meter, size_t x, size_t y, size_t size) {
  int64_t allowed = bound<int64_t>(call);
  if (allowed >= static_cast<int64_t>(size)) return true;
  return with_symbols(call, [&](const auto* text) {
    for (size_t k = 0; k < size && allowed >= 0; ++k) {
      if (meter.spent()) return false;
      allowed -= text[x + k] != text[y + k];
    }
    return allowed >= 0;
  });
}

rcg_outcome test(rcg_call* call, const rcg_range* ranges) {
  Meter meter(call);
  const size_t size = length(ranges[0]);
  return outcome(size == length(ranges[1]) && is_close(call, meter, ranges[0].start, ranges[1].start, size));
}

template <size_t Unknown>
rcg_outcome search(rcg_call* call, const rcg_range* ranges) {
  const rcg_range known = ranges[1 - Unknown];
  const size_t size = length(known);
  Meter meter(call);
  for (size_t at = ranges[Unknown].start; at + size <= ranges[Unknown].end && !meter.spent(); ++at) {
    if (is_close(call, meter, known.start, at, size) && yield_pair(call, Unknown, {at, at + size}, known))
      break;
  }
  return RCG_DONE;
}

template <bool Forward>
rcg_outcome grow(rcg_call* call, const rcg_range* ranges) {
  int64_t allowed = bound<int64_t>(call);
  return grow_together<Forward, Forward>(
      call, ranges, [&allowed](uint32_t x, uint32_t y) { return x == y || --allowed >= 0; });
}

rcg_outcome bind(rcg_binder* binder) {
  const int64_t allowed = binder->integer(binder, 0);
  declare_equal_lengths(binder);
  if (allowed < 0) {
    binder->declare_length(binder, 0, 1, 0);
  } else {
    binder->declare_solver(binder, both_ends(0), RCG_YIELDS_MANY, search<1>);
    binder->declare_solver(binder, both_ends(1), RCG_YIELDS_MANY, search<0>);
    binder->declare_solver(binder, RCG_START(0) | RCG_START(1), RCG_YIELDS_FEW, grow<true>);
    binder->declare_solver(binder, RCG_END(0) | RCG_END(1), RCG_YIELDS_FEW, grow<false>);
  }
  return bind_value(binder, allowed);
}

}  // namespace

const rcg_predicate hamming{.struct_size = sizeof(rcg_predicate),
                            .name = "Hamming",
                            .signature = "irr",
                            .summary = "X and Y have one length, and differ in at most n places",
                            .test = test,
                            .bind = bind,
                            .unbind = free_binding};

}  // namespace rcg::plugins
