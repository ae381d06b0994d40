// Large blocks of memory. Faulting one in by small pages takes several times as long as filling it.
#pragma once

#include <cstddef>

namespace rcg::common {

/// For a block from malloc. Only advice, and none for a small block.
void prefer_huge_pages(void* block, size_t size);

}  // namespace rcg::common
