// Numbers that name things. Each kind has its own type, so that two kinds cannot be mixed.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

namespace rcg::core {

/// The number inside an `enum class SomeId : uint32_t {}`.
template <class Id>
constexpr uint32_t number(Id id) {
  return static_cast<uint32_t>(id);
}

/// The id that names nothing.
template <class Id>
inline constexpr Id none = static_cast<Id>(std::numeric_limits<uint32_t>::max());

/// The size of a container that a stated limit keeps within 32 bits.
template <class Container>
constexpr uint32_t size32(const Container& items) {
  return static_cast<uint32_t>(items.size());
}

/// The ids from 0 up to `count`, for a range-based `for`.
template <class Id>
struct IdRange {
  struct Iterator {
    uint32_t index;
    Id operator*() const { return static_cast<Id>(index); }
    void operator++() { ++index; }
    bool operator==(const Iterator&) const = default;
  };
  uint32_t count;
  Iterator begin() const { return {0}; }
  Iterator end() const { return {count}; }
};

/// A vector that only its own kind of id can index.
template <class Id, class T>
class IdVector : public std::vector<T> {
  using Base = std::vector<T>;

 public:
  using Base::Base;

  decltype(auto) operator[](Id id) { return Base::operator[](number(id)); }
  decltype(auto) operator[](Id id) const { return Base::operator[](number(id)); }

  Id add(T value) {
    this->push_back(std::move(value));
    return static_cast<Id>(this->size() - 1);
  }

  /// Every id present at the time of the call, in order.
  IdRange<Id> ids() const { return {size32(*this)}; }
};

}  // namespace rcg::core
