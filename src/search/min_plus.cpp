#include "search/min_plus.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "support/vector_dispatch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "search/min_plus.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace rcg::core::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<float, row_unit>;
constexpr float infinity = std::numeric_limits<float>::infinity();

/// The lengths that the left child can have, from `first` to `last`.
struct Cuts {
  Cuts(const MinPlus::Lengths& left, const MinPlus::Lengths& right, int32_t length)
      : first(std::max(left.min, length - right.max)), last(std::min(left.max, length - right.min)) {}
  int32_t first;
  int32_t last;
};

HWY_INLINE void lower(float* costs, hn::Vec<Tag> offer) {
  hn::StoreU(hn::Min(hn::LoadU(Tag(), costs), offer), Tag(), costs);
}

/// Works on `count` vectors of the row at once, from `start`; only the last can pass the row's end.
template <size_t count>
void join_vectors(const MinPlus own, std::span<const MinPlus::Body> bodies, uint32_t first_head,
                  uint32_t length, size_t start) {
  const Tag tag;
  const size_t lanes = hn::Lanes(tag);
  const auto never = hn::Set(tag, infinity);
  const auto is_in_row =
      hn::FirstN(tag, std::min(lanes, own.input_length - length + 1 - start - (count - 1) * lanes));
  float* const row = own.inside + own.rows[length] + start;
  for (const MinPlus::Body& body : bodies) {
    const std::span<const MinPlus::Link> heads(own.heads + first_head, own.heads + body.end_head);
    first_head = body.end_head;
    const Cuts cuts(own.lengths[body.left], own.lengths[body.right], static_cast<int32_t>(length));
    if (cuts.first > cuts.last) continue;
    const float* const lefts = own.inside + body.left * own.table_size + start;
    const float* const rights = own.inside + body.right * own.table_size + start;
    std::array<hn::Vec<Tag>, count> best;
#pragma GCC unroll 4
    for (size_t k = 0; k < count; ++k) best[k] = never;
    for (ptrdiff_t cut = cuts.first; cut <= cuts.last; ++cut) {
      const float* const left = lefts + own.rows[cut];
      const float* const right = rights + own.rows[length - cut] + cut;
#pragma GCC unroll 4
      for (size_t k = 0; k < count; ++k)
        best[k] =
            hn::Min(best[k], hn::Add(hn::LoadU(tag, left + k * lanes), hn::LoadU(tag, right + k * lanes)));
    }
    best.back() = hn::IfThenElse(is_in_row, best.back(), never);
    auto least = best[0];
#pragma GCC unroll 4
    for (size_t k = 1; k < count; ++k) least = hn::Min(least, best[k]);
    const uint8_t is_finite = hn::AllTrue(tag, hn::Eq(least, never)) ? 0 : 1;
    for (const MinPlus::Link head : heads) {
      float* const costs = row + head.symbol * own.table_size;
#pragma GCC unroll 4
      for (size_t k = 0; k < count; ++k) lower(costs + k * lanes, hn::Add(best[k], hn::Set(tag, head.cost)));
      own.is_changed[head.symbol] |= is_finite;
    }
  }
}

void join(const MinPlus& tables, std::span<const MinPlus::Body> bodies, uint32_t first_head,
          uint32_t length) {
  constexpr std::array loops{join_vectors<1>, join_vectors<2>, join_vectors<3>, join_vectors<4>};
  const size_t lanes = hn::Lanes(Tag());
  const size_t width = tables.input_length - length + 1;
  for (size_t start = 0; start < width; start += loops.size() * lanes)
    loops[std::min(loops.size() - 1, (width - start - 1) / lanes)](tables, bodies, first_head, length, start);
}

HWY_INLINE bool has_parse_within(const MinPlus& tables, size_t cell, float limit) {
  const Tag tag;
  const auto through = hn::Add(hn::LoadU(tag, tables.inside + cell), hn::LoadU(tag, tables.outside + cell));
  return !hn::AllFalse(tag, hn::Le(through, hn::Set(tag, limit)));
}

bool is_within(const MinPlus& tables, uint32_t symbol, uint32_t length, float limit) {
  for (size_t start = 0; start + length <= tables.input_length; start += hn::Lanes(Tag())) {
    if (has_parse_within(tables, symbol * tables.table_size + tables.rows[length] + start, limit))
      return true;
  }
  return false;
}

// Past the end of a row the offer is infinite, so what those lanes touch keeps its value.
void split(const MinPlus& tables, uint32_t head, uint32_t length, float limit,
           std::span<MinPlus::Split> splits) {
  const Tag tag;
  const MinPlus own = tables;
  for (size_t start = 0; start + length <= own.input_length; start += hn::Lanes(tag)) {
    const size_t cell = head * own.table_size + own.rows[length] + start;
    if (!has_parse_within(own, cell, limit)) continue;
    for (MinPlus::Split& body : splits) {
      const Cuts cuts(own.lengths[body.left], own.lengths[body.right], static_cast<int32_t>(length));
      const auto offer = hn::Add(hn::LoadU(tag, own.outside + cell), hn::Set(tag, body.cost));
      for (ptrdiff_t cut = cuts.first; cut <= cuts.last; ++cut) {
        const size_t left = body.left * own.table_size + start + own.rows[cut];
        const size_t right = body.right * own.table_size + start + own.rows[length - cut] + cut;
        const auto left_cost = hn::LoadU(tag, own.inside + left);
        const auto around_left = hn::Add(offer, hn::LoadU(tag, own.inside + right));
        if (hn::AllFalse(tag, hn::Le(hn::Add(around_left, left_cost), hn::Set(tag, limit)))) continue;
        lower(own.outside + left, around_left);
        lower(own.outside + right, hn::Add(offer, left_cost));
        body.is_used = true;
        (own.is_changed - (length - cut) * own.symbol_count)[body.left] = 1;
        (own.is_changed - cut * own.symbol_count)[body.right] = 1;
      }
    }
  }
}

void spread(const MinPlus& tables, float* row, uint32_t width, uint32_t symbol,
            std::span<const MinPlus::Link> links) {
  const Tag tag;
  const MinPlus own = tables;
  for (size_t start = 0; start < width; start += hn::Lanes(tag)) {
    const auto source = hn::LoadU(tag, row + symbol * own.table_size + start);
    if (hn::AllTrue(tag, hn::Eq(source, hn::Set(tag, infinity)))) continue;
    for (const MinPlus::Link link : links) {
      float* const costs = row + link.symbol * own.table_size + start;
      const auto offer = hn::Add(source, hn::Set(tag, link.cost));
      own.is_changed[link.symbol] |= hn::AllFalse(tag, hn::Lt(offer, hn::LoadU(tag, costs))) ? 0 : 1;
      lower(costs, offer);
    }
  }
}

}  // namespace rcg::core::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rcg::core {
namespace {

struct MinPlusTargets {
  std::array<MinPlusTarget, 4> list{};
  size_t count = 0;

  MinPlusTargets() {
#define RCG_ADD(name, space) \
  list[count++] = {name, space::join, space::split, space::is_within, space::spread}
    RCG_FOR_EACH_VECTOR_TARGET(RCG_ADD);
    RCG_ADD("portable", HWY_NAMESPACE);
  }
};

}  // namespace

std::span<const MinPlusTarget> min_plus_targets() {
  static const MinPlusTargets targets;
  return {targets.list.data(), targets.count};
}

}  // namespace rcg::core
#endif
