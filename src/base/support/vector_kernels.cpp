#include "base/support/vector_kernels.hpp"

#include <bit>

#include "base/support/vector_dispatch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "base/support/vector_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace rcg::core::HWY_NAMESPACE {

inline uint32_t* absorb_words(uint32_t* target, const uint32_t* source, size_t word, size_t end,
                              uint32_t* fresh) {
  for (; word < end; ++word) {
    for (uint32_t bits = source[word] & ~target[word]; bits != 0; bits &= bits - 1) {
      *fresh++ = static_cast<uint32_t>(word * 32 + std::countr_zero(bits));
    }
    target[word] |= source[word];
  }
  return fresh;
}

// In a dense join nearly every bit is old, so the vector loop only has to find the exceptions.
size_t absorb(uint32_t* target, const uint32_t* source, size_t words, uint32_t* fresh) {
  namespace hn = hwy::HWY_NAMESPACE;
  const hn::ScalableTag<uint32_t> tag;
  const size_t lanes = hn::Lanes(tag);
  uint32_t* next = fresh;
  size_t word = 0;
  for (; word + lanes <= words; word += lanes) {
    const auto unseen = hn::AndNot(hn::LoadU(tag, target + word), hn::LoadU(tag, source + word));
    if (!hn::AllTrue(tag, hn::Eq(unseen, hn::Zero(tag))))
      next = absorb_words(target, source, word, word + lanes, next);
  }
  return absorb_words(target, source, word, words, next) - fresh;
}

size_t skip_to_spots(const uint16_t* values, size_t place, size_t end, const Spots& spots) {
  namespace hn = hwy::HWY_NAMESPACE;
  const hn::ScalableTag<uint16_t> tag;
  for (; place + hn::Lanes(tag) <= end; place += hn::Lanes(tag)) {
    auto excess = hn::Zero(tag);
    for (const Spot& spot : spots) {
      const auto height = hn::Sub(hn::LoadU(tag, values + place + spot.offset), hn::Set(tag, spot.low));
      excess = hn::Or(excess, hn::SaturatedSub(height, hn::Set(tag, spot.span)));
    }
    if (const intptr_t lane = hn::FindFirstTrue(tag, hn::Eq(excess, hn::Zero(tag))); lane >= 0)
      return place + lane;
  }
  return place;
}

}  // namespace rcg::core::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rcg::core {
namespace {

size_t absorb_plainly(uint32_t* target, const uint32_t* source, size_t words, uint32_t* fresh) {
  return HWY_NAMESPACE::absorb_words(target, source, 0, words, fresh) - fresh;
}

size_t skip_nothing(const uint16_t*, size_t place, size_t, const Spots&) { return place; }

struct Targets {
  std::array<VectorTarget, 4> list{};
  size_t count = 0;

  Targets() {
#define RCG_ADD(name, space) list[count++] = {name, space::absorb, space::skip_to_spots}
    RCG_FOR_EACH_VECTOR_TARGET(RCG_ADD);
    list[count++] = {"scalar", absorb_plainly, skip_nothing};
  }
};

}  // namespace

std::span<const VectorTarget> vector_targets() {
  static const Targets targets;
  return {targets.list.data(), targets.count};
}

}  // namespace rcg::core
#endif
