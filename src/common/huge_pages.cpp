#include "common/huge_pages.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>

namespace rcg::common {

void prefer_huge_pages(void* block, size_t size) {
  constexpr size_t huge_page = size_t{2} << 20;
  if (size < 2 * huge_page) return;
  // Advice on a part of a mapping would split it, and realloc could no longer move it without a copy.
  const size_t before = reinterpret_cast<uintptr_t>(block) % static_cast<size_t>(getpagesize());
  madvise(static_cast<char*>(block) - before, before + size + 2 * sizeof(size_t), MADV_HUGEPAGE);
}

}  // namespace rcg::common
