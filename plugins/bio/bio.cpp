// The `bio` plugin: the two strands of a stem of RNA or DNA. A stem grows from its outer or its inner
// end in constant time for each pair. Given one strand, ReverseComplement finds the other in linear
// time; Pairs tries each place, since a wobble pair leaves no one text to search for.
#include <string_view>

#include "common/search.hpp"

namespace rcg::plugins {
namespace {

/// Complements add up to 3.
enum Base : uint32_t { adenine, cytosine, guanine, uracil, no_base = 8 };

constexpr uint32_t base_of(uint32_t symbol) {
  switch (symbol | 0x20) {
    case 'a': return adenine;
    case 'c': return cytosine;
    case 'g': return guanine;
    case 't':
    case 'u': return uracil;
    default: return no_base;
  }
}

template <bool Wobbles>
bool can_pair(uint32_t x, uint32_t y) {
  const uint32_t sum = base_of(x) + base_of(y);
  return sum == adenine + uracil || (Wobbles && sum == guanine + uracil);
}

/// How many pairs form from the start of `x` and the end of `y`, which is no shorter.
template <bool Wobbles>
size_t pairs_formed(const rcg_call* call, rcg_range x, rcg_range y, Meter& meter) {
  return with_symbols(call, [&](const auto* text) {
    size_t k = 0;
    while (k < length(x) && can_pair<Wobbles>(text[x.start + k], text[y.end - 1 - k]) && !meter.spent()) ++k;
    return k;
  });
}

template <bool Wobbles>
rcg_outcome test(rcg_call* call, const rcg_range* ranges) {
  Meter meter(call);
  return outcome(length(ranges[0]) == length(ranges[1]) &&
                 pairs_formed<Wobbles>(call, ranges[0], ranges[1], meter) == length(ranges[0]));
}

template <bool Wobbles, bool XForward>
rcg_outcome grow(rcg_call* call, const rcg_range* ranges) {
  return grow_together<XForward, !XForward>(call, ranges, can_pair<Wobbles>);
}

template <size_t Unknown>
rcg_outcome search_partner(rcg_call* call, const rcg_range* ranges) {
  const rcg_range known = ranges[1 - Unknown];
  const size_t size = length(known);
  Meter meter(call);
  for (size_t at = ranges[Unknown].start; at + size <= ranges[Unknown].end && !meter.spent(); ++at) {
    const rcg_range partner{at, at + size};
    if (pairs_formed<true>(call, known, partner, meter) == size && yield_pair(call, Unknown, partner, known))
      break;
  }
  return RCG_DONE;
}

struct Bases {
  const rcg_call* call;
  uint32_t operator[](size_t at) const { return base_of(rcg_symbol_at(call, at)); }
};

template <size_t Unknown>
rcg_outcome search_complement(rcg_call* call, const rcg_range* ranges) {
  const Bases bases{call};
  // The complement of what is no base wraps round to a value that no symbol has.
  return find_occurrences(
      call, bases, ranges, Unknown, *static_cast<BorderTable*>(call->state),
      [bases, end = ranges[1 - Unknown].end](size_t k) -> uint32_t { return uracil - bases[end - 1 - k]; });
}

template <bool Wobbles>
rcg_outcome bind(rcg_binder* binder) {
  if (binder->alphabet == RCG_ALPHABET_TOKENS) return refuse_tokens(binder);
  declare_equal_lengths(binder);
  for (size_t range = 0; range < 2; ++range) {
    declare_symbols(binder, range,
                    {'A', 'A', 'C', 'C', 'G', 'G', 'T', 'U', 'a', 'a', 'c', 'c', 'g', 'g', 't', 'u'});
  }
  binder->declare_solver(binder, RCG_START(0) | RCG_END(1), RCG_YIELDS_FEW, grow<Wobbles, true>);
  binder->declare_solver(binder, RCG_END(0) | RCG_START(1), RCG_YIELDS_FEW, grow<Wobbles, false>);
  binder->declare_solver(binder, both_ends(0), RCG_YIELDS_FEW,
                         Wobbles ? search_partner<1> : search_complement<1>);
  binder->declare_solver(binder, both_ends(1), RCG_YIELDS_FEW,
                         Wobbles ? search_partner<0> : search_complement<0>);
  return RCG_DONE;
}

rcg_outcome test_nearly(rcg_call* call, const rcg_range* ranges) {
  if (length(ranges[0]) != length(ranges[1])) return RCG_FALSE;
  Meter meter(call);
  int64_t spare = bound<int64_t>(call);
  for (size_t k = 0; k < length(ranges[0]) && spare >= 0 && !meter.spent(); ++k) {
    spare -=
        can_pair<true>(rcg_symbol_at(call, ranges[0].start + k), rcg_symbol_at(call, ranges[1].end - 1 - k))
            ? 0
            : 1;
  }
  return outcome(spare >= 0);
}

template <bool XForward>
rcg_outcome grow_nearly(rcg_call* call, const rcg_range* ranges) {
  int64_t spare = bound<int64_t>(call);
  return grow_together<XForward, !XForward>(
      call, ranges, [&spare](uint32_t x, uint32_t y) { return can_pair<true>(x, y) || --spare >= 0; });
}

rcg_outcome bind_nearly(rcg_binder* binder) {
  if (binder->alphabet == RCG_ALPHABET_TOKENS) return refuse_tokens(binder);
  const int64_t mismatches = binder->integer(binder, 0);
  if (mismatches < 0) return binder->fail(binder, "the number of mismatches cannot be negative");
  declare_equal_lengths(binder);
  binder->declare_solver(binder, RCG_START(0) | RCG_END(1), RCG_YIELDS_FEW, grow_nearly<true>);
  binder->declare_solver(binder, RCG_END(0) | RCG_START(1), RCG_YIELDS_FEW, grow_nearly<false>);
  return bind_value(binder, mismatches);
}

/// The bases that a letter of IUPAC's stands for, as a bit for each Base. 0 if it is none.
uint8_t bases_in(char code) {
  const size_t set = std::string_view("-acmgrsvtwyhkdbn").find(static_cast<char>(code | 0x20));
  if ((code | 0x20) == 'u') return 1 << uracil;
  return set != std::string_view::npos ? static_cast<uint8_t>(set) : 0;
}

struct Pattern {
  size_t size;
  uint8_t sets[1024];
};

rcg_outcome test_iupac(rcg_call* call, const rcg_range* ranges) {
  const auto& pattern = bound<Pattern>(call);
  if (length(ranges[0]) != pattern.size) return RCG_FALSE;
  for (size_t k = 0; k < pattern.size; ++k) {
    if ((pattern.sets[k] >> base_of(rcg_symbol_at(call, ranges[0].start + k)) & 1) == 0) return RCG_FALSE;
  }
  return RCG_TRUE;
}

rcg_outcome bind_iupac(rcg_binder* binder) {
  if (binder->alphabet == RCG_ALPHABET_TOKENS) return refuse_tokens(binder);
  const rcg_string text = binder->string(binder, 0);
  Pattern pattern{text.length, {}};
  if (text.length > std::size(pattern.sets))
    return binder->fail(binder, "a pattern has at most 1024 letters");
  for (size_t k = 0; k < text.length; ++k) {
    pattern.sets[k] = bases_in(text.data[k]);
    if (pattern.sets[k] == 0)
      return binder->fail(binder, "a pattern's letters are ACGTU, RYSWKM, BDHV and N");
  }
  binder->declare_length(binder, 0, pattern.size, pattern.size);
  return bind_value(binder, pattern);
}

const rcg_predicate nearly_pairs{.struct_size = sizeof(rcg_predicate),
                                 .name = "NearlyPairs",
                                 .signature = "irr",
                                 .summary = "X pairs with Y read backwards, but for at most n places",
                                 .test = test_nearly,
                                 .bind = bind_nearly,
                                 .unbind = free_binding};
const rcg_predicate iupac{.struct_size = sizeof(rcg_predicate),
                          .name = "Iupac",
                          .signature = "sr",
                          .summary = "X is bases that fit the pattern of IUPAC codes",
                          .test = test_iupac,
                          .bind = bind_iupac,
                          .unbind = free_binding};
const rcg_predicate pairs{.struct_size = sizeof(rcg_predicate),
                          .name = "Pairs",
                          .signature = "rr",
                          .summary = "X pairs with Y read backwards; G may pair with U",
                          .test = test<true>,
                          .bind = bind<true>};
const rcg_predicate reverse_complement{.struct_size = sizeof(rcg_predicate),
                                       .name = "ReverseComplement",
                                       .signature = "rr",
                                       .summary = "Y is the reverse complement of X",
                                       .test = test<false>,
                                       .bind = bind<false>,
                                       .prepare = prepare_zeroed<BorderTable>};

const rcg_predicate* const predicates[] = {&pairs, &reverse_complement, &nearly_pairs, &iupac};
const rcg_plugin plugin{RCG_PLUGIN_ABI, sizeof(rcg_plugin),   "bio", "base pairing in RNA and DNA",
                        predicates,     std::size(predicates)};

}  // namespace
}  // namespace rcg::plugins

const rcg_plugin* rcg_plugin_entry() { return &rcg::plugins::plugin; }
