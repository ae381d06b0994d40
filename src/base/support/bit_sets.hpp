// Sets of small numbers, all of one width, side by side in one array.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace rcg::core {

using Bits = std::span<uint64_t>;
using ConstBits = std::span<const uint64_t>;

inline bool has_bit(ConstBits bits, uint32_t bit) { return (bits[bit / 64] >> bit % 64 & 1) != 0; }
inline void set_bit(Bits bits, uint32_t bit) { bits[bit / 64] |= uint64_t{1} << bit % 64; }
inline void clear_bit(Bits bits, uint32_t bit) { bits[bit / 64] &= ~(uint64_t{1} << bit % 64); }
inline void clear_bits(Bits bits) { std::fill(bits.begin(), bits.end(), 0); }
inline void copy_bits(Bits to, ConstBits from) { std::copy(from.begin(), from.end(), to.begin()); }

/// Returns whether `to` grew.
inline bool unite(Bits to, ConstBits from) {
  uint64_t fresh = 0;
  for (size_t i = 0; i < to.size(); ++i) {
    fresh |= from[i] & ~to[i];
    to[i] |= from[i];
  }
  return fresh != 0;
}

/// Returns whether `to` shrank.
inline bool intersect(Bits to, ConstBits with) {
  uint64_t lost = 0;
  for (size_t i = 0; i < to.size(); ++i) {
    lost |= to[i] & ~with[i];
    to[i] &= with[i];
  }
  return lost != 0;
}

inline bool overlap(ConstBits left, ConstBits right) {
  for (size_t i = 0; i < left.size(); ++i) {
    if ((left[i] & right[i]) != 0) return true;
  }
  return false;
}

class BitSets {
 public:
  BitSets() = default;
  BitSets(size_t count, uint32_t bits) : words_((bits + 63) / 64), data_(count * words_) {}

  Bits operator[](size_t index) { return {data_.data() + index * words_, words_}; }
  ConstBits operator[](size_t index) const { return {data_.data() + index * words_, words_}; }

 private:
  size_t words_ = 0;
  std::vector<uint64_t> data_;
};

}  // namespace rcg::core
