#include "grammar/input/line_index.hpp"

namespace rcg::core {
namespace {

LineAndColumn after(LineAndColumn from, std::string_view text) {
  for (const char byte : text) {
    if (byte == '\n') {
      from = {from.line + 1, 1};
    } else if ((static_cast<unsigned char>(byte) & 0xC0) != 0x80) {
      ++from.column;
    }
  }
  return from;
}

}  // namespace

LineAndColumn LineIndex::locate(std::string_view text, size_t offset) const noexcept {
  const std::lock_guard lock(mutex_);
  const auto from_mark = [&](size_t mark, size_t to) {
    return after(mark == 0 ? LineAndColumn{} : marks_[mark - 1],
                 text.substr(mark * spacing, to - mark * spacing));
  };
  try {
    while (marks_.size() < offset / spacing)
      marks_.push_back(from_mark(marks_.size(), (marks_.size() + 1) * spacing));
  } catch (const std::bad_alloc&) {
    return from_mark(marks_.size(), offset);
  }
  return from_mark(offset / spacing, offset);
}

std::string_view line_at(std::string_view text, size_t offset) {
  const size_t start = text.substr(0, offset).rfind('\n') + 1;
  std::string_view line = text.substr(start, text.find('\n', offset) - start);
  if (line.ends_with('\r')) line.remove_suffix(1);
  return line;
}

}  // namespace rcg::core
