// Short arrays, each stored once, so that equal ones have equal places.
#pragma once

#include <algorithm>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "support/ids.hpp"

namespace rcg::core {

template <class T>
class Pool {
  static_assert(std::has_unique_object_representations_v<T>);

 public:
  /// `items` must not lie in the pool.
  uint32_t intern(std::span<const T> items) {
    const size_t hash =
        std::hash<std::string_view>()({reinterpret_cast<const char*>(items.data()), items.size_bytes()});
    for (auto [entry, end] = places_.equal_range(hash); entry != end; ++entry) {
      if (entry->second + items.size() <= items_.size() &&
          std::equal(items.begin(), items.end(), data() + entry->second)) {
        return entry->second;
      }
    }
    const uint32_t place = size32(items_);
    items_.insert(items_.end(), items.begin(), items.end());
    places_.emplace(hash, place);
    return place;
  }

  const T* data() const { return items_.data(); }
  size_t bytes() const { return items_.capacity() * sizeof(T) + places_.size() * 48; }

 private:
  std::vector<T> items_;
  std::unordered_multimap<size_t, uint32_t> places_;
};

}  // namespace rcg::core
