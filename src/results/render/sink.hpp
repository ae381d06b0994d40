// Where every format writes: a buffer in front of the host's function.
#pragma once

#include <charconv>
#include <cstring>
#include <functional>
#include <memory>
#include <string_view>
#include <utility>

#include "base/support/budget.hpp"

namespace rcg::core {

/// Whatever is written ticks the budget, so a format's loop needs no tick of its own.
class Sink {
 public:
  /// `take` fails by throwing.
  Sink(std::function<void(std::string_view)> take, Budget& budget)
      : take_(std::move(take)), budget_(budget) {}

  /// Text, characters and numbers. A double gets the fewest digits that read back to it.
  template <class... Parts>
  void write(const Parts&... parts) {
    (append(parts), ...);
    budget_.tick(sizeof...(parts));
  }
  void flush() {
    if (size_ != 0) take_({held_.get(), size_});
    budget_.tick(std::exchange(size_, 0) / 4);
  }
  Budget& budget() { return budget_; }

 private:
  static constexpr size_t piece_size = size_t{1} << 16;

  void append(std::string_view text) {
    if (text.size() > piece_size - size_) [[unlikely]] {
      flush();
      if (text.size() > piece_size) return take_(text);
    }
    if (!text.empty()) std::memcpy(held_.get() + size_, text.data(), text.size());
    size_ += text.size();
  }
  void append(char letter) { append(std::string_view(&letter, 1)); }
  template <class Number>
    requires std::is_arithmetic_v<Number>
  void append(Number number) {
    constexpr size_t most_digits = 32;
    if (piece_size - size_ < most_digits) flush();
    char* const next = held_.get() + size_;
    size_ += static_cast<size_t>(std::to_chars(next, next + most_digits, number).ptr - next);
  }

  std::function<void(std::string_view)> take_;
  Budget& budget_;
  std::unique_ptr<char[]> held_ = std::make_unique_for_overwrite<char[]>(piece_size);
  size_t size_ = 0;
};

}  // namespace rcg::core
