// The `checksums` plugin. Both sums can be extended by one symbol in constant time, so a solver
// finds every range from a known boundary in one pass.
#ifdef RCG_HAS_LIBDEFLATE
#include <libdeflate.h>
#else
#include <zlib.h>
#endif

#include <optional>
#include <utility>

#include "common/kit.hpp"

namespace rcg::plugins {
namespace {

constexpr size_t crc_size = 4;

uint32_t extend_crc(uint32_t crc, const uint8_t* bytes, size_t size) {
#ifdef RCG_HAS_LIBDEFLATE
  return libdeflate_crc32(crc, bytes, size);
#else
  return static_cast<uint32_t>(crc32_z(crc, bytes, size));
#endif
}

/// Nothing if a symbol is no byte, or if the callback must stop.
std::optional<uint32_t> crc_of(rcg_call* call, rcg_range range, uint32_t crc = 0) {
  constexpr size_t block = size_t{1} << 18;
  Meter meter(call);
  for (size_t at = range.start; at < range.end;) {
    const size_t size = call->wide != nullptr ? 1 : std::min(block, range.end - at);
    if (rcg_symbol_at(call, at) > 0xFF || meter.spent(size)) return std::nullopt;
    const auto byte = static_cast<uint8_t>(rcg_symbol_at(call, at));
    crc = extend_crc(crc, size == 1 ? &byte : call->narrow + at, size);
    at += size;
  }
  return crc;
}

/// The big-endian value of four bytes.
std::optional<uint32_t> stored_crc(const rcg_call* call, rcg_range range) {
  if (length(range) != crc_size) return std::nullopt;
  uint32_t value = 0;
  for (size_t at = range.start; at < range.end; ++at) {
    if (rcg_symbol_at(call, at) > 0xFF) return std::nullopt;
    value = value << 8 | rcg_symbol_at(call, at);
  }
  return value;
}

rcg_outcome test_crc(rcg_call* call, const rcg_range* ranges) {
  const std::optional<uint32_t> stored = stored_crc(call, ranges[1]);
  return outcome(stored && stored == crc_of(call, ranges[0]));
}

/// X is known: finds where its CRC is stored.
rcg_outcome solve_crc_place(rcg_call* call, const rcg_range* ranges) {
  const std::optional<uint32_t> crc = crc_of(call, ranges[0]);
  Meter meter(call);
  for (size_t at = ranges[1].start; crc && at + crc_size <= ranges[1].end && !meter.spent(); ++at) {
    const rcg_range place{at, at + crc_size};
    if (stored_crc(call, place) == crc && yield_pair(call, 1, place, ranges[0])) break;
  }
  return RCG_DONE;
}

/// C and the start of X are known.
rcg_outcome solve_crc_end(rcg_call* call, const rcg_range* ranges) {
  const std::optional<uint32_t> stored = stored_crc(call, ranges[1]);
  std::optional<uint32_t> crc = 0;
  Meter meter(call);
  for (size_t end = ranges[0].start; stored && crc && !meter.spent(); ++end) {
    if ((crc == stored && yield_pair(call, 0, {ranges[0].start, end}, ranges[1])) || end == ranges[0].end)
      break;
    crc = crc_of(call, {end, end + 1}, *crc);
  }
  return RCG_DONE;
}

rcg_outcome bind_crc(rcg_binder* binder) {
  if (binder->alphabet == RCG_ALPHABET_TOKENS) return refuse_tokens(binder);
  binder->declare_length(binder, 1, crc_size, crc_size);
  declare_symbols(binder, 0, {0, 0xFF});
  declare_symbols(binder, 1, {0, 0xFF});
  binder->declare_solver(binder, both_ends(0), RCG_YIELDS_FEW, solve_crc_place);
  binder->declare_solver(binder, both_ends(1) | RCG_START(0), RCG_YIELDS_FEW, solve_crc_end);
  return RCG_DONE;
}

/// Luhn's sum, which doubles every second digit from the right. It grows at its end when `Forward`.
template <bool Forward>
class LuhnSum {
 public:
  /// False if the symbol is no digit.
  bool extend(uint32_t symbol) {
    const uint32_t digit = symbol - '0';
    if (digit > 9) return false;
    const uint32_t doubled = 2 * digit - (digit > 4 ? 9 : 0);
    if constexpr (Forward) {
      shifted_ = (std::exchange(sum_, (shifted_ + digit) % 10) + doubled) % 10;
    } else {
      sum_ = (sum_ + (is_odd_ ? doubled : digit)) % 10;
      is_odd_ = !is_odd_;
    }
    return true;
  }
  bool holds() const { return sum_ == 0; }

 private:
  uint32_t sum_ = 0;
  uint32_t shifted_ = 0;  ///< What these digits will add once one more follows them.
  bool is_odd_ = false;
};

rcg_outcome test_luhn(rcg_call* call, const rcg_range* ranges) {
  if (call->alphabet == RCG_ALPHABET_TOKENS && length(ranges[0]) != 1) return RCG_FALSE;
  return with_spelling(call, ranges[0], [call](const auto* symbols, size_t size) {
    LuhnSum<true> sum;
    Meter meter(call);
    size_t k = 0;
    while (k < size && sum.extend(symbols[k]) && !meter.spent()) ++k;
    return outcome(size > 0 && k == size && sum.holds());
  });
}

template <bool Forward>
rcg_outcome solve_luhn(rcg_call* call, const rcg_range* ranges) {
  LuhnSum<Forward> sum;
  Meter meter(call);
  for (size_t size = 0; size < length(ranges[0]) && !meter.spent(); ++size) {
    const rcg_range fact = anchored(ranges[0], Forward, size + 1);
    if (!sum.extend(next_symbol(call, ranges[0], Forward, size))) break;
    if (sum.holds() && call->yield(call, &fact) != 0) break;
  }
  return RCG_DONE;
}

rcg_outcome bind_luhn(rcg_binder* binder) {
  const bool has_tokens = binder->alphabet == RCG_ALPHABET_TOKENS;
  binder->declare_length(binder, 0, 1, has_tokens ? 1 : RCG_UNBOUNDED);
  if (has_tokens) return RCG_DONE;
  declare_symbols(binder, 0, {'0', '9'});
  binder->declare_solver(binder, RCG_START(0), RCG_YIELDS_FEW, solve_luhn<true>);
  binder->declare_solver(binder, RCG_END(0), RCG_YIELDS_FEW, solve_luhn<false>);
  return RCG_DONE;
}

const rcg_predicate crc{sizeof(rcg_predicate),
                        "Crc32",
                        "rr",
                        "Y is the four big-endian bytes of the CRC-32 of X",
                        nullptr,
                        test_crc,
                        bind_crc};
const rcg_predicate luhn{sizeof(rcg_predicate),
                         "Luhn",
                         "r",
                         "X is digits that end in their Luhn check digit",
                         nullptr,
                         test_luhn,
                         bind_luhn};

const rcg_predicate* const predicates[] = {&crc, &luhn};
const rcg_plugin plugin{RCG_PLUGIN_ABI,          sizeof(rcg_plugin), "checksums",
                        "check digits and CRCs", predicates,         std::size(predicates)};

}  // namespace
}  // namespace rcg::plugins

const rcg_plugin* rcg_plugin_entry() { return &rcg::plugins::plugin; }
