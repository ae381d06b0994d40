// Short arrays, each stored once, so that equal ones have equal places.
#pragma once

#include <algorithm>
#include <bit>
#include <boost/unordered/unordered_flat_set.hpp>
#include <cstring>
#include <span>
#include <vector>

#include "base/support/assert.hpp"
#include "base/support/ids.hpp"

namespace rcg::core {

template <class T>
class Pool {
  static_assert(std::has_unique_object_representations_v<T> && sizeof(T) <= sizeof(uint64_t));

 public:
  /// `items` must not lie in the pool.
  uint32_t intern(std::span<const T> items) {
    if (items.empty()) return 0;
    RCG_ASSERT(std::less()(items.data(), data()) || !std::less()(items.data(), data() + items_.size()));
    uint64_t mixed = 0;
    for (const T& item : items) {
      uint64_t word = 0;
      std::memcpy(&word, &item, sizeof item);
      mixed = (std::rotl(mixed + 1, 23) ^ word) * 0x9E3779B97F4A7C15;
    }
    const Wanted wanted{items, data(), static_cast<uint32_t>(mixed >> 32)};
    if (const auto found = known_.find(wanted); found != known_.end()) return found->place;
    const Entry added{size32(items_), size32(items), wanted.hash};
    items_.insert(items_.end(), items.begin(), items.end());
    known_.insert(added);
    return added.place;
  }

  const T* data() const { return items_.data(); }
  size_t bytes() const { return items_.capacity() * sizeof(T) + known_.bucket_count() * sizeof(Entry); }

 private:
  struct Entry {
    uint32_t place;
    uint32_t size;
    uint32_t hash;
  };
  struct Wanted {
    std::span<const T> items;
    const T* pool;
    uint32_t hash;
  };
  struct Hash {
    using is_transparent = void;
    size_t operator()(const auto& entry) const { return entry.hash; }
  };
  struct Same {
    using is_transparent = void;
    bool operator()(Entry left, Entry right) const { return left.place == right.place; }
    bool operator()(const Wanted& wanted, Entry entry) const {
      return std::ranges::equal(wanted.items, std::span(wanted.pool + entry.place, entry.size));
    }
  };

  std::vector<T> items_;
  boost::unordered_flat_set<Entry, Hash, Same> known_;
};

}  // namespace rcg::core
