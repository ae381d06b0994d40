// Lines and columns of a text. A line ends with a line feed, and a column is a code point.
#pragma once

#include <cstdint>
#include <mutex>
#include <string_view>
#include <vector>

namespace rcg::core {

/// Both count from 1.
struct LineAndColumn {
  uint32_t line = 1;
  uint32_t column = 1;
};

/// Makes each question cost a constant, once the text has been read that far. Any number of threads may ask.
class LineIndex {
 public:
  LineIndex() = default;
  // A copy starts afresh.
  LineIndex(const LineIndex& /*other*/) noexcept {}
  LineIndex& operator=(const LineIndex& other) noexcept {
    if (this != &other) clear();
    return *this;
  }

  /// For a new text.
  void clear() { marks_.clear(); }
  LineAndColumn locate(std::string_view text, size_t offset) const noexcept;

 private:
  static constexpr size_t spacing = 128;

  mutable std::mutex mutex_;
  mutable std::vector<LineAndColumn> marks_;  ///< At each multiple of `spacing` after 0.
};

/// The line that holds the offset, without its line break.
std::string_view line_at(std::string_view text, size_t offset);

}  // namespace rcg::core
