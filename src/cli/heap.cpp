#include "heap.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <cstdlib>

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
    prefer_huge_pages(block + megabyte / 2, prepared - megabyte);
    std::free(block);
  }
  // Past that room, a large block gets a mapping of its own, which can grow without a copy.
  mallopt(M_MMAP_THRESHOLD, 2 * megabyte);
#endif
}

void prefer_huge_pages(void* block, size_t size) {
  const size_t before = reinterpret_cast<uintptr_t>(block) % static_cast<size_t>(getpagesize());
  if (size >= size_t{4} * megabyte)
    madvise(static_cast<char*>(block) - before, before + size + 2 * sizeof(size_t), MADV_HUGEPAGE);
}

}  // namespace rcg::cli
