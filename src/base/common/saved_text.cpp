#include "base/common/saved_text.hpp"

#include <algorithm>

namespace rcg::common {
namespace {

using namespace std::string_view_literals;

/// One that starts with another comes before it.
constexpr ByteOrderMark marks[] = {{"\xEF\xBB\xBF", "utf-8"},
                                   {"\xFF\xFE\0\0"sv, "utf-32le"},
                                   {"\0\0\xFE\xFF"sv, "utf-32be"},
                                   {"\xFF\xFE", "utf-16le"},
                                   {"\xFE\xFF", "utf-16be"}};

}  // namespace

const ByteOrderMark* byte_order_mark(std::string_view head) {
  const auto* mark =
      std::ranges::find_if(marks, [head](const ByteOrderMark& one) { return head.starts_with(one.bytes); });
  return mark != std::end(marks) ? mark : nullptr;
}

bool may_become_a_mark(std::string_view head) {
  return std::ranges::any_of(marks, [head](const ByteOrderMark& mark) {
    return head.size() < mark.bytes.size() && mark.bytes.starts_with(head);
  });
}

std::array<size_t, 2> count_zeros(std::string_view head) {
  std::array<size_t, 2> zeros{};
  for (size_t at = 0; at < head.size(); ++at) zeros[at % 2] += head[at] == '\0' ? 1 : 0;
  return zeros;
}

size_t LineEnds::unify(std::span<char> piece) {
  if (!follows_cr_ && std::string_view(piece.data(), piece.size()).find('\r') == std::string_view::npos)
    return piece.size();
  size_t kept = 0;
  for (const char byte : piece) {
    if (byte != '\n' || !follows_cr_) piece[kept++] = byte == '\r' ? '\n' : byte;
    follows_cr_ = byte == '\r';
  }
  return kept;
}

}  // namespace rcg::common
