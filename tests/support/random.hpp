// Seeded choices that are the same with every standard library (the SplitMix64 sequence).
#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>

namespace rcg::testing {

class Random {
 public:
  explicit Random(uint64_t seed) : state_(seed) {}

  uint64_t next() {
    uint64_t bits = state_ += 0x9E3779B97F4A7C15;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
    return bits ^ bits >> 31;
  }
  uint32_t below(size_t bound) { return static_cast<uint32_t>(next() % bound); }
  /// Both ends are included.
  uint32_t between(size_t low, size_t high) { return static_cast<uint32_t>(low) + below(high - low + 1); }
  bool percent(uint32_t chance) { return below(100) < chance; }

  template <class Items>
  const auto& pick(const Items& items) {
    return items[below(std::size(items))];
  }

 private:
  uint64_t state_;
};

}  // namespace rcg::testing
