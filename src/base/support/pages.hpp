// Room for many items, in huge pages.
#pragma once

#include <cstddef>

#include "base/common/platform.hpp"

namespace rcg::core {

/// For a vector or a string. Room that is never filled costs nothing.
template <class Container>
void reserve_large(Container& items, size_t count) {
  if (count <= items.capacity()) return;
  items.reserve(count);
  common::prefer_huge_pages(items.data(), count * sizeof(*items.data()));
}

}  // namespace rcg::core
