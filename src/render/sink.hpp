// Where every format writes: a buffer in front of the host's function.
#pragma once

#include <charconv>
#include <concepts>
#include <functional>
#include <string>
#include <string_view>

#include "support/budget.hpp"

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
    const size_t before = held_.size();
    (append(parts), ...);
    budget_.tick(1 + (held_.size() - before) / 4);
    if (held_.size() >= piece_size) flush();
  }
  void flush() {
    if (!held_.empty()) take_(held_);
    held_.clear();
  }
  Budget& budget() { return budget_; }

 private:
  static constexpr size_t piece_size = size_t{1} << 16;

  void append(std::string_view text) { held_ += text; }
  void append(char letter) { held_ += letter; }
  template <class Number>
    requires std::is_arithmetic_v<Number>
  void append(Number number) {
    char digits[32];
    held_.append(digits, std::to_chars(digits, digits + sizeof digits, number).ptr);
  }

  std::function<void(std::string_view)> take_;
  Budget& budget_;
  std::string held_;
};

}  // namespace rcg::core
