// Places in the input, and what can be said of them.
#pragma once

#include <cstdint>

namespace rcg::core {

/// A place between two symbols: from 0 to the length of the input.
using Position = uint32_t;

/// Leaves room above a position for the sums that the engine forms.
inline constexpr Position max_input_length = 0x7FFFFFF0;

struct Range {
  Position start = 0;
  Position end = 0;

  uint32_t length() const { return end - start; }
  bool operator==(const Range&) const = default;
};

/// The values are those of rcg_answer.
enum class Truth : uint8_t { no = 0, yes = 1, undefined = 2 };

}  // namespace rcg::core
