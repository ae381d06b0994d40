// Unpacks gzip as it arrives, in constant memory. A file may have several members, as bgzip writes.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

struct z_stream_s;

namespace rcg::cli {

/// No UTF-8 text starts so.
inline constexpr std::string_view gzip_magic = "\x1F\x8B";

class Gunzip {
 public:
  /// Fills a buffer with more packed bytes, and gives 0 at their end.
  using Source = std::function<size_t(char* into, size_t room)>;

  /// `head` is what has been read already, and `name` is for messages.
  Gunzip(std::string name, std::string_view head, Source source);
  Gunzip(const Gunzip&) = delete;
  Gunzip& operator=(const Gunzip&) = delete;
  ~Gunzip();

  /// Gives 0 at the end. Throws a Failure for damage.
  size_t read(char* into, size_t room);

 private:
  std::string name_;
  Source source_;
  std::string buffer_;
  std::string_view packed_;  ///< What is left of `buffer_`.
  std::unique_ptr<z_stream_s> stream_;
  bool is_within_member_ = false;
};

}  // namespace rcg::cli
