// The vector kernel for dense sets of positions, in each instruction set that the machine has.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace rcg::core {

struct VectorTarget {
  const char* name;
  /// target |= source over `words` words. Writes the numbers of the bits that were not yet in
  /// `target` to `fresh`, in rising order, and returns how many there are.
  size_t (*absorb)(uint32_t* target, const uint32_t* source, size_t words, uint32_t* fresh);
};

/// The best first, and plain C++ last.
std::span<const VectorTarget> vector_targets();

}  // namespace rcg::core
