// Hash tables whose memory is charged to a budget.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>
#include <memory>

#include "base/support/budget.hpp"

namespace rcg::core {

template <class T>
struct ChargedAllocator {
  using value_type = T;

  explicit ChargedAllocator(Budget& own) : budget(&own) {}
  template <class Other>
  // NOLINTNEXTLINE(google-explicit-constructor): containers convert their allocators.
  ChargedAllocator(const ChargedAllocator<Other>& other) : budget(other.budget) {}

  T* allocate(size_t count) {
    budget->charge(count * sizeof(T));
    try {
      return std::allocator<T>().allocate(count);
    } catch (...) {
      budget->refund(count * sizeof(T));
      throw;
    }
  }
  void deallocate(T* block, size_t count) noexcept {
    std::allocator<T>().deallocate(block, count);
    budget->refund(count * sizeof(T));
  }
  bool operator==(const ChargedAllocator&) const = default;

  Budget* budget;
};

template <class Key, class Hash = boost::hash<Key>, class Same = std::equal_to<>>
using ChargedSet = boost::unordered_flat_set<Key, Hash, Same, ChargedAllocator<Key>>;

template <class Key, class Value, class Hash = boost::hash<Key>>
using ChargedMap = boost::unordered_flat_map<Key, Value, Hash, std::equal_to<>,
                                             ChargedAllocator<std::pair<const Key, Value>>>;

}  // namespace rcg::core
