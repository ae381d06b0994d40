// Unpacks gzip as it arrives, in constant memory. A file may have several members, as bgzip writes.
#pragma once

#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>

struct z_stream_s;

namespace rcg::common {

/// No UTF-8 text starts so.
inline constexpr std::string_view gzip_magic = "\x1F\x8B";

/// What to do with a file that starts so, if xz, bzip2 or zstd packed it. Otherwise empty.
std::string refuse_other_packing(std::string_view head);

/// Says what is wrong with the file, without its name.
class DamagedGzip : public std::runtime_error {
  using runtime_error::runtime_error;
};

class Gunzip {
 public:
  /// Fills a buffer with more packed bytes, and gives 0 at their end.
  using Source = std::function<size_t(char* into, size_t room)>;

  /// `head` is what has been read already.
  Gunzip(std::string_view head, Source source);
  Gunzip(const Gunzip&) = delete;
  Gunzip& operator=(const Gunzip&) = delete;
  ~Gunzip();

  /// Gives 0 at the end. Throws DamagedGzip.
  size_t read(char* into, size_t room);

 private:
  Source source_;
  std::string buffer_;
  std::string_view packed_;  ///< What is left of `buffer_`.
  std::unique_ptr<z_stream_s> stream_;
  bool is_within_member_ = false;
};

}  // namespace rcg::common
