// States what always holds. The sanitized build, which the fuzz targets are part of, checks it. Any other
// build does not even evaluate it.
#pragma once

#ifdef RCG_CHECK_INVARIANTS

#include <cstdio>
#include <cstdlib>

namespace rcg::core {

[[noreturn]] inline void invariant_failed(const char* condition, const char* file, int line) {
  std::fprintf(stderr, "%s:%d: this does not hold: %s\n", file, line, condition);
  std::abort();
}

}  // namespace rcg::core

#define RCG_ASSERT(condition) \
  ((condition) ? void() : ::rcg::core::invariant_failed(#condition, __FILE__, __LINE__))

#else

#define RCG_ASSERT(condition) static_cast<void>(sizeof(condition))

#endif
