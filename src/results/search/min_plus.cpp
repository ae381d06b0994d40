#include "results/search/min_plus.hpp"

#include <algorithm>
#include <array>

#include "base/support/vector_dispatch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "results/search/min_plus.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace rcg::core::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<Cost, row_unit>;

/// The lengths that the left child can have, from `first` to `last`.
struct Cuts {
  Cuts(const MinPlus::Lengths& left, const MinPlus::Lengths& right, int32_t length)
      : first(std::max(left.min, length - right.max)), last(std::min(left.max, length - right.min)) {}
  int32_t first;
  int32_t last;
};

HWY_INLINE hn::Vec<Tag> load(const Cost* costs) { return hn::LoadU(Tag(), costs); }
HWY_INLINE hn::Vec<Tag> add(hn::Vec<Tag> left, hn::Vec<Tag> right) { return hn::SaturatedAdd(left, right); }
HWY_INLINE hn::Vec<Tag> add(hn::Vec<Tag> left, Cost right) { return add(left, hn::Set(Tag(), right)); }
HWY_INLINE void lower(Cost* costs, hn::Vec<Tag> offer) {
  hn::StoreU(hn::Min(load(costs), offer), Tag(), costs);
}
HWY_INLINE bool are_equal(hn::Vec<Tag> left, hn::Vec<Tag> right) {
  return hn::AllTrue(Tag(), hn::Eq(left, right));
}
HWY_INLINE bool any_within(hn::Vec<Tag> costs, Cost limit) {
  return !hn::AllFalse(Tag(), hn::Eq(hn::Min(costs, hn::Set(Tag(), limit)), costs));
}

/// Where the first body has its cost for that place in a table.
HWY_INLINE size_t place_in_joined(const MinPlus& tables, size_t place) {
  return place / row_unit * row_unit * tables.body_count + place % row_unit;
}

/// Works on `count` vectors of the row at once, from `start`; only the last can pass the row's end.
template <size_t count>
void join_vectors(const MinPlus own, std::span<const MinPlus::Body> bodies, uint32_t length, size_t start) {
  const Tag tag;
  const size_t lanes = hn::Lanes(tag);
  const auto no_id = hn::Set(tag, beyond);
  const auto is_in_row =
      hn::FirstN(tag, std::min(lanes, own.input_length - length + 1 - start - (count - 1) * lanes));
  Cost* const row = own.inside + own.rows[length] + start;
  std::array<size_t, count> joined;
  for (size_t k = 0; k < count; ++k) joined[k] = place_in_joined(own, own.rows[length] + start + k * lanes);
  uint32_t first_head = bodies.data() == own.bodies ? 0 : bodies.data()[-1].end_head;
  for (const MinPlus::Body& body : bodies) {
    const std::span<const MinPlus::Link> heads(own.heads + first_head, own.heads + body.end_head);
    first_head = body.end_head;
    const Cuts cuts(own.lengths[body.left], own.lengths[body.right], static_cast<int32_t>(length));
    const Cost* const lefts = own.inside + body.left * own.table_size + start;
    const Cost* const rights = own.inside + body.right * own.table_size + start;
    // Not a std::array, whose constructor is compiled without the options of this target.
    hn::Vec<Tag> best[count];
#pragma GCC unroll 4
    for (size_t k = 0; k < count; ++k) best[k] = no_id;
    for (ptrdiff_t cut = cuts.first; cut <= cuts.last; ++cut) {
      const Cost* const left = lefts + own.rows[cut];
      const Cost* const right = rights + own.rows[length - cut] + cut;
#pragma GCC unroll 4
      for (size_t k = 0; k < count; ++k)
        best[k] = hn::Min(best[k], add(load(left + k * lanes), load(right + k * lanes)));
    }
    best[count - 1] = hn::IfThenElse(is_in_row, best[count - 1], no_id);
    auto least = no_id;
#pragma GCC unroll 4
    for (size_t k = 0; k < count; ++k) {
      least = hn::Min(least, best[k]);
      if (own.joined != nullptr)
        hn::StoreU(best[k], tag, own.joined + joined[k] + (&body - own.bodies) * row_unit);
    }
    const uint8_t is_found = are_equal(least, no_id) ? 0 : 1;
    for (const MinPlus::Link head : heads) {
      Cost* const costs = row + head.symbol * own.table_size;
#pragma GCC unroll 4
      for (size_t k = 0; k < count; ++k) lower(costs + k * lanes, add(best[k], head.cost));
      own.is_changed[head.symbol] |= is_found;
    }
  }
}

