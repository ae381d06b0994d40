// Reverse(X, Y): Y is X backwards.
#include "common/search.hpp"
#include "strings/strings.hpp"

namespace rcg::plugins {
namespace {

rcg_outcome test(rcg_call* call, const rcg_range* ranges) {
  const size_t size = length(ranges[0]);
  if (size != length(ranges[1])) return RCG_FALSE;
  return with_symbols(call, [=](const auto* text) {
    Meter meter(call);
    size_t k = 0;
    while (k < size && text[ranges[0].start + k] == text[ranges[1].end - 1 - k] && !meter.spent()) ++k;
    return outcome(k == size);
  });
}

template <size_t Unknown>
rcg_outcome search(rcg_call* call, const rcg_range* ranges) {
  return with_symbols(call, [=](const auto* text) {
    return find_occurrences(call, text, ranges, Unknown, *static_cast<BorderTable*>(call->state),
                            [text, end = ranges[1 - Unknown].end](size_t k) { return text[end - 1 - k]; });
  });
}

template <bool XForward>
rcg_outcome grow(rcg_call* call, const rcg_range* ranges) {
  return grow_together<XForward, !XForward>(call, ranges, [](uint32_t x, uint32_t y) { return x == y; });
}

rcg_outcome bind(rcg_binder* binder) {
  declare_equal_lengths(binder);
  binder->declare_solver(binder, both_ends(0), RCG_YIELDS_FEW, search<1>);
  binder->declare_solver(binder, both_ends(1), RCG_YIELDS_FEW, search<0>);
  binder->declare_solver(binder, RCG_START(0) | RCG_END(1), RCG_YIELDS_FEW, grow<true>);
  binder->declare_solver(binder, RCG_END(0) | RCG_START(1), RCG_YIELDS_FEW, grow<false>);
  return RCG_DONE;
}

}  // namespace

const rcg_predicate reverse{.struct_size = sizeof(rcg_predicate),
                            .name = "Reverse",
                            .signature = "rr",
                            .summary = "Y is X backwards",
                            .test = test,
                            .bind = bind,
                            .prepare = prepare_zeroed<BorderTable>};

}  // namespace rcg::plugins
