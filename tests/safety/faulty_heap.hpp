// A heap that fails when it is told to. It takes the place of malloc and operator new in the whole
// program, which must have one thread.
#pragma once

#include <cstddef>

namespace rcg::testing {

struct FaultyHeap {
  /// The allocation that fails, counted from 1 and from now; 0 for none.
  static inline size_t countdown = 0;
  /// Whether all that come after it fail too.
  static inline bool stays_empty = false;
  static inline bool has_failed = false;
  static inline ptrdiff_t live_blocks = 0;
};

}  // namespace rcg::testing
