#include "heap.hpp"

#include <malloc.h>

#include <cstdlib>

#include "common/huge_pages.hpp"

namespace rcg::cli {
namespace {

constexpr int megabyte = 1 << 20;

}  // namespace

void prepare_heap() {
#ifdef __GLIBC__
  constexpr int prepared = 24 * megabyte;
  if (mallopt(M_MMAP_THRESHOLD, prepared + megabyte) == 0) return;
  mallopt(M_TRIM_THRESHOLD, 2 * prepared);
  if (char* const block = static_cast<char*>(std::malloc(prepared))) {
    common::prefer_huge_pages(block + megabyte / 2, prepared - megabyte);
    std::free(block);
  }
  // Past that room, a large block gets a mapping of its own, which can grow without a copy.
  mallopt(M_MMAP_THRESHOLD, 2 * megabyte);
#endif
}

}  // namespace rcg::cli
