// The `lengths` plugin: arithmetic on the lengths of ranges. Len, EqLen and Shorter are linear, so
// they declare their whole meaning and the planner solves them. Mul and Prime bring solvers.
#include "common/kit.hpp"

namespace rcg::plugins {
namespace {

rcg_outcome test_len(rcg_call* call, const rcg_range* ranges) {
  return outcome(static_cast<int64_t>(length(ranges[0])) == bound<int64_t>(call));
}

rcg_outcome bind_len(rcg_binder* binder) {
  const int64_t size = binder->integer(binder, 0);
  const bool is_possible = size >= 0 && size <= INT32_MAX;
  binder->declare_length(binder, 0, is_possible ? static_cast<size_t>(size) : 1,
                         is_possible ? static_cast<size_t>(size) : 0);
  binder->declare_lengths_decide(binder);
  return bind_value(binder, size);
}

rcg_outcome test_eq_len(rcg_call* /*call*/, const rcg_range* ranges) {
  return outcome(length(ranges[0]) == length(ranges[1]));
}

rcg_outcome bind_eq_len(rcg_binder* binder) {
  declare_equal_lengths(binder);
  binder->declare_lengths_decide(binder);
  return RCG_DONE;
}

rcg_outcome test_shorter(rcg_call* /*call*/, const rcg_range* ranges) {
  return outcome(length(ranges[0]) < length(ranges[1]));
}

rcg_outcome bind_shorter(rcg_binder* binder) {
  const int32_t difference[] = {1, -1};
  binder->declare_relation(binder, difference, RCG_AT_MOST, -1);
  binder->declare_length(binder, 1, 1, RCG_UNBOUNDED);
  binder->declare_lengths_decide(binder);
  return RCG_DONE;
}

rcg_outcome test_mul(rcg_call* /*call*/, const rcg_range* ranges) {
  const size_t unit = length(ranges[0]);
  return outcome(unit == 0 ? length(ranges[1]) == 0 : length(ranges[1]) % unit == 0);
}

/// X and one boundary of Y are known.
template <bool Forward>
rcg_outcome solve_multiples(rcg_call* call, const rcg_range* ranges) {
  const size_t unit = length(ranges[0]);
  for (size_t size = 0; size <= length(ranges[1]); size += unit) {
    if (yield_pair(call, 1, anchored(ranges[1], Forward, size), ranges[0]) || unit == 0) break;
  }
  return RCG_DONE;
}

/// Y and one boundary of X are known. Divisors come in pairs around the square root.
template <bool Forward>
rcg_outcome solve_divisors(rcg_call* call, const rcg_range* ranges) {
  const size_t whole = length(ranges[1]);
  const size_t most = length(ranges[0]);
  const auto offer = [=](size_t size) {
    return size <= most && yield_pair(call, 0, anchored(ranges[0], Forward, size), ranges[1]);
  };
  if (whole == 0) {
    for (size_t size = 0; size <= most && !offer(size);) ++size;
    return RCG_DONE;
  }
  Meter meter(call);
  for (size_t low = 1; low <= most && low * low <= whole && !meter.spent(); ++low) {
    if (whole % low == 0 && (offer(low) || (low * low != whole && offer(whole / low)))) break;
  }
  return RCG_DONE;
}

rcg_outcome bind_mul(rcg_binder* binder) {
  binder->declare_solver(binder, both_ends(0) | RCG_START(1), RCG_YIELDS_MANY, solve_multiples<true>);
  binder->declare_solver(binder, both_ends(0) | RCG_END(1), RCG_YIELDS_MANY, solve_multiples<false>);
  binder->declare_solver(binder, both_ends(1) | RCG_START(0), RCG_YIELDS_FEW, solve_divisors<true>);
  binder->declare_solver(binder, both_ends(1) | RCG_END(0), RCG_YIELDS_FEW, solve_divisors<false>);
  return RCG_DONE;
}

/// Trial division, until it has cost as much as a sieve of the whole input would; then the sieve.
struct Primes {
  size_t divisions;
  uint8_t* sieve;  ///< Bit n / 2 is set when the odd number n is composite.

