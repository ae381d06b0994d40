// A growable array of plain values that is charged to a budget. Unlike std::vector it leaves new
// elements unwritten and grows by realloc, which moves large blocks without copying them.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <new>
#include <span>
#include <type_traits>
#include <utility>

#include "base/support/assert.hpp"
#include "base/support/budget.hpp"
#include "base/support/error.hpp"
#include "base/support/pages.hpp"

namespace rcg::core {

template <class T>
class Buffer {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  /// Elements are addressed by 32-bit offsets, with the top values left free to mean "none".
  static constexpr size_t max_size = 0xFFFFFF00;

  explicit Buffer(Budget& budget) : budget_(&budget) {}
  Buffer(const Buffer&) = delete;
  Buffer& operator=(const Buffer&) = delete;
  Buffer(Buffer&& other) noexcept
      : data_(std::exchange(other.data_, nullptr)),
        size_(std::exchange(other.size_, 0)),
        capacity_(std::exchange(other.capacity_, 0)),
        budget_(other.budget_) {}
  Buffer& operator=(Buffer&&) = delete;
  ~Buffer() { release(); }

  T* data() { return data_; }
  const T* data() const { return data_; }
  uint32_t size() const { return static_cast<uint32_t>(size_); }
  size_t bytes() const { return size_ * sizeof(T); }
  bool empty() const { return size_ == 0; }
  T& operator[](size_t index) {
    RCG_ASSERT(index < size_);
    return data_[index];
  }
  const T& operator[](size_t index) const {
    RCG_ASSERT(index < size_);
    return data_[index];
  }
  T& back() { return (*this)[size_ - 1]; }
  T* begin() { return data_; }
  T* end() { return data_ + size_; }
  const T* begin() const { return data_; }
  const T* end() const { return data_ + size_; }

  /// Adds `count` unwritten elements and gives the first. Pointers into the buffer go stale.
  T* extend(size_t count) {
    if (count > capacity_ - size_) [[unlikely]] {
      grow(size_ + count);
    }
    size_ += count;
    return data_ + size_ - count;
  }
  void reserve(size_t count) {
    if (count > capacity_) grow(count);
  }
  void push_back(T value) { *extend(1) = value; }
  T pop_back() {
    RCG_ASSERT(size_ > 0);
    return data_[--size_];
  }
  void truncate(size_t size) {
    RCG_ASSERT(size <= size_);
    size_ = size;
  }
  void clear() { size_ = 0; }

  void assign(size_t count, T value) {
    clear();
    constexpr size_t piece = size_t{1} << 16;
    T* next = extend(count);
    for (; count > piece; count -= piece) {
      next = std::fill_n(next, piece, value);
      budget_->tick(piece);
    }
    std::fill_n(next, count, value);
  }

  /// Hands the elements over, for the caller to free, and charges for them no longer.
  T* detach() noexcept {
    void* trimmed = size_ > 0 && size_ < capacity_ / 2 ? std::realloc(data_, size_ * sizeof(T)) : nullptr;
    T* const block = trimmed != nullptr ? static_cast<T*>(trimmed) : data_;
    data_ = nullptr;
    release();
    return block;
  }

  /// Gives the memory back.
  void release() noexcept {
    std::free(data_);
    budget_->refund(capacity_ * sizeof(T));
    data_ = nullptr;
    size_ = capacity_ = 0;
  }

 private:
  [[gnu::noinline]] void grow(size_t needed) {
    if (needed > max_size) throw Interruption(ErrorCode::limit, "a table has passed 2^32 entries");
    // Near the limit it takes smaller steps, so that the limit is one on memory in use.
    const size_t step = std::min(capacity_ / 2 + 64, budget_->memory_left() / sizeof(T) / 4);
    const size_t capacity = std::min(max_size, std::max(needed, capacity_ + step));
    const size_t added = (capacity - capacity_) * sizeof(T);
    budget_->charge(added);
    void* moved = common::reallocate(data_, size_ * sizeof(T), capacity * sizeof(T));
    if (moved == nullptr) {
      budget_->refund(added);
      throw std::bad_alloc();
    }
    data_ = static_cast<T*>(moved);
    capacity_ = capacity;
  }

  T* data_ = nullptr;
  size_t size_ = 0;
  size_t capacity_ = 0;
  Budget* budget_;
};

}  // namespace rcg::core
