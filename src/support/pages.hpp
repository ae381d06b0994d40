// Large blocks of memory. Faulting one in by small pages takes several times as long as filling it.
#pragma once

#include <cstddef>

namespace rcg::core {

/// Only advice, and none for a small block.
void prefer_huge_pages(void* block, size_t size);

/// For a vector or a string. Room that is never filled costs nothing.
template <class Container>
void reserve_large(Container& items, size_t count) {
  if (count <= items.capacity()) return;
  items.reserve(count);
  prefer_huge_pages(items.data(), count * sizeof(*items.data()));
}

}  // namespace rcg::core
