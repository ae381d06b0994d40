// The `numbers` plugin: a numeral in the input gives the length of another range, or lies between
// two constants. A numeral is read one digit at a time from either end, and its value saturates, so
// one of any size is merely too large. A further digit never lowers the value, which ends a search.
#include "common/kit.hpp"

namespace rcg::plugins {
namespace {

/// Above the size of any 64-bit constant.
constexpr uint64_t too_large = UINT64_MAX;

struct Notation {
  uint32_t base;
  bool is_big_endian;

  /// `base` or more for a symbol that is no digit.
  constexpr uint32_t digit(uint32_t symbol) const {
    if (base == 256) return symbol;
    if (symbol - '0' < 10) return symbol - '0';
    return (symbol | 0x20) - 'a' < 6 ? (symbol | 0x20) - 'a' + 10 : base;
  }
};

constexpr Notation decimal{10, true};
constexpr Notation hexadecimal{16, true};
constexpr Notation big_endian{256, true};
constexpr Notation little_endian{256, false};

uint64_t multiply_add(uint64_t factor, uint64_t other, uint64_t term) {
  uint64_t result = 0;
  const bool overflows =
      __builtin_mul_overflow(factor, other, &result) || __builtin_add_overflow(result, term, &result);
  return overflows ? too_large : result;
}

/// A numeral that grows at its end when `Forward`, else at its start.
template <Notation Kind, bool Forward>
struct Numeral {
  uint64_t value = 0;
  uint64_t weight = 1;

  /// False if the symbol is no digit.
  bool extend(uint32_t symbol) {
    const uint32_t digit = Kind.digit(symbol);
    if (digit >= Kind.base) return false;
    if constexpr (Kind.is_big_endian == Forward) {
      value = multiply_add(value, Kind.base, digit);
    } else {
      value = multiply_add(weight, digit, value);
      weight = multiply_add(weight, Kind.base, 0);
    }
    return true;
  }
};

/// `too_large` also for what is no numeral.
template <Notation Kind, class Symbol>
uint64_t value_of(rcg_call* call, const Symbol* symbols, size_t size) {
  Numeral<Kind, true> numeral;
  Meter meter(call);
  for (size_t k = 0; k < size; ++k) {
    if (!numeral.extend(symbols[k]) || numeral.value == too_large || meter.spent()) return too_large;
  }
  return size == 0 ? too_large : numeral.value;
}

template <Notation Kind>
uint64_t value_of(rcg_call* call, rcg_range range) {
  if (call->alphabet == RCG_ALPHABET_TOKENS && length(range) != 1) return too_large;
  return with_spelling(
      call, range, [call](const auto* symbols, size_t size) { return value_of<Kind>(call, symbols, size); });
}

template <Notation Kind>
rcg_outcome test_length(rcg_call* call, const rcg_range* ranges) {
  return outcome(value_of<Kind>(call, ranges[0]) == length(ranges[1]));
}

/// N and one boundary of Y are known: jumps over the payload without reading it.
template <Notation Kind, bool Forward>
rcg_outcome solve_payload(rcg_call* call, const rcg_range* ranges) {
  const uint64_t size = value_of<Kind>(call, ranges[0]);
  if (size <= length(ranges[1])) yield_pair(call, 1, anchored(ranges[1], Forward, size), ranges[0]);
  return RCG_DONE;
}

/// Y and one boundary of N are known.
template <Notation Kind, bool Forward>
rcg_outcome solve_numeral(rcg_call* call, const rcg_range* ranges) {
  const size_t wanted = length(ranges[1]);
  Numeral<Kind, Forward> numeral;
  Meter meter(call);
  for (size_t size = 0; size < length(ranges[0]) && !meter.spent(); ++size) {
    if (!numeral.extend(next_symbol(call, ranges[0], Forward, size)) || numeral.value > wanted) break;
    if (numeral.value == wanted && yield_pair(call, 0, anchored(ranges[0], Forward, size + 1), ranges[1]))
      break;
  }
  return RCG_DONE;
}

template <Notation Kind>
rcg_outcome bind_length(rcg_binder* binder) {
  const bool has_tokens = binder->alphabet == RCG_ALPHABET_TOKENS;
  if (has_tokens && Kind.base == 256) return refuse_tokens(binder);
  binder->declare_length(binder, 0, 1, has_tokens ? 1 : RCG_UNBOUNDED);
  if (Kind.base == 10) declare_symbols(binder, 0, {'0', '9'});
  if (Kind.base == 16) declare_symbols(binder, 0, {'0', '9', 'A', 'F', 'a', 'f'});
  if (Kind.base == 256) declare_symbols(binder, 0, {0, 0xFF});
  binder->declare_solver(binder, both_ends(0) | RCG_START(1), RCG_YIELDS_ONE, solve_payload<Kind, true>);
  binder->declare_solver(binder, both_ends(0) | RCG_END(1), RCG_YIELDS_ONE, solve_payload<Kind, false>);
  if (has_tokens) return RCG_DONE;
  binder->declare_solver(binder, both_ends(1) | RCG_START(0), RCG_YIELDS_FEW, solve_numeral<Kind, true>);
  binder->declare_solver(binder, both_ends(1) | RCG_END(0), RCG_YIELDS_FEW, solve_numeral<Kind, false>);
  return RCG_DONE;
}

struct Interval {
  int64_t low;
  int64_t high;

