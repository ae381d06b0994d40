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
  Cuts(const MinPlus& tables, const MinPlus::Body& body, int32_t length)
      : first(std::max(tables.lengths[body.left].min, length - tables.lengths[body.right].max)),
        last(std::min(tables.lengths[body.left].max, length - tables.lengths[body.right].min)) {}
  int32_t first;
  int32_t last;
};

HWY_INLINE void lower(float* costs, hn::Vec<Tag> offer) {
  hn::StoreU(hn::Min(hn::LoadU(Tag(), costs), offer), Tag(), costs);
}

void join(const MinPlus& tables, std::span<const MinPlus::Body> bodies, uint32_t first_head,
          uint32_t length) {
  const Tag tag;
  const MinPlus own = tables;
  const auto never = hn::Set(tag, infinity);
  const size_t width = own.input_length - length + 1;
  float* const row = own.inside + own.rows[length];
  for (const MinPlus::Body& body : bodies) {
    const std::span<const MinPlus::Link> heads(own.heads + first_head, own.heads + body.end_head);
    first_head = body.end_head;
    const Cuts cuts(own, body, static_cast<int32_t>(length));
    if (cuts.first > cuts.last) continue;
    for (size_t start = 0; start < width; start += hn::Lanes(tag)) {
      const float* const left = own.inside + body.left * own.table_size + start;
      const float* const right = own.inside + body.right * own.table_size + start;
      auto best = never;
      for (int32_t cut = cuts.first; cut <= cuts.last; ++cut) {
        best = hn::Min(best, hn::Add(hn::LoadU(tag, left + own.rows[cut]),
                                     hn::LoadU(tag, right + own.rows[length - cut] + cut)));
      }
      best = hn::IfThenElse(hn::FirstN(tag, width - start), best, never);
      if (hn::AllTrue(tag, hn::Eq(best, never))) continue;
      for (const MinPlus::Link head : heads) {
        lower(row + head.symbol * own.table_size + start, hn::Add(best, hn::Set(tag, head.cost)));
        own.is_changed[head.symbol] = 1;
      }
    }
  }
}

// Past the end of a row the offer is infinite, so what those lanes touch keeps its value.
void split(const MinPlus& tables, std::span<const MinPlus::Body> bodies, uint32_t first_head,
           uint32_t length) {
  const Tag tag;
  const MinPlus own = tables;
  const auto never = hn::Set(tag, infinity);
  const size_t width = own.input_length - length + 1;
  const float* const row = own.outside + own.rows[length];
  for (const MinPlus::Body& body : bodies) {
    const std::span<const MinPlus::Link> heads(own.heads + first_head, own.heads + body.end_head);
    first_head = body.end_head;
    const Cuts cuts(own, body, static_cast<int32_t>(length));
    if (cuts.first > cuts.last) continue;
    for (size_t start = 0; start < width; start += hn::Lanes(tag)) {
      auto offer = never;
      for (const MinPlus::Link head : heads) {
        offer = hn::Min(offer, hn::Add(hn::LoadU(tag, row + head.symbol * own.table_size + start),
                                       hn::Set(tag, head.cost)));
      }
      if (hn::AllTrue(tag, hn::Eq(offer, never))) continue;
      for (int32_t cut = cuts.first; cut <= cuts.last; ++cut) {
        const size_t left = body.left * own.table_size + start + own.rows[cut];
        const size_t right = body.right * own.table_size + start + own.rows[length - cut] + cut;
        lower(own.outside + left, hn::Add(offer, hn::LoadU(tag, own.inside + right)));
        lower(own.outside + right, hn::Add(offer, hn::LoadU(tag, own.inside + left)));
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
#define RCG_ADD(name, space) list[count++] = {name, space::join, space::split, space::spread}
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