void join(const MinPlus& tables, std::span<const MinPlus::Body> bodies, uint32_t length) {
  constexpr std::array loops{join_vectors<1>, join_vectors<2>, join_vectors<3>, join_vectors<4>};
  const size_t lanes = hn::Lanes(Tag());
  const size_t width = tables.input_length - length + 1;
  for (size_t start = 0; start < width; start += loops.size() * lanes)
    loops[std::min(loops.size() - 1, (width - start - 1) / lanes)](tables, bodies, length, start);
}

HWY_INLINE bool has_parse_within(const MinPlus& tables, size_t cell, Cost limit) {
  return any_within(add(load(tables.inside + cell), load(tables.outside + cell)), limit);
}

bool is_within(const MinPlus& tables, uint32_t symbol, uint32_t length, Cost limit) {
  for (size_t start = 0; start + length <= tables.input_length; start += hn::Lanes(Tag())) {
    if (has_parse_within(tables, symbol * tables.table_size + tables.rows[length] + start, limit))
      return true;
  }
  return false;
}

// Past the end of a row the offer is `beyond`, so what those lanes touch keeps its value.
void split(const MinPlus& tables, uint32_t head, uint32_t length, Cost limit,
           std::span<MinPlus::Split> splits) {
  const MinPlus own = tables;
  for (size_t start = 0; start + length <= own.input_length; start += hn::Lanes(Tag())) {
    const size_t cell = head * own.table_size + own.rows[length] + start;
    if (!has_parse_within(own, cell, limit)) continue;
    const size_t joined = place_in_joined(own, own.rows[length] + start);
    for (MinPlus::Split& body : splits) {
      const auto offer = add(load(own.outside + cell), body.cost);
      if (body.body != MinPlus::unjoined &&
          !any_within(add(offer, load(own.joined + joined + size_t{body.body} * row_unit)), limit))
        continue;
      const Cuts cuts(own.lengths[body.left], own.lengths[body.right], static_cast<int32_t>(length));
      for (ptrdiff_t cut = cuts.first; cut <= cuts.last; ++cut) {
        const size_t left = body.left * own.table_size + start + own.rows[cut];
        const size_t right = body.right * own.table_size + start + own.rows[length - cut] + cut;
        const auto left_cost = load(own.inside + left);
        const auto around_left = add(offer, load(own.inside + right));
        if (!any_within(add(around_left, left_cost), limit)) continue;
        lower(own.outside + left, around_left);
        lower(own.outside + right, add(offer, left_cost));
        body.is_used = true;
        (own.is_changed - (length - cut) * own.symbol_count)[body.left] = 1;
        (own.is_changed - cut * own.symbol_count)[body.right] = 1;
      }
    }
  }
}

void spread(const MinPlus& tables, Cost* row, uint32_t width, uint32_t symbol,
            std::span<const MinPlus::Link> links) {
  const MinPlus own = tables;
  for (size_t start = 0; start < width; start += hn::Lanes(Tag())) {
    const auto source = load(row + symbol * own.table_size + start);
    for (const MinPlus::Link link : links) {
      Cost* const costs = row + link.symbol * own.table_size + start;
      const auto lowered = hn::Min(load(costs), add(source, link.cost));
      own.is_changed[link.symbol] |= are_equal(lowered, load(costs)) ? 0 : 1;
      hn::StoreU(lowered, Tag(), costs);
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