  /// Only an interval with negative numbers takes a minus sign.
  bool is_signed() const { return low < 0; }

  /// The largest size of a member of that sign, or 0.
  uint64_t reach(bool is_negative) const {
    if (is_negative) return is_signed() ? 0 - static_cast<uint64_t>(low) : 0;
    return static_cast<uint64_t>(std::max<int64_t>(high, 0));
  }

  bool contains(bool is_negative, uint64_t size) const {
    if (size > reach(is_negative) || (is_negative && !is_signed())) return false;
    const auto value = static_cast<int64_t>(is_negative ? 0 - size : size);
    return low <= value && value <= high;
  }
};

rcg_outcome test_between(rcg_call* call, const rcg_range* ranges) {
  if (call->alphabet == RCG_ALPHABET_TOKENS && length(ranges[0]) != 1) return RCG_FALSE;
  return with_spelling(call, ranges[0], [call](const auto* symbols, size_t size) {
    const size_t sign = size > 0 && symbols[0] == '-' ? 1 : 0;
    return outcome(
        bound<Interval>(call).contains(sign == 1, value_of<decimal>(call, symbols + sign, size - sign)));
  });
}

template <bool Forward>
rcg_outcome solve_between(rcg_call* call, const rcg_range* ranges) {
  const auto& interval = bound<Interval>(call);
  const uint64_t reach = std::max(interval.reach(false), interval.reach(true));
  Numeral<decimal, Forward> numeral;
  bool is_negative = false;
  Meter meter(call);
  for (size_t size = 0; size < length(ranges[0]) && !meter.spent(); ++size) {
    const uint32_t symbol = next_symbol(call, ranges[0], Forward, size);
    // The sign is the first symbol that a forward search meets, and the last of a backward one.
    const bool is_sign = symbol == '-' && Forward == (size == 0);
    is_negative = is_negative || is_sign;
    if (is_sign && Forward) continue;
    if ((!is_sign && !numeral.extend(symbol)) || numeral.value > reach) break;
    const rcg_range fact = anchored(ranges[0], Forward, size + 1);
    if ((interval.contains(is_negative, numeral.value) && call->yield(call, &fact) != 0) || is_sign) break;
  }
  return RCG_DONE;
}

rcg_outcome bind_between(rcg_binder* binder) {
  const Interval interval{binder->integer(binder, 0), binder->integer(binder, 1)};
  const bool has_tokens = binder->alphabet == RCG_ALPHABET_TOKENS;
  binder->declare_length(binder, 0, 1, interval.low > interval.high ? 0 : has_tokens ? 1 : RCG_UNBOUNDED);
  if (interval.is_signed()) {
    declare_symbols(binder, 0, {'-', '-', '0', '9'});
  } else {
    declare_symbols(binder, 0, {'0', '9'});
  }
  if (!has_tokens) {
    binder->declare_solver(binder, RCG_START(0), RCG_YIELDS_FEW, solve_between<true>);
    binder->declare_solver(binder, RCG_END(0), RCG_YIELDS_FEW, solve_between<false>);
  }
  return bind_value(binder, interval);
}

template <Notation Kind>
constexpr rcg_predicate length_field(const char* name, const char* summary) {
  return {sizeof(rcg_predicate), name, "rr", summary, nullptr, test_length<Kind>, bind_length<Kind>};
}

constexpr rcg_predicate fields[] = {
    length_field<decimal>("Decimal", "X is the length of Y in decimal"),
    length_field<hexadecimal>("Hex", "X is the length of Y in hexadecimal"),
    length_field<big_endian>("BigEndian", "X is the length of Y in bytes, the highest first"),
    length_field<little_endian>("LittleEndian", "X is the length of Y in bytes, the lowest first")};

constexpr rcg_predicate between{.struct_size = sizeof(rcg_predicate),
                                .name = "Between",
                                .signature = "iir",
                                .summary = "X is a decimal number from n to m",
                                .test = test_between,
                                .bind = bind_between,
                                .unbind = free_binding};

const rcg_predicate* const predicates[] = {&fields[0], &fields[1], &fields[2], &fields[3], &between};
const rcg_plugin plugin{RCG_PLUGIN_ABI, sizeof(rcg_plugin),
                        "numbers",      "length fields and numbers in the input",
                        predicates,     std::size(predicates)};

}  // namespace
}  // namespace rcg::plugins

const rcg_plugin* rcg_plugin_entry() { return &rcg::plugins::plugin; }
