// The engine's vector loops, in each instruction set that the machine has.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

namespace rcg::core {

/// Asks that the value `offset` after some place be from `low` to `low + span`.
struct Spot {
  uint16_t offset = 0;
  uint16_t low = 0;
  uint16_t span = UINT16_MAX;
};
using Spots = std::array<Spot, 4>;

struct VectorTarget {
  const char* name;
  /// target |= source over `words` words. Writes the numbers of the bits that were not yet in
  /// `target` to `fresh`, in rising order, and returns how many there are.
  size_t (*absorb)(uint32_t* target, const uint32_t* source, size_t words, uint32_t* fresh);
  /// Moves on from `place`, at most to `end`, past places where some spot fails. It may stop short.
  size_t (*skip_to_spots)(const uint16_t* values, size_t place, size_t end, const Spots& spots);
};

/// The best first, and plain C++ last.
std::span<const VectorTarget> vector_targets();

}  // namespace rcg::core
