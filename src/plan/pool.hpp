// Short arrays, each stored once, so that equal ones have equal places.
#pragma once

#include <algorithm>
#include <bit>
#include <cstring>
#include <span>
#include <vector>

#include "support/ids.hpp"

namespace rcg::core {

template <class T>
class Pool {
  static_assert(std::has_unique_object_representations_v<T> && sizeof(T) <= sizeof(uint64_t));

 public:
  /// `items` must not lie in the pool.
  uint32_t intern(std::span<const T> items) {
    if (items.empty()) return 0;
    uint64_t mixed = 0;
    for (const T& item : items) {
      uint64_t word = 0;
      std::memcpy(&word, &item, sizeof item);
      mixed = (std::rotl(mixed + 1, 23) ^ word) * 0x9E3779B97F4A7C15;
    }
    const auto hash = static_cast<uint32_t>(mixed >> 32);
    if (2 * count_ >= slots_.size()) grow();
    Slot& slot = find(hash, [&](Slot known) {
      return known.hash == hash && known.place + items.size() <= items_.size() &&
             std::equal(items.begin(), items.end(), data() + known.place);
    });
    if (slot.place != none<uint32_t>) return slot.place;
    items_.insert(items_.end(), items.begin(), items.end());
    slot = {size32(items_) - size32(items), hash};
    ++count_;
    return slot.place;
  }

  const T* data() const { return items_.data(); }
  size_t bytes() const { return items_.capacity() * sizeof(T) + slots_.size() * sizeof(Slot); }

 private:
  struct Slot {
    uint32_t place = none<uint32_t>;
    uint32_t hash = 0;
  };

  template <class IsWanted>
  Slot& find(uint32_t hash, IsWanted is_wanted) {
    for (size_t at = hash * uint64_t{slots_.size()} >> 32;; ++at) {
      Slot& slot = slots_[at & (slots_.size() - 1)];
      if (slot.place == none<uint32_t> || is_wanted(slot)) return slot;
    }
  }
  void grow() {
    for (const Slot slot :
         std::exchange(slots_, std::vector<Slot>(std::max<size_t>(32, 2 * slots_.size())))) {
      if (slot.place != none<uint32_t>) find(slot.hash, [](Slot) { return false; }) = slot;
    }
  }

  std::vector<T> items_;
  std::vector<Slot> slots_;  ///< Open addressing.
  size_t count_ = 0;
};

}  // namespace rcg::core