  static bool is_struck(const uint8_t* bits, size_t odd) {
    return (bits[odd / 16] >> (odd / 2 % 8) & 1) != 0;
  }

  /// Null if interrupted.
  static uint8_t* make_sieve(rcg_call* call, Meter& meter) {
    auto* bits = allocate<uint8_t>(call, call->length / 16 + 1);
    for (size_t factor = 3; bits != nullptr && factor * factor <= call->length; factor += 2) {
      if (is_struck(bits, factor)) continue;
      for (size_t odd = factor * factor; odd <= call->length; odd += 2 * factor) {
        if (meter.spent()) return nullptr;
        bits[odd / 16] |= 1U << (odd / 2 % 8);
      }
    }
    return bits;
  }

  bool contains(rcg_call* call, Meter& meter, size_t number) {
    if (number < 3 || number % 2 == 0) return number == 2;
    if (sieve == nullptr && divisions > call->length / 4) sieve = make_sieve(call, meter);
    if (sieve != nullptr) return !is_struck(sieve, number);
    size_t factor = 3;
    while (factor * factor <= number && number % factor != 0) factor += 2;
    divisions += factor / 2;
    meter.spent(factor / 2);
    return factor * factor > number;
  }
};

rcg_outcome test_prime(rcg_call* call, const rcg_range* ranges) {
  Meter meter(call);
  return outcome(static_cast<Primes*>(call->state)->contains(call, meter, length(ranges[0])));
}

template <bool Forward>
rcg_outcome solve_prime(rcg_call* call, const rcg_range* ranges) {
  Meter meter(call);
  for (size_t size = 2; size <= length(ranges[0]) && !meter.spent(); size += size == 2 ? 1 : 2) {
    const rcg_range fact = anchored(ranges[0], Forward, size);
    if (static_cast<Primes*>(call->state)->contains(call, meter, size) && call->yield(call, &fact) != 0)
      break;
  }
  return RCG_DONE;
}

rcg_outcome bind_prime(rcg_binder* binder) {
  binder->declare_length(binder, 0, 2, RCG_UNBOUNDED);
  binder->declare_solver(binder, RCG_START(0), RCG_YIELDS_MANY, solve_prime<true>);
  binder->declare_solver(binder, RCG_END(0), RCG_YIELDS_MANY, solve_prime<false>);
  return RCG_DONE;
}

constexpr size_t struct_size = sizeof(rcg_predicate);

const rcg_predicate len{struct_size, "Len",    "ir",     "X has length n",
                        nullptr,     test_len, bind_len, free_binding};
const rcg_predicate eq_len{struct_size, "EqLen",     "rr",       "X and Y have one length",
                           nullptr,     test_eq_len, bind_eq_len};
const rcg_predicate shorter{struct_size, "Shorter",    "rr",        "X is strictly shorter than Y",
                            nullptr,     test_shorter, bind_shorter};
const rcg_predicate mul{struct_size, "Mul",    "rr",    "the length of Y is a multiple of that of X",
                        nullptr,     test_mul, bind_mul};
const rcg_predicate prime{struct_size, "Prime",    "r",     "the length of X is prime", nullptr,
                          test_prime,  bind_prime, nullptr, prepare_zeroed<Primes>};

const rcg_predicate* const predicates[] = {&len, &eq_len, &shorter, &mul, &prime};
const rcg_plugin plugin{RCG_PLUGIN_ABI, sizeof(rcg_plugin),
                        "lengths",      "arithmetic on the lengths of ranges",
                        predicates,     std::size(predicates)};

}  // namespace
}  // namespace rcg::plugins

const rcg_plugin* rcg_plugin_entry() { return &rcg::plugins::plugin; }
