// What editors and systems add to a text when they save it.
#pragma once

#include <array>
#include <span>
#include <string_view>

namespace rcg::common {

struct ByteOrderMark {
  std::string_view bytes;
  const char* encoding;
};

/// The mark that the bytes start with, or null.
const ByteOrderMark* byte_order_mark(std::string_view head);
/// Whether more bytes could make `head` a mark, or another one.
bool may_become_a_mark(std::string_view head);

/// How many bytes are zero, in the even places and in the odd ones. Latin text in UTF-16 has one in every
/// pair.
std::array<size_t, 2> count_zeros(std::string_view head);

/// Turns CRLF and CR into LF, in a text that may come in pieces.
class LineEnds {
 public:
  /// Works in place, and gives the new size.
  size_t unify(std::span<char> piece);

 private:
  bool follows_cr_ = false;
};

}  // namespace rcg::common
