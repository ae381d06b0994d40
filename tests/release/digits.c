/* EvenSum(X): X is digits whose sum is even. */
#include <rcg/plugin.h>

static int digit_at(const rcg_call* call, size_t position) {
  const uint32_t digit = rcg_symbol_at(call, position) - '0';
  return digit < 10 ? (int)digit : -1;
}

static rcg_outcome test(rcg_call* call, const rcg_range* ranges) {
  int sum = 0;
  for (size_t at = ranges[0].start; at < ranges[0].end; ++at) {
    if (digit_at(call, at) < 0) return RCG_FALSE;
    sum ^= digit_at(call, at) & 1;
  }
  return sum == 0 ? RCG_TRUE : RCG_FALSE;
}

static rcg_outcome solve(rcg_call* call, const rcg_range* ranges) {
  rcg_range found = {ranges[0].start, ranges[0].start};
  for (int sum = 0;; ++found.end) {
    if (sum == 0) call->yield(call, &found);
    if (found.end == call->length || digit_at(call, found.end) < 0) return RCG_DONE;
    sum ^= digit_at(call, found.end) & 1;
  }
}

static rcg_outcome bind(rcg_binder* binder) {
  static const uint32_t digits[] = {'0', '9'};
  binder->declare_symbols(binder, 0, digits, 1);
  binder->declare_solver(binder, RCG_START(0), RCG_YIELDS_MANY, solve);
  return RCG_DONE;
}

const rcg_plugin* rcg_plugin_entry(void) {
  static const rcg_predicate even_sum = {
      .struct_size = sizeof even_sum, .name = "EvenSum", .signature = "r", .test = test, .bind = bind};
  static const rcg_predicate* const predicates[] = {&even_sum};
  static const rcg_plugin plugin = {.abi = RCG_PLUGIN_ABI,
                                    .struct_size = sizeof plugin,
                                    .name = "digits",
                                    .predicates = predicates,
                                    .predicate_count = 1};
  return &plugin;
}
